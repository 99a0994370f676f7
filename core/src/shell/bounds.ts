import { boxCenter, boxDiagonal, isEmptyBox, type Box } from '../math/box';
import type { Vec3 } from '../math/vec3';
import { boxOfNets } from './face';
import { closestPointOnFaces } from './locate';
import type { Face } from './types';

/** From this many diagonals away, the nearest point is the outermost one to within a hundred-millionth of one. */
const FAR = 2e7;

/** The box around the trimmed faces themselves, not around their control points. */
export function faceBounds(faces: readonly Face[]): Box {
  const loose = boxOfNets(faces);
  if (isEmptyBox(loose) || boxDiagonal(loose) === 0) return loose;
  const centre = boxCenter(loose);
  const extreme = (sign: number): Vec3 =>
    centre.map((middle, axis) => {
      const far = centre.with(axis, middle + sign * FAR * boxDiagonal(loose)) as Vec3;
      return closestPointOnFaces(faces, far).point[axis];
    }) as Vec3;
  return { min: extreme(-1), max: extreme(1) };
}
