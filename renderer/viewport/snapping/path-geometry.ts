import { memoize } from '@batten/core/math/memoize';
import { closestApproach, type Ray } from '@batten/core/math/plane';
import { add, addScaled, cross, distance, dot, length, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Path } from './edge-paths';

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SLOPE_STEP = 1e-6;

const clamp = (t: number): number => Math.max(0, Math.min(1, t));

const samplesOf = memoize((path: Path): Vec3[] =>
  Array.from({ length: path.steps + 1 }, (_, i) => path.at(i / path.steps)),
);

/** The parameter where `cost` is least, by golden section around the best sample. */
export function minimizeAlong(path: Path, cost: (point: Vec3) => number): number {
  const costs = samplesOf(path).map(cost);
  const best = costs.indexOf(Math.min(...costs));
  let [low, high] = [clamp((best - 1) / path.steps), clamp((best + 1) / path.steps)];
  for (let round = 0; round < 32; round++) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (cost(path.at(left)) < cost(path.at(right))) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

function tangentLine(path: Path, t: number): Ray {
  const [before, after] = [clamp(t - SLOPE_STEP), clamp(t + SLOPE_STEP)];
  return { origin: path.at(t), direction: scale(subtract(path.at(after), path.at(before)), 1 / (after - before)) };
}

/** Newton's method from parameters near the crossing. Nothing if the paths miss each other by more than the tolerance. */
export function crossing(a: Path, s: number, b: Path, t: number, tolerance: number): Vec3 | undefined {
  for (let round = 0; round < 8; round++) {
    const [first, second] = [tangentLine(a, s), tangentLine(b, t)];
    // Two faces show one edge twice, and such twins cross everywhere.
    if (length(cross(first.direction, second.direction)) < 1e-2 * length(first.direction) * length(second.direction))
      return undefined;
    s = clamp(s + (closestApproach(first, second) ?? 0));
    t = clamp(t + (closestApproach(second, first) ?? 0));
  }
  return distance(a.at(s), b.at(t)) <= tolerance ? a.at(s) : undefined;
}

/** Halfway by length. */
export function middleOf(path: Path): Vec3 {
  const samples = samplesOf(path);
  const lengths = [0];
  samples.slice(1).forEach((sample, i) => lengths.push(lengths[i] + distance(samples[i], sample)));
  const half = lengths[path.steps] / 2;
  const step = Math.max(
    1,
    lengths.findIndex((sum) => sum >= half),
  );
  return path.at((step - 1 + ((half - lengths[step - 1]) / (lengths[step] - lengths[step - 1]) || 0)) / path.steps);
}

/** The centre of a circle or an arc, or of a closed shape that is symmetric about a point, such as an ellipse. */
export function centreOf(path: Path): Vec3 | undefined {
  const origin = path.at(0);
  const [a, b] = [subtract(path.at(1 / 3), origin), subtract(path.at(2 / 3), origin)];
  const normal = cross(a, b);
  const slack = 1e-5 * length(a);
  if (length(normal) <= slack * length(b)) return undefined;
  const centre = addScaled(
    origin,
    cross(subtract(scale(b, dot(a, a)), scale(a, dot(b, b))), normal),
    0.5 / dot(normal, normal),
  );
  const samples = [0.07, 0.19, 0.41, 0.5, 0.83, 1];
  if (samples.every((t) => Math.abs(distance(path.at(t), centre) - distance(origin, centre)) < slack)) return centre;
  const doubled = (t: number): Vec3 => add(path.at(t / 2), path.at(0.5 + t / 2));
  return samples.every((t) => distance(doubled(t), doubled(0)) < slack) ? scale(doubled(0), 0.5) : undefined;
}
