import { transformPoints, type Affine } from '../math/affine';
import { boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { length } from '../math/vec3';
import { scaleJoins } from '../shell/topology';
import type { Shell } from '../shell/types';

/** What solid operations take: the faces of one object, open or closed. */
export interface Body extends Shell {
  /** For messages. */
  name: string;
  /** Unless it is the first operand, its face `top` is `label/top` in a result. Absent, its position serves. */
  label?: string;
}

export type Progress = (fraction: number, label: string) => void;

/** Around the control points, so never too small. */
export function looseBox(bodies: readonly Shell[]): Box {
  return unionOfBoxes(bodies.flatMap(({ faces }) => faces.map(({ surface }) => boxOfPoints(surface.points))));
}

/** For a map that moves and scales evenly. */
export function moveBody<B extends Shell>(body: B, map: Affine): B {
  return {
    ...body,
    faces: body.faces.map((face) => ({
      ...face,
      surface: { ...face.surface, points: transformPoints(map, face.surface.points) },
    })),
    ...scaleJoins(body, length(map.x)),
  };
}
