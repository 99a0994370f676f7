import { add, addScaled, cross, distance, dot, mean, scale, subtract, type Vec3 } from '../../math/vec3';
import { CONFUSION } from '../brep/write-brep';

export interface EdgeEnd {
  point: Vec3;
  tolerance: number;
  /** The unit tangent of a line or an arc, which a reader continues as far as the vertex. */
  tangent?: Vec3;
}

/** How much a move along such a tangent, or from the end of a spline, counts beside a move off a line or an arc. */
const ALONG = 0.001;
/** Ends farther from their mean than this have a real gap, which readers allow for. */
const MAX_SPREAD = 100 * CONFUSION;

/**
 * The place of the vertex in which these edges end. Where they miss each other by little more than rounding, it is
 * the point nearest to their lines and arcs, by least squares. At the mean of the ends, two of those can cross just
 * outside the vertex, and Open CASCADE then finds their face invalid.
 */
export function cornerOf(ends: readonly EdgeEnd[]): Vec3 {
  const origin = mean(ends.map(({ point }) => point));
  const spread = ends.reduce((max, { point }) => Math.max(max, distance(point, origin)), 0);
  if (spread < CONFUSION / 10 || spread > MAX_SPREAD) return origin;
  const weigh = (move: Vec3, tangent?: Vec3): Vec3 =>
    tangent ? addScaled(move, tangent, (ALONG - 1) * dot(move, tangent)) : scale(move, ALONG);
  const total = (moveOf: (end: EdgeEnd) => Vec3): Vec3 =>
    ends.map((end) => weigh(moveOf(end), end.tangent)).reduce(add);
  const [a, b, c] = [0, 1, 2].map((axis) => total(() => [+(axis === 0), +(axis === 1), +(axis === 2)]));
  const pull = total(({ point }) => subtract(point, origin));
  // Cramer's rule.
  const move: Vec3 = [dot(pull, cross(b, c)), dot(pull, cross(c, a)), dot(pull, cross(a, b))];
  const corner = addScaled(origin, move, 1 / dot(a, cross(b, c)));
  return distance(corner, origin) <= 4 * spread ? corner : origin;
}
