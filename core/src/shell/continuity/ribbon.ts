import { ModelError } from '../../errors/model-error';
import { addScaled, distance, dot, mean, subtract, type Vec3 } from '../../math/vec3';
import { basisDerivatives, clampTo, findSpan, knotDomain, parameterAt } from '../../spline/basis';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import {
  curveDomain,
  curveEnd,
  curvePoint,
  curveSize,
  curveStart,
  curveTangent,
  isCurveClosed,
} from '../../spline/curve/evaluate';
import { concatenateSplines } from '../../spline/curve/join';
import { curveLength, parameterAtLength } from '../../spline/curve/length';
import { reverseCurve } from '../../spline/curve/split';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { reverseKnots, subSpline } from '../../spline/knots/range';
import { asRational, combineRows, splineToCurve, surfaceToSpline, type Spline } from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { boundaryCurve, edgeCurve, isoline, materialSide, type FaceEdge, type Isoline } from '../edges';
import { crossSection } from '../inspect/cross-section';
import { closestPointOnEdge } from '../locate';
import { isCollapsed, SIDES } from '../sides';

/**
 * How a face would carry on past an edge. The spline runs along the edge, and each row holds three homogeneous
 * points: the Bézier points of the parabola that leaves the edge with the face's first and second derivative.
 */
export interface Ribbon {
  spline: Spline;
  /** How far it may lie from the edge. */
  deviation: number;
}

/** A homogeneous point on the edge, and its first and second derivative outwards. */
export type Jet = [number[], number[], number[]];

export const jetOfRow = (row: number[]): Jet => {
  const points = [row.slice(0, 4), row.slice(4, 8), row.slice(8, 12)];
  return [points[0], combineRows(points, [-2, 2]), combineRows(points, [2, -4, 2])];
};

const rowOfJet = (jet: Jet): number[] => [...jet[0], ...combineRows(jet, [1, 0.5]), ...combineRows(jet, [1, 1, 0.5])];

/** The mean of a jet's derivative in space, over the rows. */
export function meanSpeed(jets: Jet[]): number {
  return average(jets.map((jet) => Math.hypot(...derivativeOf(jet))));
}

export const pointOf = ([x, y, z, w]: number[]): Vec3 => [x / w, y / w, z / w];
export const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function derivativeOf([point, first]: Jet): Vec3 {
  return addScaled(first.slice(0, 3) as Vec3, pointOf(point), -first[3]).map((value) => value / point[3]) as Vec3;
}

/** Exact along an isocurve, and otherwise within the tolerance. */
export function ribbonAlong(edge: FaceEdge, tolerance: number): Ribbon {
  const curve = edgeCurve(edge.face, edge.edge, tolerance);
  const collapsed = SIDES.some((side) => isCollapsed(edge.face.surface, side));
  if (curveSize(curve) <= (collapsed ? 1e-3 * tolerance : 0)) {
    throw new ModelError('That edge has shrunk to a point. Pick an edge that has a length.', [curveStart(curve)]);
  }
  const line = isoline(edge.face.surface, boundaryCurve(edge));
  return line ? { spline: exactRibbon(edge, line), deviation: 0 } : fittedRibbon(edge, curve, tolerance);
}

function exactRibbon(edge: FaceEdge, { fixed, value, from, to }: Isoline): Spline {
  const { surface } = edge.face;
  const outwards = materialSide(edge) * Math.sign(to - from) * (fixed === 'u' ? 1 : -1);
  const across = asRational(surfaceToSpline(surface, fixed));
  const at = clampTo(surfaceDomain(surface)[fixed], value);
  const span = findSpan(across.degree, across.knots, at, outwards > 0 ? 'before' : 'after');
  const stride = (outwards * (across.knots[span + 1] - across.knots[span])) / 4;
  const rows = across.rows.slice(span - across.degree, span + 1);
  const [values, slopes, bends] = basisDerivatives(across.degree, across.knots, span, at, 2).map((factors, order) =>
    combineRows(rows, factors).map((entry) => entry * stride ** order),
  );
  const jets = Array.from(
    { length: values.length / 4 },
    (_, i) => [values, slopes, bends].map((all) => all.slice(4 * i, 4 * i + 4)) as Jet,
  );
  const [degree, knots] = fixed === 'u' ? [surface.degreeV, surface.knotsV] : [surface.degreeU, surface.knotsU];
  const whole = { degree, knots, rows: levelWeights(jets).map(rowOfJet), rational: true };
  const part = subSpline(whole, Math.min(from, to), Math.max(from, to));
  return from < to ? part : reverseSpline(part);
}

