import { boxDiagonal, boxOfPoints } from '../math/box';
import { ModelError } from '../errors/model-error';
import { distance, type Vec3 } from '../math/vec3';

/** The distances between successive points, refusing too few points or two in one place. */
export function gapsBetween(points: readonly Vec3[], closed: boolean): number[] {
  if (points.length < (closed ? 3 : 2)) {
    throw new ModelError(closed ? 'A closed curve needs at least three points.' : 'A curve needs at least two points.');
  }
  const negligible = 1e-10 * boxDiagonal(boxOfPoints(points.flat()));
  return points.slice(0, closed ? undefined : -1).map((point, i) => {
    const next = (i + 1) % points.length;
    const gap = distance(point, points[next]);
    if (gap > negligible) return gap;
    throw new ModelError(`Points ${i + 1} and ${next + 1} coincide. Move one of them or leave it out.`, [point]);
  });
}
