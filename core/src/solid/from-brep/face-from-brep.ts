import { boxOfPoints } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { parameterLine } from '../../shell/region/curve-arcs';
import { sideUnder } from '../../shell/sides';
import { withLoops } from '../../shell/with-loops';
import type { Face } from '../../shell/types';
import { clampTo, type Interval } from '../../spline/basis';
import { curveDomain, curveEnd, curvePoint, curveSize, curveStart } from '../../spline/curve/evaluate';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { BrepFace } from '../brep/types';
import { evenSteps, follow, speedsAt } from '../follow';
import { weldLoop } from '../weld-loop';
import { PRECISION } from './curve-to-spline';
import { extentOf } from './extent';
import { loopsOf, type Stretch } from './loops';
import { surfaceToSpline, type SplineSurface } from './surface-to-spline';

export function faceFromBrep(face: BrepFace): Face {
  const loops = loopsOf(face);
  const curves = loops.flatMap(({ stretches }) => stretches.map(({ curve }) => curve));
  const corners = loops.map(({ stretches }) => stretches[0].start.point);
  const [u, v] = loops.length > 0 ? [extentOf(curves, 0), extentOf(curves, 1)] : naturalExtent(face);
  if (!(u[0] < u[1] && v[0] < v[1])) throw new ModelError('A face has no area.', corners);
  const rectangular = loops[0]?.stretches.every(
    ({ curve }) => sideUnder([u[0], v[0], u[1], v[1]], curve, 1e-9) !== undefined,
  );
  const converted = surfaceToSpline(face.surface, u, v, !rectangular);
  const surface = converted.spline;
  const trims = loops.map(({ hole, stretches }) => ({
    hole,
    curves: weldLoop(
      stretches.map((stretch) => mapStretch(stretch, converted)),
      surface,
    ),
  }));
  if (trims.some(({ curves }) => curves.length === 0) || !surface.points.every(Number.isFinite)) {
    throw new ModelError('A face has no area, or no end.', corners);
  }
  const whole: Face = { surface, loops: [], ...(face.reversed && { reversed: true }) };
  // A side in several pieces keeps them, because other faces may end where they meet.
  return trims[0]?.curves.length === 4 ? withLoops(whole, trims) : { ...whole, loops: trims };
}

function naturalExtent({ surface }: BrepFace): [Interval, Interval] {
  const turn: Interval = [0, 2 * Math.PI];
  if (surface.type === 'sphere') return [turn, [-Math.PI / 2, Math.PI / 2]];
  if (surface.type === 'torus') return [turn, turn];
  if (surface.type !== 'spline' || surface.periodU || surface.periodV) throw new ModelError('A face has no boundary.');
  const { u, v } = surfaceDomain(surface.spline);
  return [u, v];
}

/** Carries a trim curve into the spline's parameters. Only lines along the parameters carry over exactly. */
function mapStretch({ curve, edge }: Stretch, { spline, mapU, mapV }: SplineSurface): NurbsCurve {
  const mapped = ([u, v]: Vec3): Vec3 => [mapU?.(u) ?? u, mapV?.(v) ?? v, 0];
  const pointAt = (t: number): Vec3 => mapped(curvePoint(curve, t));
  const speeds = speedsAt(spline, evenSteps(curveDomain(curve), 8).map(pointAt));
  const size = curveSize(spline);
  const tolerance = clampTo([PRECISION * size, 50 * PRECISION * size], edge.tolerance / 4);
  const { min, max } = boxOfPoints(curve.points);
  const widths = [0, 1].map((axis) => max[axis] - min[axis]);
  const level = [0, 1].find(
    (axis) => widths[axis] * speeds[axis] <= tolerance && widths[axis] < 1e-4 * widths[1 - axis],
  );
  if (level === undefined) return mapU || mapV ? follow(pointAt, curveDomain(curve), tolerance, speeds) : curve;
  const [start, end] = [curveStart(curve), curveEnd(curve)].map(mapped);
  start[level] = end[level] = (start[level] + end[level]) / 2;
  return parameterLine([start[0], start[1]], [end[0], end[1]]);
}
