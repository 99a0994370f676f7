import { boxesMeet, boxOfPoints, unionOfBoxes } from '../../math/box';
import { addScaled, type Vec3 } from '../../math/vec3';
import type { Face, Shell } from '../../shell/types';
import { looseBox } from '../body';
import { contains, pointsOnFaces } from '../containment';

const SAMPLES_PER_BODY = 24;

/**
 * Open CASCADE can report success with a piece missing or left over. This tries points on both sides of
 * the operands' faces with Batten's own rays, and returns those that the result has on the wrong side.
 */
export function misplacedPoints(
  operands: readonly Shell[],
  result: readonly Face[],
  belongs: (inside: boolean[]) => boolean,
  step: number,
): Vec3[] {
  const samples = operands.flatMap((body) => {
    const others = unionOfBoxes(operands.filter((other) => other !== body).map((other) => looseBox([other])));
    const near = body.faces.filter(({ surface }) => boxesMeet(boxOfPoints(surface.points), others));
    return pointsOnFaces(near.length > 0 ? near : body.faces, SAMPLES_PER_BODY).flatMap(({ point, normal }) => [
      addScaled(point, normal, step),
      addScaled(point, normal, -step),
    ]);
  });
  // A ray can slip through a seam, so all three must agree on a fault.
  const isWrong = (point: Vec3, ray: number): boolean =>
    belongs(operands.map(({ faces }) => contains(faces, point, ray))) !== contains(result, point, ray);
  return samples.filter((point) => [0, 1, 2].every((ray) => isWrong(point, ray)));
}
