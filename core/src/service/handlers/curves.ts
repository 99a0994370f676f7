import { offsetCurve, type OffsetOptions } from '../../spline/construct/offset-curve';
import { rebuildCurve } from '../../spline/curve/fit';
import type { NurbsCurve } from '../../spline/types';

export const curveHandlers = {
  offsetCurve: ({ curve, tolerance, ...options }: OffsetOptions & { curve: NurbsCurve; tolerance: number }) =>
    offsetCurve(curve, options, tolerance),
  rebuildCurves: ({ curves, count, degree }: { curves: NurbsCurve[]; count: number; degree: number }) =>
    curves.map((curve) => rebuildCurve(curve, count, degree)),
};
