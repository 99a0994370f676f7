import { transformPoints, type Affine } from '../math/affine';
import { boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { length } from '../math/vec3';
import type { Face } from '../shell/types';

/** What solid operations take and give: the faces of one object, open or closed. */
export interface Body {
  faces: Face[];
  joinTolerance?: number;
}

export interface NamedBody extends Body {
  /** For messages. */
  name: string;
}

export type Progress = (fraction: number, label: string) => void;

/** Around the control points, so never too small. */
export function looseBox(bodies: readonly Body[]): Box {
  return unionOfBoxes(bodies.flatMap(({ faces }) => faces.map(({ surface }) => boxOfPoints(surface.points))));
}

/** For a map that moves and scales evenly. */
export function moveBody<B extends Body>(body: B, map: Affine): B {
  return {
    ...body,
    faces: body.faces.map((face) => ({
      ...face,
      surface: { ...face.surface, points: transformPoints(map, face.surface.points) },
    })),
    ...(body.joinTolerance !== undefined && { joinTolerance: body.joinTolerance * length(map.x) }),
  };
}
