import { rebuildCurve } from '../../spline/curve/fit';
import type { NurbsCurve } from '../../spline/types';
import { curvesOfEdges } from '../../steps/edge-curves';

export const curveHandlers = {
  curvesOfEdges,
  rebuildCurves: ({ curves, count, degree }: { curves: NurbsCurve[]; count: number; degree: number }) =>
    curves.map((curve) => rebuildCurve(curve, count, degree)),
};
