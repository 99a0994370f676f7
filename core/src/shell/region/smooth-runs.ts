import { angleBetween } from '../../math/vec3';
import { curveDomain, curveEnd, curveStart, curveTangent } from '../../spline/curve/evaluate';
import { chainCurves, concatenateCurves } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import type { NurbsCurve } from '../../spline/types';
import type { Rect } from './arc';
import { fromUnitSquare, mapCurve, toUnitSquare } from './curve-arcs';

const isLine = ({ points }: NurbsCurve): boolean => points.length === 6;

function carriesOn(curve: NurbsCurve, next: NurbsCurve): boolean {
  const turn = angleBetween(
    curveTangent(curve, curveDomain(curve)[1], 'before'),
    curveTangent(next, curveDomain(next)[0]),
  );
  return isLine(curve) === isLine(next) && turn < (isLine(curve) ? 1e-7 : 1e-3);
}

/** Joins curves of (u, v) so that each straight or smooth stretch is one curve, and so one edge. */
export function joinSmoothRuns(domain: Rect, pieces: NurbsCurve[]): NurbsCurve[] {
  const unit = pieces.map((piece) => mapCurve(piece, (point) => toUnitSquare(domain, point)));
  const runs: NurbsCurve[][] = [];
  for (const { curves } of chainCurves(unit, 1e-7)) {
    curves.forEach((curve, i) => {
      if (i > 0 && carriesOn(curves[i - 1], curve)) runs[runs.length - 1].push(curve);
      else runs.push([curve]);
    });
  }
  return runs
    .map((run) =>
      isLine(run[0]) ? lineCurve(curveStart(run[0]), curveEnd(run[run.length - 1])) : concatenateCurves(run),
    )
    .map((curve) => mapCurve(curve, (point) => fromUnitSquare(domain, point)));
}
