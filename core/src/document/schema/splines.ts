import { z } from 'zod';
import { ARITIES, MAX_MASK_LENGTH } from '../../spline/forms/subdivision-mask';
import type {
  BezierCurve,
  CatmullRomCurve,
  HermiteCurve,
  NurbsCurve,
  NurbsCurveDefinition,
  NurbsSurface,
  SubdivisionCurve,
} from '../../spline/types';
import { LIMITS } from '../limits';
import { countFault, fieldsOf, numbers, packingFault, rule, weights } from './primitives';

export const degree = z.int().min(1).max(LIMITS.degree);
export const continuity = z.enum(['C0', 'G1', 'C1', 'C2']);

function knotFault(knots: number[], order: number): string | false {
  if (knots.length < 2 * order) return `has ${knots.length} knots, too few for degree ${order - 1}`;
  if (knots.some((knot, i) => i > 0 && knot < knots[i - 1])) return 'has knots that decrease';
  return knots[order - 1] === knots[knots.length - order] && 'has knots that leave no domain';
}

function netFault(net: { points: number[]; weights?: number[] }, count: number): string | false {
  return countFault('coordinates', net.points, 3 * count) || countFault('weights', net.weights, count);
}

function nurbsCurveFault(curve: NurbsCurve): string | false {
  return knotFault(curve.knots, curve.degree + 1) || netFault(curve, curve.knots.length - curve.degree - 1);
}

const nurbsFields = { degree, knots: numbers, points: numbers, weights: weights.optional() };

export const nurbsCurve = fieldsOf<NurbsCurve>()(nurbsFields).check(rule(nurbsCurveFault)).meta({ id: 'NurbsCurve' });

export const nurbsSurface = fieldsOf<NurbsSurface>()({
  degreeU: degree,
  degreeV: degree,
  knotsU: numbers,
  knotsV: numbers,
  points: numbers,
  weights: weights.optional(),
}).check(
  rule(({ degreeU, degreeV, knotsU, knotsV, ...net }) => {
    const count = (knotsU.length - degreeU - 1) * (knotsV.length - degreeV - 1);
    return knotFault(knotsU, degreeU + 1) || knotFault(knotsV, degreeV + 1) || netFault(net, count);
  }),
);

function drawnFault({ points }: { points: number[] }): string | false {
  return packingFault('points', points) || (points.length < 6 && 'has fewer than two points');
}

function bezierFault(curve: BezierCurve): string | false {
  const segments = (curve.points.length / 3 - (curve.closed ? 0 : 1)) / curve.degree;
  if (!Number.isInteger(segments)) return `has points that do not make whole segments of degree ${curve.degree}`;
  return countFault('joints', curve.joints, curve.closed ? segments : segments + 1);
}

function maskFault({ mask }: SubdivisionCurve): string | false {
  return (mask.length === 0 || mask.length > MAX_MASK_LENGTH) && `needs a mask of 1 to ${MAX_MASK_LENGTH} numbers`;
}

const drawn = { points: numbers, closed: z.boolean() };

export const curveDefinition = z.discriminatedUnion('form', [
  fieldsOf<NurbsCurveDefinition>()({ form: z.literal('nurbs'), ...nurbsFields }).check(rule(nurbsCurveFault)),
  fieldsOf<HermiteCurve>()({ form: z.literal('hermite'), ...drawn, tangents: numbers }).check(
    rule((curve) => drawnFault(curve) || countFault('tangent coordinates', curve.tangents, curve.points.length)),
  ),
  fieldsOf<CatmullRomCurve>()({
    form: z.literal('catmullRom'),
    ...drawn,
    spacing: z.enum(['uniform', 'centripetal']),
  }).check(rule(drawnFault)),
  fieldsOf<BezierCurve>()({ form: z.literal('bezier'), degree, ...drawn, joints: z.array(continuity) }).check(
    rule((curve) => drawnFault(curve) || bezierFault(curve)),
  ),
  fieldsOf<SubdivisionCurve>()({
    form: z.literal('subdivision'),
    ...drawn,
    arity: z.literal(ARITIES),
    mask: numbers,
    geometric: z.enum(['centripetal', 'chordal', 'circle']).optional(),
  }).check(rule((curve) => drawnFault(curve) || maskFault(curve))),
]);
