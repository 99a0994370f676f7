import { modulo, turnsTo } from './closed-spline';
import type { Axis, ParametricSurface } from './parametric-surface';
import { endOf, startOf, windsRound, type Trim } from './trim';

/** Parameters this close, as a fraction of the period, are on one line. */
export const ON_SEAM = 1e-6;
/** A seam keeps this fraction of the period away from a corner that it does not meet, so as to leave no sliver. */
const CLEARANCE = 2e-3;
const MAX_CANDIDATES = 40;

/** The parameter along `axis` at which a seam cuts the fewest edges, and grazes none. */
export function seamLevel(surface: ParametricSurface, loops: Trim[][], axis: Axis): number {
  const period = surface.periods[axis];
  const origin = surface.domain?.[axis][0] ?? 0;
  const reduced = (x: number): number => origin + modulo(x - origin, period);
  const corners = loops.filter((loop) => windsRound(loop, axis, surface.periods)).flat();
  const taken = loops.flatMap((loop) => loop.flatMap((trim) => turningPoints(trim, axis).map(reduced)));
  taken.sort((a, b) => a - b);
  const gaps = taken
    .map((x, i) => ({ x, width: (taken[i + 1] ?? taken[0] + period) - x }))
    .sort((a, b) => b.width - a.width);
  const candidates = [
    origin,
    ...corners.slice(0, MAX_CANDIDATES).map((trim) => reduced(startOf(trim)[axis])),
    ...gaps.slice(0, MAX_CANDIDATES).map(({ x, width }) => reduced(x + width / 2)),
  ];
  let best = { level: origin, cost: Infinity };
  for (const level of candidates) {
    // A spline's own seam may be a crease, and cutting it there leaves its net as it is.
    const cost = costAt(loops, axis, level, period) + (surface.domain && level !== origin ? 2.5 : 0);
    if (cost < best.cost) best = { level, cost };
    if (cost === 0) break;
  }
  return best.level;
}

/** The ends of a trim along an axis, and the samples where it turns back. */
function turningPoints({ uvs }: Trim, axis: Axis): number[] {
  const xs = uvs.map((uv) => uv[axis]);
  return xs.filter((x, i) => i === 0 || i === xs.length - 1 || (x - xs[i - 1]) * (xs[i + 1] - x) <= 0);
}

function costAt(loops: Trim[][], axis: Axis, level: number, period: number): number {
  const offset = (x: number): number => (x + turnsTo(x, level, period) - level) / period;
  const strip = (x: number): number => Math.floor((x - level) / period);
  let cost = 0;
  for (const loop of loops) {
    loop.forEach((trim, i) => {
      const xs = trim.uvs.map((uv) => uv[axis]);
      const last = xs.length - 1;
      const meets = [0, last].map((k) => Math.abs(offset(xs[k])) <= ON_SEAM);
      for (let k = 1; k <= last; k++) {
        const atCorner = (k === 1 && meets[0]) || (k === last && meets[1]);
        if (!atCorner && strip(xs[k]) !== strip(xs[k - 1])) cost += trim.edge.curve ? 1 : 0.1;
        const turns = k < last && (xs[k] - xs[k - 1]) * (xs[k + 1] - xs[k]) <= 0;
        const step = Math.max(Math.abs(xs[k] - xs[k - 1]), Math.abs((xs[k + 1] ?? xs[k]) - xs[k])) / period;
        if (turns && Math.abs(offset(xs[k])) < CLEARANCE + step / 2) cost += 1000;
      }
      const off = Math.abs(offset(endOf(trim)[axis]));
      if (off > CLEARANCE) return;
      const next = loop[(i + 1) % loop.length];
      const [before, after] = [trim.uvs[trim.reversed ? 1 : last - 1], next.uvs.at(next.reversed ? -2 : 1) ?? []];
      const sides = [offset(before[axis]), offset(after[axis])];
      const crosses = sides[0] * sides[1] < 0 && sides.every((side) => Math.abs(side) > 10 * ON_SEAM);
      if (off > ON_SEAM || Math.abs(offset(startOf(next)[axis])) > ON_SEAM) cost += 20 + CLEARANCE / (off + ON_SEAM);
      else if (!crosses) cost += 1000;
    });
  }
  return cost;
}
