import { ModelError } from '../../errors/model-error';
import type { Vec2 } from '../../shell/region/arc';
import type { BrepEdge, BrepVertex } from '../brep/types';
import { bisect } from '../follow';
import { modulo, turnsTo } from './closed-spline';
import { edgePoint } from './edge-samples';
import { onLevel, otherAxis, type Axis, type ParametricSurface } from './parametric-surface';
import { ON_SEAM, seamLevel } from './seam-level';
import {
  continuous,
  endOf,
  endVertex,
  poleTrim,
  shiftTrim,
  startOf,
  straightTrim,
  type EdgeCuts,
  type Trim,
} from './trim';
import { cyclesOf } from './wires';

/** Where a loop leaves the strip on one side and comes back on the other. */
interface Crossing {
  leaving: Trim;
  entering: Trim;
  vertex: BrepVertex;
  /** Along the seam. */
  height: number;
  /** The face lies along the seam above it. */
  opens: boolean;
}

/**
 * Cuts a face open along a line of constant `axis`, so that it lies within one period. Each stretch of that line
 * inside the face becomes an edge that is used twice, and the loops are linked through those. `periods` leaves out
 * that of an axis along which the face has been cut already.
 */
export function addSeam(
  surface: ParametricSurface,
  periods: Vec2,
  given: Trim[][],
  axis: Axis,
  cuts: EdgeCuts,
): Trim[][] {
  const along = otherAxis(axis);
  const [period, cycle] = [periods[axis], periods[along]];
  const level = seamLevel(surface, given, axis);
  for (const trim of given.flat()) cuts.cut(trim.edge, cutsIn(trim, axis, level, period));
  const loops = given.map((loop) => cuts.apply(loop).map((trim) => intoStrip(trim, axis, level, period)));
  const next = new Map<Trim, Trim>();
  for (const loop of loops) loop.forEach((trim, i) => next.set(trim, loop[(i + 1) % loop.length]));

  // With the face on their left, loops run up the side of greater u, and up the side of lesser v.
  const [rising, falling] = axis === 0 ? [level + period, level] : [level, level + period];
  const crossings = crossingsOf(next, axis, rising, period, cycle, (!cycle && surface.periods[along] / 2) || Infinity);
  const addPole = (upper: boolean): void => {
    const pole = surface.poles.find((each) => each.axis === along && each.upper === upper);
    if (!pole) throw new ModelError('Its loops leave it without an end.');
    const vertex = { point: pole.point, tolerance: pole.size };
    const [from, to] = (upper ? [rising, falling] : [falling, rising]).map((x) => onLevel(axis, x, pole.level));
    const trim = poleTrim(vertex, from, to);
    const crossing = { leaving: trim, entering: trim, vertex, height: pole.level, opens: !upper };
    crossings.splice(upper ? crossings.length : 0, 0, crossing);
  };
  const seamBetween = (start: BrepVertex, end: BrepVertex, from: number, to: number): Trim[] => {
    const curve = surface.isocurve(axis, level, [from, to]);
    const edge: BrepEdge = { start, end, curve, range: [from, to], tolerance: 0 };
    return [rising, falling].map((x, i) => straightTrim(edge, i > 0, onLevel(axis, x, from), onLevel(axis, x, to)));
  };

  if (cycle && crossings.length === 0) {
    const from = surface.domain?.[along][0] ?? 0;
    const vertex = { point: surface.pointAt(onLevel(axis, level, from)), tolerance: 0 };
    for (const trim of seamBetween(vertex, vertex, from, from + cycle)) next.set(trim, trim);
  } else if (!cycle) {
    if (!crossings[0]?.opens) addPole(false);
    if (crossings[crossings.length - 1].opens) addPole(true);
  } else if (!crossings[0].opens) {
    crossings.push({ ...crossings[0], height: crossings[0].height + cycle });
    crossings.shift();
  }
  for (let i = 0; i < crossings.length; i += 2) {
    const [low, high] = [crossings[i], crossings.at(i + 1)];
    if (!low.opens || !high || high.opens) throw new ModelError('Its loops disagree on where it lies.');
    const [up, down] = high.height > low.height ? seamBetween(low.vertex, high.vertex, low.height, high.height) : [];
    if (!up && low.vertex !== high.vertex) throw new ModelError('It has no width at its seam.');
    next.set(low.leaving, up ?? high.entering).set(high.leaving, down ?? low.entering);
    if (up) next.set(up, high.entering).set(down, low.entering);
  }
  return cyclesOf(next).map((loop) => continuous(loop, onLevel(axis, 0, cycle)));
}

/** Where a trim crosses the seam between its ends. */
function cutsIn(trim: Trim, axis: Axis, level: number, period: number): { t: number; vertex: BrepVertex }[] {
  const { edge, ts, uvs } = trim;
  const strip = (uv: Vec2): number => Math.floor((uv[axis] - level) / period);
  const meets = (uv: Vec2): boolean => isOnSeam(uv[axis], level, period);
  const last = ts.length - 1;
  return ts.flatMap((t, k) => {
    if (k === 0 || strip(uvs[k]) === strip(uvs[k - 1])) return [];
    if ((k === 1 && meets(uvs[0])) || (k === last && meets(uvs[last]))) return [];
    const cut = bisect([ts[k - 1], t], (s) => strip(trim.at(s)) === strip(uvs[k]), 44);
    return { t: cut, vertex: edge.curve ? { point: edgePoint(edge, cut), tolerance: edge.tolerance } : edge.start };
  });
}

const isOnSeam = (x: number, level: number, period: number): boolean =>
  Math.abs(x + turnsTo(x, level, period) - level) <= ON_SEAM * period;

/** Moves a trim that crosses no seam into the period above `level`, with its ends exactly on the seam where they meet it. */
function intoStrip(trim: Trim, axis: Axis, level: number, period: number): Trim {
  const middle = trim.uvs.reduce((sum, uv) => sum + uv[axis], 0) / trim.uvs.length;
  const moved = shiftTrim(trim, onLevel(axis, turnsTo(middle, level + period / 2, period), 0));
  const uvs = moved.uvs.map((uv, k) => {
    if ((k > 0 && k < moved.uvs.length - 1) || !isOnSeam(uv[axis], level, period)) return uv;
    return onLevel(axis, uv[axis] < level + period / 2 ? level : level + period, uv[otherAxis(axis)]);
  });
  return { ...moved, uvs };
}

/** In ascending order. Where the face is pinched to a point on the seam, it opens there before it closes. */
function crossingsOf(
  next: Map<Trim, Trim>,
  axis: Axis,
  rising: number,
  period: number,
  cycle: number,
  apart: number,
): Crossing[] {
  const heights = new Map<BrepVertex, number>();
  const crossings = [...next].flatMap(([leaving, entering]) => {
    const end = endOf(leaving);
    if (Math.abs(end[axis] - startOf(entering)[axis]) < period / 2) return [];
    const vertex = endVertex(leaving);
    const own = cycle ? modulo(end[1 - axis], cycle) : end[1 - axis];
    const known = heights.get(vertex) ?? own;
    // The two sides of an earlier seam meet in one vertex too, a whole period apart.
    const height = Math.abs(known - own) < apart ? known : own;
    heights.set(vertex, height);
    return { leaving, entering, vertex, height, opens: Math.abs(end[axis] - rising) < period / 2 };
  });
  return crossings.sort((a, b) => a.height - b.height || +b.opens - +a.opens);
}