/** Dividing by a function of the cross parameter keeps the shape. This one stops the weights from drifting outwards. */
function levelWeights(jets: Jet[]): Jet[] {
  const [slope, bend] = [1, 2].map((order) => average(jets.map((jet) => jet[order][3] / jet[0][3])));
  return jets.map((jet) => [
    jet[0],
    combineRows(jet, [-slope, 1]),
    combineRows(jet, [2 * slope ** 2 - bend, -2 * slope, 1]),
  ]);
}

/** Leaves the edge at right angles, at one speed all along. */
function fittedRibbon(edge: FaceEdge, curve: NurbsCurve, tolerance: number): Ribbon {
  const total = curveLength(curve);
  const width = total / 20;
  const rowAt = (fraction: number): number[] => {
    const { t } = closestPointOnEdge(edge, curvePoint(curve, parameterAtLength(curve, fraction * total)));
    const { point, outwards, curvature } = crossSection(edge, t);
    const scaled = (vector: Vec3, factor: number): number[] => [...vector.map((value) => value * factor), 0];
    return rowOfJet([[...point, 1], scaled(outwards, width), scaled(curvature, width ** 2)]);
  };
  const basis = basisOnBreaks(5, [0, 0.25, 0.5, 0.75, 1], isCurveClosed(curve));
  const { spline, deviation } = approximateRows(rowAt, basis, Math.min(tolerance, 1e-5 * total), {
    rational: true,
    maxRows: 200,
  });
  return { spline: subSpline(spline, 0, 1), deviation };
}

const reverseSpline = (spline: Spline): Spline => ({
  ...spline,
  knots: reverseKnots(spline.degree, spline.knots),
  rows: spline.rows.toReversed(),
});

export const ribbonEdge = (spline: Spline): NurbsCurve =>
  splineToCurve({ ...spline, rows: spline.rows.map((row) => row.slice(0, 4)) });

/** The ribbon turned to run the same way as a curve and, if both are closed, to start beside its start. */
export function alignRibbon(spline: Spline, guide: NurbsCurve): Spline {
  const own = ribbonEdge(spline);
  if (!isCurveClosed(own) || !isCurveClosed(guide)) {
    const [chord, guideChord] = [own, guide].map((curve) => subtract(curveEnd(curve), curveStart(curve)));
    const tangents = [own, guide].map((curve) => curveTangent(curve, parameterAt(curveDomain(curve), 0.5)));
    return (dot(chord, guideChord) || dot(tangents[0], tangents[1])) >= 0 ? spline : reverseSpline(spline);
  }
  const samples = (curve: NurbsCurve): Vec3[] =>
    Array.from({ length: 24 }, (_, i) => curvePoint(curve, parameterAtLength(curve, (i / 24) * curveLength(curve))));
  const [ownSamples, guideSamples] = [samples(own), samples(guide)];
  const target = addScaled(mean(ownSamples), subtract(curveStart(guide), mean(guideSamples)), 1);
  const [start, end] = knotDomain(spline.degree, spline.knots);
  const { t } = closestPointOnCurve(own, target);
  const atSeam = Math.min(t - start, end - t) < 1e-6 * (end - start);
  const reseamed = atSeam ? spline : concatenateSplines([subSpline(spline, t, end), subSpline(spline, start, t)]);
  const misfit = (curve: NurbsCurve): number =>
    average(samples(curve).map((point, i) => distance(point, guideSamples[i]) ** 2));
  const edge = ribbonEdge(reseamed);
  return misfit(edge) <= misfit(reverseCurve(edge)) ? reseamed : reverseSpline(reseamed);
}

/** The jets along a ribbon, scaled to a mean weight. */
export function ribbonJets({ rows }: Spline, weight: number): Jet[] {
  const factor = weight / average(rows.map((row) => row[3]));
  return rows.map((row) => jetOfRow(row.map((value) => value * factor)));
}

/**
 * The first `count` control points of a clamped B-spline that starts with this jet, taken at `speed` times its pace
 * and speeding up by `acceleration`. Neither changes the tangent plane or the curvature.
 */
export function pointsFromJet(
  jet: Jet,
  { degree, knots }: Pick<Spline, 'degree' | 'knots'>,
  count: number,
  speed: number,
  acceleration = 0,
): number[][] {
  const [near, far] = [knots[degree + 1] - knots[0], knots[degree + 2] - knots[0]];
  const bend = (near * far) / (degree * (degree - 1));
  const factors = [
    [1],
    [1, (speed * near) / degree],
    [1, (speed * (near + far)) / degree + acceleration * bend, speed ** 2 * bend],
  ];
  return factors.slice(0, count).map((row) => combineRows(jet, row));
}

export function requirePositiveWeights(rows: number[][], place: Vec3): void {
  if (rows.every((row) => row.every((value, i) => i % 4 < 3 || value > 0))) return;
  throw new ModelError(
    'The weights beside this edge vary too much to carry on from it. Rebuild the surface, or ask for G0.',
    [place],
  );
}
