import { distance } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { parameterAt } from '../../spline/basis';
import type { BrepCoedge, BrepEdge } from '../brep/types';
import { curveToSpline } from '../from-brep/curve-to-spline';
import { modulo } from './closed-spline';
import { parameterOn } from './curve-range';
import { edgePoint, edgeSamples } from './edge-samples';
import { onLevel, otherAxis, type ParametricSurface, type Pole } from './parametric-surface';
import { projectEdge, statedProjection } from './project-edge';
import { continuous, endOf, endVertex, poleTrim, startOf, startVertex, type EdgeCuts, type Trim } from './trim';

/** A loop in (u, v), continuous across seams, with a side added wherever it passes through a pole. */
export function projectLoop(surface: ParametricSurface, wire: BrepCoedge[], cuts: EdgeCuts, tolerance: number): Trim[] {
  for (const { edge } of wire) for (const part of cuts.partsOf(edge, false)) cutAtPoles(surface, part, cuts, tolerance);
  const coedges = wire.flatMap((coedge) =>
    cuts.partsOf(coedge.edge, coedge.reversed).map((edge) => ({ ...coedge, edge })),
  );
  const poles = coedges.map((coedge, i) => poleAt(surface, [coedges.at(i - 1) ?? coedge, coedge], tolerance));
  const trims = coedges.map(({ edge, reversed, trim }, i): Trim => {
    const ends = [poles[i], poles[(i + 1) % poles.length]];
    const stated = trim && !ends[0] && !ends[1] && curveToSpline(trim.curve, trim.range).spline;
    const projection =
      (stated && statedProjection(surface, edge, stated, tolerance)) ||
      projectEdge(surface, edge, reversed ? ends.reverse() : ends, tolerance);
    return { ...projection, reversed };
  });
  const sides = trims.flatMap((trim, i) => {
    const pole = poles[(i + 1) % poles.length];
    return pole ? [trim, ...alongPole(surface, pole, trim, trims[(i + 1) % trims.length])] : [trim];
  });
  return continuous(sides, surface.periods);
}

/** The pole that the vertex between two coedges lies on, as far as they can be trusted to tell. */
function poleAt({ poles }: ParametricSurface, [before, after]: BrepCoedge[], tolerance: number): Pole | undefined {
  if (poles.length === 0) return undefined;
  const { point } = startVertex(after);
  const samples = [before, after].map(({ edge }) => edgeSamples(edge).points);
  const ends = [samples[0].at(before.reversed ? 0 : -1), samples[1].at(after.reversed ? -1 : 0)];
  const noise = Math.max(...ends.map((end = point) => distance(end, point)));
  return poles.find((pole) => {
    const farthest = samples.map((all) => all.reduce((max, each) => Math.max(max, distance(each, pole.point)), 0));
    const radius = Math.min(tolerance + 3 * noise + 2 * pole.size, 0.05 * Math.min(...farthest));
    return distance(point, pole.point) <= Math.max(radius, 1e-4 * Math.min(...farthest));
  });
}

/** With the face on its left, a loop runs along the lower pole of v towards greater u, and so on round the domain. */
function alongPole({ periods }: ParametricSurface, pole: Pole, before: Trim, after: Trim): Trim[] {
  const along = otherAxis(pole.axis);
  const period = periods[along];
  const from = endOf(before);
  let step = startOf(after)[along] - from[along];
  if (period) {
    const sign = pole.upper === (pole.axis === 0) ? 1 : -1;
    const swept = (a: Vec2, b: Vec2): number => modulo(sign * (b[along] - a[along]), period) / period;
    let turn = swept(from, startOf(after));
    if (Math.min(turn, 1 - turn) < 1e-3) {
      // The edges leave the pole together. The face between them is a cusp, or goes all the way round.
      const inner = (trim: Trim, fraction: number): Vec2 =>
        trim.at(parameterAt(trim.edge.range, trim.reversed ? 1 - fraction : fraction));
      const later = swept(inner(before, 0.8), inner(after, 0.2));
      turn += (later > 1e-5 && later < 0.5 ? 0 : 1) - Math.round(turn);
    }
    step = sign * turn * period;
  }
  if (step === 0) return [];
  return [poleTrim(endVertex(before), from, onLevel(pole.axis, pole.level, from[along] + step))];
}

/** An edge that runs over a pole jumps in (u, v), and needs a vertex there. */
function cutAtPoles({ poles }: ParametricSurface, edge: BrepEdge, cuts: EdgeCuts, tolerance: number): void {
  const { points } = edgeSamples(edge);
  const found = poles.flatMap(({ point, size }) => {
    const gaps = points.map((sample) => distance(sample, point));
    const passes = gaps.some((gap, i) => i > 0 && gap + gaps[i - 1] < 1.2 * distance(points[i], points[i - 1]));
    const radius = Math.max(tolerance + 2 * size, 1e-5 * Math.max(gaps[0], gaps[gaps.length >> 1]));
    if (!passes || !edge.curve || Math.min(gaps[0], gaps[gaps.length - 1]) < 100 * radius) return [];
    const foot = closestPointOnCurve(curveToSpline(edge.curve, edge.range).spline, point);
    if (foot.distance > radius) return [];
    const t =
      edge.curve.type === 'ellipse'
        ? edge.range[0] + modulo(parameterOn(edge.curve, point) - edge.range[0], 2 * Math.PI)
        : foot.t;
    return { t, vertex: { point: edgePoint(edge, t), tolerance: edge.tolerance } };
  });
  cuts.cut(
    edge,
    found.sort((a, b) => a.t - b.t),
  );
}
