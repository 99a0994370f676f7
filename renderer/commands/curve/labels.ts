import {
  interpolates,
  bSplineDegree,
  provenSmoothness,
  type CURVE_SCHEMES,
  type CurveScheme,
} from '@batten/core/spline/forms/subdivision-mask';
import type { Closure } from '@batten/core/spline/knots/edits';
import type { CatmullRomCurve, Continuity, CurveDefinition } from '@batten/core/spline/types';

export const FORM_LABELS: Record<CurveDefinition['form'], string> = {
  nurbs: 'NURBS',
  bezier: 'Bézier',
  hermite: 'Hermite',
  catmullRom: 'Catmull-Rom',
  subdivision: 'Subdivision',
};

export const CLOSURE_LABELS: Record<Closure, string> = { clamped: 'Clamped', open: 'Open', closed: 'Closed' };

export const JOINT_LABELS: Record<Continuity, string> = {
  C0: 'C0, corner',
  G1: 'G1, smooth',
  C1: 'C1, symmetric',
  C2: 'C2, curvature',
};

export const SPACING_LABELS: Record<CatmullRomCurve['spacing'], string> = {
  centripetal: 'Centripetal',
  uniform: 'Uniform',
};

export const SCHEME_LABELS: Record<keyof typeof CURVE_SCHEMES | 'custom', string> = {
  chaikin: 'Chaikin',
  cubic: 'Cubic',
  fourPoint: 'Four-point',
  centripetal: 'Centripetal four-point',
  chordal: 'Chordal four-point',
  circle: 'Circle-preserving',
  sixPoint: 'Six-point',
  ternaryCubic: 'Ternary cubic',
  sesquinary: 'Arity 3/2 (our own)',
  custom: 'Typed mask',
};

export function describeLimit(scheme: CurveScheme): string {
  if (scheme.geometric)
    return scheme.geometric === 'circle' ? 'Interpolates, keeps circles' : 'Interpolates, follows the spacing';
  const smoothness = provenSmoothness(scheme);
  if (smoothness < 0) return 'Not proven to converge; two steps are shown';
  const degree = bSplineDegree(scheme);
  return [`Proven C${smoothness}`, degree && `B-spline of degree ${degree}`, interpolates(scheme) && 'interpolates']
    .filter(Boolean)
    .join(', ');
}
