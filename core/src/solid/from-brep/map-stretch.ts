import { boxOfPoints } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import { parameterLine } from '../../shell/region/curve-arcs';
import { clampTo } from '../../spline/basis';
import { curveDomain, curveEnd, curvePoint, curveSize, curveStart } from '../../spline/curve/evaluate';
import { interiorKnots, sampleParameters } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { basisLike, bisect, evenSteps, follow, speedsAt } from '../follow';
import { PRECISION } from './curve-to-spline';
import type { SplineSurface } from './surface-to-spline';

/** Carries a trim curve into the spline's parameters. Only lines along the parameters carry over exactly. */
export function mapStretch(
  { curve, edge }: { curve: NurbsCurve; edge: { tolerance: number } },
  { spline, mapU, mapV }: SplineSurface,
): NurbsCurve {
  const mapped = (point: Vec3): Vec3 => [mapU ? mapU(point[0]) : point[0], mapV ? mapV(point[1]) : point[1], 0];
  const straightened = (level: number): NurbsCurve => {
    const [start, end] = [curveStart(curve), curveEnd(curve)].map(mapped);
    start[level] = end[level] = (start[level] + end[level]) / 2;
    return parameterLine([start[0], start[1]], [end[0], end[1]]);
  };
  const { min, max } = boxOfPoints(curve.points);
  const widths = [0, 1].map((axis) => max[axis] - min[axis]);
  const level = [0, 1].find((axis) => widths[axis] < 1e-4 * widths[1 - axis]);
  if (level === undefined && !mapU && !mapV) return curve;
  if (level !== undefined && widths[level] <= 1e-12 * widths[1 - level]) return straightened(level);

  const range = curveDomain(curve);
  const pointAt = (t: number): Vec3 => mapped(curvePoint(curve, t));
  const speeds = speedsAt(spline, evenSteps(range, 8).map(pointAt));
  const size = curveSize(spline);
  const tolerance = clampTo([PRECISION * size, 50 * PRECISION * size], edge.tolerance / 4);
  if (level !== undefined && widths[level] * speeds[level] <= tolerance) return straightened(level);
  if (!mapU && !mapV) return curve;
  const joints = [
    ...(mapU ? crossings(curve, 0, interiorKnots(spline.degreeU, spline.knotsU)) : []),
    ...(mapV ? crossings(curve, 1, interiorKnots(spline.degreeV, spline.knotsV)) : []),
  ];
  return follow(pointAt, range, tolerance, speeds, { basis: basisLike(curve, range, joints) });
}

/** The parameters at which a curve passes these levels of one coordinate. */
function crossings(curve: NurbsCurve, axis: number, levels: number[]): number[] {
  if (levels.length === 0) return [];
  const ts = sampleParameters(curve.degree, curve.knots, 2);
  const xs = ts.map((t) => curvePoint(curve, t)[axis]);
  return [...new Set(levels)].flatMap((level) =>
    ts.flatMap((t, i) =>
      i > 0 && xs[i] > level !== xs[i - 1] > level
        ? bisect([ts[i - 1], t], (s) => curvePoint(curve, s)[axis] > level === xs[i] > level, 24)
        : [],
    ),
  );
}
