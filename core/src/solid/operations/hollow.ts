import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { joinDerived } from '../../shell/join/derive-shell';
import { edgeMiddle, openEdges } from '../../shell/join/join-faces';
import { splitJoined } from '../../shell/join/split-into-shells';
import { withTopology } from '../../shell/join/store-topology';
import { wallAround } from '../../shell/wall/wall';
import type { Body, Progress } from '../body';
import { contains, innerSample } from '../containment';
import { smoothFaces } from '../to-brep/kinks';
import { named, notClosed } from './checks';
import { OFFSETTING, type Walls } from './thicken';

export interface HollowOptions {
  thickness: number;
  /** Indices of the faces to take away. With none, the hollow is sealed inside. */
  openings: readonly number[];
  tolerance: number;
}

/** Leaves a wall inside a closed body. */
export function hollowBody(
  body: Body,
  { thickness, openings, tolerance }: HollowOptions,
  progress: Progress = () => {},
): Walls {
  requirePositive(thickness, 'thickness');
  const whole = withTopology(body);
  const pieces = whole.faces.map(smoothFaces);
  const isOpening = pieces.flatMap((own, face) => own.map(() => openings.includes(face)));
  const joined = joinDerived(whole, pieces);
  const open = openEdges(joined);
  if (open.length > 0) throw notClosed(body, open.map(edgeMiddle), 'Use Thicken on an open surface.');
  const parts = splitJoined(joined);
  for (const part of parts.length > 1 ? parts : []) {
    const { point } = innerSample(part.faces[0]);
    if (parts.some((other) => other !== part && contains(other.faces, point)))
      throw new ModelError(`${named(body)} is hollow already.`, [point]);
  }
  const walls = parts.map((part) => {
    const own = new Set(part.indices.flatMap((face, index) => (isOpening[face] ? index : [])));
    if (own.size === part.faces.length) throw new ModelError(`Leave at least one face of ${named(body)} as its wall.`);
    const report = (done: number): void => progress(done, OFFSETTING);
    return wallAround(part, { back: -thickness, front: 0, openings: own, tolerance, progress: report });
  });
  return { shells: walls.map(({ shell }) => shell), deviation: Math.max(...walls.map((wall) => wall.deviation)) };
}
