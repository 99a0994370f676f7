import { addScaled, cross, dot, length, mean, normalize, scale, subtract, type Vec3 } from '../../math/vec3';

/** A mitre at a needle-sharp corner grows no longer than this many widths. */
export const LONGEST_MITRE = 50;
/** Short of a knife edge, planes that meet this many times farther off than their mean suggests are not followed. */
const FARTHEST_MEETING = 4;

const largestMiss = (directions: readonly Vec3[], step: Vec3): number =>
  directions.reduce((most, direction) => Math.max(most, Math.abs(dot(direction, step) - 1)), 0);

/**
 * Least squares for n·step = 1, by iterated Tikhonov regularisation from `start`. Each round takes back more of what
 * the damping cost, and the step keeps its start along axes that the directions hardly span.
 */
function fitStep(directions: readonly Vec3[], start: Vec3, damping: number, rounds: number): Vec3 {
  const [a, b, c] = [0, 1, 2].map((axis) => {
    const row: Vec3 = [0, 0, 0];
    row[axis] = damping;
    return directions.reduce((sum, direction) => addScaled(sum, direction, direction[axis]), row);
  });
  // The matrix is symmetric, so these are the rows of its inverse.
  const inverse = [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, 1 / dot(a, cross(b, c))));
  let step = start;
  for (let round = 0; round < rounds; round++) {
    const pull = directions.reduce<Vec3>((sum, each) => addScaled(sum, each, 1 - dot(each, step)), [0, 0, 0]);
    step = [step[0] + dot(inverse[0], pull), step[1] + dot(inverse[1], pull), step[2] + dot(inverse[2], pull)];
  }
  return step;
}

/**
 * The step that advances by one along each of the unit vectors: where planes with these normals meet once each has
 * moved by one. More than three need not meet, and then the step comes as near to all of them as it can.
 */
export function mitre(directions: readonly Vec3[]): Vec3 {
  const distinct: Vec3[] = [];
  for (const direction of directions) {
    if (length(direction) > 0 && distinct.every((known) => dot(known, direction) < 1 - 1e-8)) distinct.push(direction);
  }
  if (distinct.length === 0) return [0, 0, 0];
  const middle = mean(distinct);
  if (length(middle) < 1e-9) return [0, 0, 0];
  const plain = scale(normalize(middle), Math.min(1 / length(middle), LONGEST_MITRE));
  if (distinct.length < 3 || largestMiss(distinct, plain) < 1e-12) return plain;
  const isKnifeEdge = distinct.some((a) => distinct.some((b) => dot(a, b) < -0.5));
  const farthest = isKnifeEdge ? LONGEST_MITRE : FARTHEST_MEETING * length(plain);
  const isNear = (step: Vec3): boolean => length(subtract(step, plain)) < farthest;
  const meeting = fitStep(distinct, plain, 1e-3, 24);
  if (largestMiss(distinct, meeting) < 1e-3 && isNear(meeting)) return meeting;
  const nearest = fitStep(distinct, plain, 0.03, 2);
  return isNear(nearest) ? nearest : plain;
}
