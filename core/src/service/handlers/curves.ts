import { rebuildCurve } from '../../spline/curve/fit';
import type { NurbsCurve } from '../../spline/types';
import { readFontFile } from '../../steps/curves/fonts';
import { curvesOfEdges } from '../../steps/edge-curves';

export const curveHandlers = {
  curvesOfEdges,
  readFont: ({ name, bytes }: { name: string; bytes: Uint8Array }) => readFontFile(name, bytes),
  rebuildCurves: ({ curves, count, degree }: { curves: NurbsCurve[]; count: number; degree: number }) =>
    curves.map((curve) => rebuildCurve(curve, count, degree)),
};
