import { ModelError } from '../../../errors/model-error';
import { boxDiagonal, boxOfPoints } from '../../../math/box';
import { distance, lerp, type Vec3 } from '../../../math/vec3';
import { curveOnSurface } from '../../../shell/edges';
import type { Face } from '../../../shell/types';
import type { BrepCoedge, BrepSurface } from '../../../solid/brep/types';
import { extentOf } from '../../../solid/from-brep/extent';
import { faceFromBrep } from '../../../solid/from-brep/face-from-brep';
import { mapStretch } from '../../../solid/from-brep/map-stretch';
import { surfaceToSpline, type SplineSurface } from '../../../solid/from-brep/surface-to-spline';
import type { Interval } from '../../../spline/basis';
import { curveDomain, curveEnd, curveSize, curveStart } from '../../../spline/curve/evaluate';
import { evenSamples } from '../../../spline/curve/shape';
import { surfaceDomain, surfacePoint } from '../../../spline/surface/evaluate';
import type { NurbsCurve } from '../../../spline/types';
import { orderLoop } from './order-loop';

/** As fractions of a loop's size: ends this close meet, and a gap this wide is not closed. */
const [CLOSE, WIDE] = [1e-3, 0.03];
const MAX_ANGLE = 2 * Math.PI + 0.01;

/** A face from loops in its surface's parameters. The largest is the outer one, and they may run either way. */
export function trimByParameters(surface: BrepSurface, given: NurbsCurve[][]): Face {
  const loops = given.map((loop) => loop.filter((curve) => curveSize(curve) > 0));
  const { spline, mapU = (u) => u, mapV = (v) => v } = splineUnder(surface, loops.flat());
  const inSpace = ([u, v]: Vec3): Vec3 => surfacePoint(spline, mapU(u), mapV(v));
  const wires = loops.map((loop) => {
    const size = boxDiagonal(boxOfPoints(loop.flatMap((curve) => evenSamples(curve, 3).flatMap(inSpace))));
    // The middle of the gap tells a pole, which a loop may skip, from a seam, which it may not.
    const gap = (end: Vec3, start: Vec3): number =>
      Math.max(...[start, lerp(end, start, 0.47)].map((uv) => distance(inSpace(uv), inSpace(end))));
    const ordered = orderLoop(loop, (end, start) => gap(end, start) <= CLOSE * size);
    const closes = ordered.every(
      (curve, i) => gap(curveEnd(curve), curveStart(ordered[(i + 1) % ordered.length])) <= WIDE * size,
    );
    if (!closes || ordered.length === 0) throw new ModelError('One of its loops has a gap.');
    const vertices = ordered.map((curve) => ({ point: inSpace(curveStart(curve)), tolerance: 0 }));
    return ordered.map((curve, i): BrepCoedge => {
      const range = curveDomain(curve);
      const edge = { start: vertices[i], end: vertices[(i + 1) % vertices.length], range, tolerance: 0 };
      return { edge, reversed: false, trim: { curve: { type: 'spline', spline: curve }, range } };
    });
  });
  return faceFromBrep({ surface, wires, reversed: false }).face;
}

/** Curves in a surface's parameters as curves in space. */
export function curvesInSpace(surface: BrepSurface, curves: NurbsCurve[]): NurbsCurve[] {
  const under = splineUnder(surface, curves);
  return curves.map((curve) => curveOnSurface(under.spline, mapStretch({ curve, edge: { tolerance: 0 } }, under)));
}

function splineUnder(surface: BrepSurface, curves: NurbsCurve[]): SplineSurface {
  const [u, v] = ([0, 1] as const).map((axis): Interval => {
    const [from, to] = extentOf(curves, axis);
    if (!Number.isFinite(to - from)) throw new ModelError('One of its loops is empty.');
    if (isAngle(surface, axis) && to - from > MAX_ANGLE) throw new ModelError('Its trims go round it more than once.');
    return from < to ? [from, to] : [from - 1e-3, to + 1e-3];
  });
  if (surface.type !== 'spline') return surfaceToSpline(surface, u, v, true);
  const domain = surfaceDomain(surface.spline);
  const leaves = ([from, to]: Interval, [start, end]: Interval): boolean =>
    Math.max(start - from, to - end) > WIDE * (end - start);
  if (leaves(u, domain.u) || leaves(v, domain.v)) throw new ModelError('Its trims leave its surface.');
  return { spline: surface.spline };
}

function isAngle(surface: BrepSurface, axis: 0 | 1): boolean {
  if (surface.type === 'offset') return isAngle(surface.basis, axis);
  if (surface.type === 'revolution') return axis === 0 || surface.profile.type === 'ellipse';
  return ['sphere', 'torus', ...(axis === 0 ? ['cylinder', 'cone'] : [])].includes(surface.type);
}
