import { solveBanded } from '../../math/linear-system';
import { add, addScaled, distance, length, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import type { BezierCurve, Continuity } from '../types';

/** A weighted sum of points that is zero while a joint holds. */
type Constraint = { index: number; factor: number }[];

/** Constraints further apart than this in the list share no point. */
const HALF_BANDWIDTH = 5;

/** Moves points, and whichever others must follow for every joint to keep its continuity. */
export function moveBezierCurvePoints(curve: BezierCurve, moves: Map<number, Vec3>): BezierCurve {
  const before = unpackPoints(curve.points);
  const points = before.slice();
  const steered = new Set<number>();
  for (const [index, position] of moves) {
    const isJoint = index % curve.degree === 0;
    for (const beside of neighbours(curve, index)) {
      if (isJoint && curve.degree > 2) points[beside] = add(before[beside], subtract(position, before[index]));
      if (!isJoint && beside % curve.degree === 0) steered.add(beside);
    }
  }
  for (const [index, position] of moves) points[index] = position;

  // In a chain of C2 joints, holding them all still would swing the far handles ever more widely.
  const held = holdJoints(curve, points, [
    (index) => index % curve.degree !== 0 && !moves.has(index),
    (index) => !steered.has(index) && !moves.has(index),
    (index) => !moves.has(index),
  ]);
  return { ...curve, points: held.flat() };
}

/** Gives joints a continuity, and moves their handles as little as will make it true. */
export function setJointContinuity(curve: BezierCurve, joints: readonly number[], continuity: Continuity): BezierCurve {
  const isEnd = (joint: number): boolean => !curve.closed && (joint === 0 || joint === curve.joints.length - 1);
  const chosen = curve.joints.map((old, joint) => (joints.includes(joint) && !isEnd(joint) ? continuity : old));
  return moveBezierCurvePoints({ ...curve, joints: chosen }, new Map());
}

function neighbours({ points, closed }: BezierCurve, index: number): number[] {
  const count = points.length / 3;
  const both = [index - 1, index + 1];
  return closed ? both.map((i) => (i + count) % count) : both.filter((i) => i >= 0 && i < count);
}

function constraintsOf(curve: BezierCurve, points: Vec3[]): Constraint[] {
  return curve.joints.flatMap((continuity, joint) => {
    const centre = joint * curve.degree;
    if (continuity === 'C0' || curve.degree < 2 || neighbours(curve, centre).length < 2) return [];
    const at = (offset: number): number => (centre + offset + points.length) % points.length;
    const around = (...factors: number[]): Constraint =>
      factors.map((factor, k) => ({ index: at(k - (factors.length >> 1)), factor }));
    if (continuity === 'C1') return [around(1, -2, 1)];
    if (continuity === 'C2') return [around(1, -2, 1), around(-1, 2, 0, -2, 1)];
    const [back, ahead] = [-1, 1].map((offset) => distance(points[at(offset)], points[centre]));
    return back > 0 && ahead > 0 ? [around(ahead / (back + ahead), -1, back / (back + ahead))] : [];
  });
}

const residualOf = (constraint: Constraint, points: Vec3[]): Vec3 =>
  constraint.reduce<Vec3>(
    (sum, { index, factor }) => addScaled(sum, subtract(points[index], points[constraint[0].index]), factor),
    [0, 0, 0],
  );

/** Tries each set of free points in turn, and takes the first that satisfies the joints with a modest change. */
function holdJoints(curve: BezierCurve, points: Vec3[], attempts: ((index: number) => boolean)[]): Vec3[] {
  const constraints = constraintsOf(curve, points);
  const worst = (of: Vec3[]): number => Math.max(0, ...constraints.map((each) => length(residualOf(each, of))));
  const error = worst(points);
  const rounding = 1e-14 * Math.max(...points.map(length));
  if (error <= rounding) return points;
  for (const isFree of attempts) {
    const changed = leastChange(constraints, points, isFree);
    const modest = changed.every((point, i) => distance(point, points[i]) <= 5 * error);
    if (modest && worst(changed) <= 1e-9 * error + rounding) return changed;
  }
  return leastChange(constraints, points, () => true);
}

/** The smallest movement of the free points that satisfies the constraints, by Lagrange multipliers. */
function leastChange(constraints: Constraint[], points: Vec3[], isFree: (index: number) => boolean): Vec3[] {
  const count = constraints.length;
  const free = constraints.map((constraint) => constraint.filter(({ index }) => isFree(index)));
  const overlap = (a: Constraint, b: Constraint): number =>
    a.reduce((sum, p) => b.reduce((inner, q) => inner + (p.index === q.index ? p.factor * q.factor : 0), sum), 0);
  const equations = free.map((constraint, r) => ({
    first: r - HALF_BANDWIDTH,
    coefficients: Array.from({ length: Math.min(count, 2 * HALF_BANDWIDTH + 1) }, (_, k) => {
      const other = (r - HALF_BANDWIDTH + k + HALF_BANDWIDTH * count) % count;
      // The small addition keeps the system solvable when constraints repeat each other or have no free point.
      return overlap(constraint, free[other]) + (other === r ? 1e-12 : 0);
    }),
  }));
  const residuals = constraints.map((constraint) => residualOf(constraint, points));
  const changed = points.slice();
  solveBanded(equations, residuals, true)?.forEach((multiplier, r) => {
    for (const { index, factor } of free[r]) changed[index] = addScaled(changed[index], multiplier as Vec3, -factor);
  });
  return changed;
}
