import { distance, dot, scale, type Vec3 } from '../../math/vec3';
import { clampTo } from '../basis';
import type { BuiltSurface } from '../construct/types';
import { curveSize } from '../curve/evaluate';
import { extendsNaturally } from '../knots/extend';
import { basisRow } from '../knots/interpolate';
import { breakpoints, grevilleParameters, sampleParameters } from '../knots/knot-vector';
import { isPeriodic } from '../knots/periodic';
import { rowDistance, surfaceToSpline } from '../knots/spline';
import { netSize, surfaceDomain, surfacePoint } from '../surface/evaluate';
import { surfaceNormal } from '../surface/normal';
import type { Direction, NurbsSurface } from '../types';
import { smoothestWithin, type NetAxis } from './smooth-net';

/** A place in (u, v) that stays, perhaps with its tangent plane. */
export interface Pin {
  u: number;
  v: number;
  tangent: boolean;
}

const MARGIN = 0.97;

/** Lines and conics are fair already, so a direction that is made of them is left alone. */
function axisOf(surface: NurbsSurface, direction: Direction): NetAxis {
  const spline = surfaceToSpline(surface, direction);
  const { degree, knots, rows, rational } = spline;
  const isClosed = rowDistance(rows[0], rows[rows.length - 1], rational) <= 1e-9 * curveSize(surface);
  const repeats = isPeriodic(spline) ? degree : Number(isClosed);
  return { degree, knots, repeats, smoothed: !extendsNaturally(spline) };
}

/** The control points that have a say at the pins. */
function pinnedPoints(axes: NetAxis[], columns: number, pins: readonly Pin[]): Set<number> {
  const held = new Set<number>();
  for (const { u, v, tangent } of pins) {
    const [inU, inV] = [u, v].map((t, way) => {
      const width = axes[way].knots[axes[way].knots.length - 1] - axes[way].knots[0];
      const [values, slopes] = [0, 1].map((order) => basisRow(axes[way], t, order));
      const counts = (k: number): boolean =>
        values.coefficients[k] > 1e-7 || (tangent && Math.abs(slopes.coefficients[k]) * width > 1e-5);
      return [...values.coefficients.keys()].filter(counts).map((k) => values.first + k);
    });
    for (const j of inV) for (const i of inU) held.add(j * columns + i);
  }
  return held;
}

/** The surface with its wobbles taken out. It keeps its knots and parameters, and no point of it moves beyond `limit`. */
export function fairSurface(surface: NurbsSurface, limit: number, pins: readonly Pin[]): BuiltSurface {
  const axes: [NetAxis, NetAxis] = [axisOf(surface, 'u'), axisOf(surface, 'v')];
  if (axes.every(({ smoothed }) => !smoothed)) return { surface, deviation: 0 };
  const domain = surfaceDomain(surface);
  const [us, vs] = axes.map(({ degree, knots }) => grevilleParameters(degree, knots));
  const wrapped = (all: number[], i: number, { repeats }: NetAxis): number => all[i % (all.length - repeats)];
  const inDomain = (t: number, [start, end]: [number, number], { repeats }: NetAxis): number =>
    repeats > 0 && t < start ? t + end - start : clampTo([start, end], t);
  const normals = vs.flatMap((_v, j) =>
    us.map((_u, i) =>
      surfaceNormal(
        surface,
        inDomain(wrapped(us, i, axes[0]), domain.u, axes[0]),
        inDomain(wrapped(vs, j, axes[1]), domain.v, axes[1]),
      ),
    ),
  );
  const movedBy = (moves: Vec3[], factor = 1): NurbsSurface => ({
    ...surface,
    points: moves.flat().map((move, i) => surface.points[i] + factor * move),
  });
  // Sliding within the surface makes it no fairer. A surface of revolution must slide, or it would not stay round.
  const across = (moves: Vec3[]): Vec3[] =>
    axes.every(({ smoothed }) => smoothed) ? moves.map((move, i) => scale(normals[i], dot(move, normals[i]))) : moves;
  const gauge = (least: number, perSpan: number): ((moved: NurbsSurface) => number) => {
    const [inU, inV] = axes.map(({ degree, knots }) =>
      sampleParameters(degree, knots, Math.max(perSpan, Math.ceil(least / (breakpoints(degree, knots).length - 1)))),
    );
    const samples = inU.flatMap((u) => inV.map((v) => ({ u, v, point: surfacePoint(surface, u, v) })));
    return (moved) =>
      samples.reduce((most, { u, v, point }) => Math.max(most, distance(point, surfacePoint(moved, u, v))), 0);
  };
  const rough = gauge(16, 2);
  const net = { points: surface.points, axes, held: pinnedPoints(axes, netSize(surface).u, pins) };
  const moves = smoothestWithin(net, across, (tried) => rough(movedBy(tried)) <= MARGIN * limit);
  const found = moves ? gauge(90, 7)(movedBy(moves)) : 0;
  if (!moves || found <= 1e-6 * limit) return { surface, deviation: 0 };
  // The surface moves in proportion to its points.
  const factor = Math.min(1, (MARGIN * limit) / found);
  return { surface: movedBy(moves, factor), deviation: factor * found };
}
