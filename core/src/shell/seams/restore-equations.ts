import { memoize } from '../../math/memoize';
import { solveSparseLeastSquares, type SparseRow } from '../../math/sparse-least-squares';
import { add, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { equationError, equationHolds, type SeamEquation } from './seam-equations';

const cornersAndInner = memoize((equations: SeamEquation[]) =>
  [true, false].map((wanted) => equations.filter(({ atCorner }) => atCorner === wanted)),
);

const usersOfPoints = memoize((equations: SeamEquation[]) => {
  const users = new Map<number, SeamEquation[]>();
  for (const equation of equations) {
    for (const [point] of equation.terms) users.set(point, [...(users.get(point) ?? []), equation]);
  }
  return users;
});

/**
 * Adds to `moves` the least movement of other points that makes the equations hold. Seams stay where they are
 * if their handles can do the work, and the given moves are altered only if they contradict each other.
 */
export function restoreEquations(
  points: number[],
  equations: SeamEquation[],
  moves: Map<number, Vec3>,
): Map<number, Vec3> {
  const [corners, inner] = cornersAndInner(equations);
  let result = new Map(moves);
  const place = (point: number): Vec3 => result.get(point) ?? pointAt(points, point);
  const allHold = (): boolean => equations.every((equation) => equationHolds(equation, place));

  function carryHandles(group: SeamEquation[]): void {
    for (const { pivot, handles } of group) {
      if (!result.has(pivot)) continue;
      const shift = subtract(place(pivot), pointAt(points, pivot));
      for (const handle of handles) if (!result.has(handle)) result.set(handle, add(place(handle), shift));
    }
  }

  function solve(group: SeamEquation[], isFree: (point: number) => boolean): void {
    const affected = affectedEquations(group, (equation) => !equationHolds(equation, place, 1e-11), isFree);
    const unknowns = [...new Set(affected.flatMap(({ terms }) => terms.map(([point]) => point)).filter(isFree))];
    const columns = new Map(unknowns.map((point, column) => [point, column]));
    const rows = affected.map(({ terms }) =>
      terms.flatMap(([point, factor]): SparseRow => (isFree(point) ? [[columns.get(point) ?? 0, factor]] : [])),
    );
    const errors = affected.map((equation) => equationError(equation, place));
    const [x, y, z] = [0, 1, 2].map((axis) =>
      solveSparseLeastSquares(
        rows,
        errors.map((error) => error[axis]),
        unknowns.length,
      ),
    );
    const noise = 1e-12 * errors.flat().reduce((most, error) => Math.max(most, Math.abs(error)), 0);
    unknowns.forEach((point, i) => {
      if (Math.hypot(x[i], y[i], z[i]) > noise) result.set(point, subtract(place(point), [x[i], y[i], z[i]]));
    });
  }

  const pinned = new Set(moves.keys());
  for (const group of [corners, inner]) {
    carryHandles(group);
    for (const { pivot } of group) pinned.add(pivot);
    solve(group, (point) => !pinned.has(point));
    for (const { terms } of group) for (const [point] of terms) pinned.add(point);
  }
  if (allHold()) return result;

  result = new Map(moves);
  carryHandles(corners);
  carryHandles(inner);
  solve(equations, (point) => !moves.has(point));
  if (!allHold()) solve(equations, () => true);
  return result;
}

/** The broken equations and all that free points link to them. */
function affectedEquations(
  equations: SeamEquation[],
  isBroken: (equation: SeamEquation) => boolean,
  isFree: (point: number) => boolean,
): SeamEquation[] {
  const users = usersOfPoints(equations);
  const reached = new Set(equations.filter(isBroken));
  for (const { terms } of reached) {
    for (const [point] of terms) if (isFree(point)) users.get(point)?.forEach((next) => reached.add(next));
  }
  return [...reached];
}
