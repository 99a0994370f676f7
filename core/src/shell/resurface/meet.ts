import { add, addScaled, cross, dot, length, mean, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Foot } from './support';

const MAX_STEPS = 25;
/** Surfaces at less than about this angle, in radians, no longer fix a point across the line on which they touch. */
export const NEARLY_TANGENT = 0.05;
const DAMPING = 0.02;

/** A point with its foot on each of some supports. */
export interface Meeting {
  point: Vec3;
  feet: Foot[];
  /** How far it is from the farthest of them. */
  miss: number;
}

/** Where a meeting is sought. */
export interface Section {
  /** What the supports leave open is taken from this point, moved by their mean offset if `isBeforeOffset`. */
  origin: Vec3;
  isBeforeOffset?: boolean;
  /** The unit normal of a plane through the origin, in which the meeting must lie. */
  normal?: Vec3;
}

type Matrix = [Vec3, Vec3, Vec3];

/**
 * The point that lies on all the supports, or is nearest to doing so, by the Gauss-Newton method. Where they are
 * nearly tangent it is damped towards the section's origin, so a crease may fade out or turn from convex to concave.
 */
export function meet(guesses: readonly Foot[], section: Section, start?: Vec3): Meeting {
  const { origin, normal, isBeforeOffset } = section;
  const anchorOf = (feet: readonly Foot[]): Vec3 =>
    isBeforeOffset ? add(origin, mean(feet.map((foot) => scale(foot.normal, foot.support.offset)))) : origin;
  let point = start ?? anchorOf(guesses);
  if (normal) point = addScaled(point, normal, dot(subtract(origin, point), normal));
  const rounding = 1e-13 * (length(point) + length(guesses[0].du) + Math.abs(guesses[0].support.offset));
  let feet = [...guesses];
  for (let step = 0, last = Infinity; ; step++) {
    const at = point;
    feet = feet.map(({ support, uv }) => support.project(at, uv));
    const normals = feet.map((foot) => foot.normal);
    const errors = feet.map((foot) => foot.support.offset - dot(subtract(at, foot.point), foot.normal));
    if (normal) {
      normals.push(normal);
      errors.push(dot(subtract(origin, point), normal));
    }
    const move = dampedStep(normals, errors, subtract(anchorOf(feet), point));
    const size = length(move);
    const hasStalled = size < 1e4 * rounding && size > last / 2;
    if (!(size > rounding) || hasStalled || step === MAX_STEPS) {
      const misses = feet.map((foot) => length(subtract(addScaled(foot.point, foot.normal, foot.support.offset), at)));
      const miss = Math.max(...misses);
      return { point, feet, miss: Number.isNaN(miss) ? Infinity : miss };
    }
    last = size;
    point = add(point, move);
  }
}

/** The least-squares solution of normal · step = error. In the directions that those hardly fix, it is `wanted`. */
function dampedStep(normals: Vec3[], errors: number[], wanted: Vec3): Vec3 {
  const sum = (factor: (i: number) => number): Vec3 =>
    normals.reduce<Vec3>((total, normal, i) => addScaled(total, normal, factor(i)), [0, 0, 0]);
  const matrix = [0, 1, 2].map((axis) => sum((i) => normals[i][axis])) as Matrix;
  const right = sum((i) => errors[i]);
  const minors = adjugate(matrix);
  // The determinant over the sum of the principal minors is within a factor of 3 of the least eigenvalue.
  const least = Math.max(0, dot(matrix[0], minors[0])) / (minors[0][0] + minors[1][1] + minors[2][2] + 1e-9);
  const damping = (DAMPING * Math.max(0, 1 - Math.sqrt(least) / NEARLY_TANGENT) ** 2) ** 2;
  if (damping === 0) return solve(matrix, right);
  for (let axis = 0; axis < 3; axis++) matrix[axis][axis] += damping;
  const weakPart = scale(solve(matrix, wanted), damping);
  return solve(matrix, addScaled(right, weakPart, damping));
}

const adjugate = ([a, b, c]: Matrix): Matrix => [cross(b, c), cross(c, a), cross(a, b)];

/** For a symmetric matrix. */
function solve(matrix: Matrix, right: Vec3): Vec3 {
  const rows = adjugate(matrix);
  return scale(rows.map((row) => dot(row, right)) as Vec3, 1 / dot(matrix[0], rows[0]));
}
