import { curveSize } from '../curve/evaluate';
import { evenBreaks, rescaleKnots } from '../knots/knot-vector';
import { splineToSurface, type Spline } from '../knots/spline';
import { surfaceDomain } from '../surface/evaluate';
import { isocurve } from '../surface/split';
import type { NurbsCurve, NurbsSurface } from '../types';

/** The surface whose rows of control points are those of `along`, each a curve with the knots and weights of `across`. */
export function stripSurface(along: Spline, across: NurbsCurve): NurbsSurface {
  const surface = splineToSurface(along, 'v', across);
  const own = across.weights;
  if (!own) return surface;
  const weights = along.rows.flatMap((_, j) =>
    own.map((weight, i) => weight * (surface.weights?.[j * own.length + i] ?? 1)),
  );
  return { ...surface, weights };
}

export const onUnitSquare = (surface: NurbsSurface): NurbsSurface => ({
  ...surface,
  knotsV: rescaleKnots(surface.degreeV, surface.knotsV, [0, 1]),
});

/** Nothing for a strip that is a mere line. */
export function unlessShut(surface: NurbsSurface): NurbsSurface | undefined {
  const widths = evenBreaks(4, surfaceDomain(surface).v).map((v) => curveSize(isocurve(surface, 'v', v)));
  return Math.max(...widths) > 1e-9 * curveSize(surface) ? surface : undefined;
}
