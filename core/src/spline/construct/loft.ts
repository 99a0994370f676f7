import { ModelError } from '../../errors/model-error';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  mean,
  normalize,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { curveEnd, curvePoint, curveSize, curveStart, curveTangent } from '../curve/evaluate';
import { lineCurve } from '../curve/primitives';
import { evenSamples, mapCurvePoints } from '../curve/shape';
import { KINK_ANGLE } from '../kink-angles';
import { makeCompatible } from '../knots/compatible';
import { averagedBasis, interpolateInBasis, interpolatePeriodic } from '../knots/interpolate';
import { evenBreaks } from '../knots/knot-vector';
import { subSpline } from '../knots/range';
import { removeSpareKnots } from '../knots/remove';
import { curveToSpline, splineToSurface, type Spline } from '../knots/spline';
import type { NurbsCurve, NurbsSurface } from '../types';
import { alignSections } from './align-sections';
import {
  blendSmoothly,
  blendStraight,
  meanDistance,
  parametersOf,
  pinchedSections,
  sectionNormals,
  sectionSamples,
  type EndRows,
} from './sections/blend';
import { followLeads, type Lead } from './sections/leads';
import { closedWithin, pairSections, type Pairing, type SeamChoice } from './sections/pair-sections';
import { cutStrips, type Strip } from './sections/strips';
import { onUnitSquare, stripSurface, unlessShut } from './strip-surface';
import type { BuiltPatches } from './types';

export interface LoftEnd {
  /** The loft carries on to this point. */
  tip?: Vec3;
  /** The tip is a dome. */
  rounded?: boolean;
  lead?: Lead;
}

export interface LoftOptions {
  /** Straight joins neighbouring sections with ruled strips. */
  style?: 'smooth' | 'straight';
  /** Carries on from the last section to the first. */
  closed?: boolean;
  /** The start and the end. */
  ends?: LoftEnd[];
  /** One for each section. */
  choices?: SeamChoice[];
}

/** The spline through rows at parameters. When periodic, there is one more parameter than rows. */
export function interpolateRows(rows: number[][], parameters: number[], degree: number, rational: boolean): Spline {
  if (parameters.length > rows.length) return interpolatePeriodic(rows, parameters, degree, rational);
  const conditions = rows.map((value, i) => ({ t: parameters[i], value }));
  return interpolateInBasis(averagedBasis(parameters, degree), conditions, rational);
}

/** The exact surface with these curves as its isocurves at the values of v. u runs from 0 to 1. */
export function skin(sections: readonly NurbsCurve[], parameters: number[], degree: number): NurbsSurface {
  const splines = makeCompatible(sections.map(curveToSpline));
  const rows = splines.map((spline) => spline.rows.flat());
  return splineToSurface(interpolateRows(rows, parameters, degree, splines[0].rational), 'v', splines[0]);
}

/** One exact surface, for filling a gap: straight lines between points of equal parameter. */
export function ruledSurface(first: NurbsCurve, second: NurbsCurve, tolerance: number): NurbsSurface {
  const curves = alignSections([first, second]);
  stepWidths(
    curves.map((curve) => evenSamples(curve, 16)),
    false,
    tolerance,
  );
  return skin(curves, [0, 1], 1);
}

/** The mean distance from each section to the next. */
function stepWidths(samples: Vec3[][], cyclic: boolean, tolerance: number, hasStartTip = false): number[] {
  return samples.slice(0, cyclic ? undefined : -1).map((points, k) => {
    const next = (k + 1) % samples.length;
    const width = meanDistance(points, samples[next]);
    if (width > tolerance) return width;
    const [a, b] = [k, next].map((each) => (hasStartTip ? each : each + 1));
    throw new ModelError(`Curves ${a} and ${b} coincide. Move one of them or leave it out.`, [points[0]]);
  });
}

export function pairLoft(curves: readonly NurbsCurve[], { closed, choices }: LoftOptions, tolerance: number): Pairing {
  const point = curves.find((curve) => curveSize(curve) <= tolerance);
  if (point) {
    throw new ModelError('A section has no length. Only the first or the last may be a point.', [curveStart(point)]);
  }
  return pairSections(
    curves.map((curve) => closedWithin(curve, tolerance)),
    closed,
    choices,
  );
}

function withTips<T>(items: T[], [start, end]: LoftEnd[], itemAt: (tip: Vec3) => T): T[] {
  return [...(start.tip ? [itemAt(start.tip)] : []), ...items, ...(end.tip ? [itemAt(end.tip)] : [])];
}

/** Leaves the tip in the plane square to the line from there to the middle of the next section. */
function domeRows(strips: Strip[], samples: Vec3[][], end: number, width: number): EndRows[] {
  const [k, next] = end === 0 ? [0, 1] : [samples.length - 1, samples.length - 2];
  const [tip, axis] = [samples[k][0], normalize(subtract(mean(samples[next]), samples[k][0]))];
  const spoke = (point: Vec3): Vec3 => addScaled(subtract(point, tip), axis, -dot(subtract(point, tip), axis));
  const radius = samples[next].reduce((sum, point) => sum + length(spoke(point)), 0) / samples[next].length;
  // At twice the chord's pace the dome is a paraboloid, and arrives along the axis. Near the chord's own it is a sphere.
  const pace = Math.min(1.7, (1.17 * width) / radius) * (samples.length > 2 ? 1 : 2 / 1.7);
  return strips.map(({ curves }) => ({
    slope: unpackPoints(curves[next].points).flatMap((point) =>
      scale(spoke(point), (end === 0 ? pace : -pace) / width),
    ),
  }));
}

/** The inner sections at which the straight strips turn. */
function creasedSections(strips: Strip[]): number[] {
  const turnsAt = (curves: NurbsCurve[], k: number, u: number): boolean => {
    const [before, here, after] = curves.slice(k - 1, k + 2).map((curve) => curvePoint(curve, u));
    const tangent = curveTangent(curves[k], u);
    return angleBetween(cross(subtract(here, before), tangent), cross(subtract(after, here), tangent)) > KINK_ANGLE;
  };
  return [...strips[0].curves.keys()]
    .slice(1, -1)
    .filter((k) => strips.some(({ curves }) => evenBreaks(7).some((u) => turnsAt(curves, k, u))));
}

/** The surface through the sections in order. It contains them to within the deviation. */
export function loftCurves(
  curves: readonly NurbsCurve[],
  options: LoftOptions,
  tolerance: number,
): BuiltPatches & { pairing: Pairing } {
  const { style = 'smooth', closed = false } = options;
  const ends = (closed ? undefined : options.ends) ?? [{}, {}];
  // A first or last section of no length is a tip.
  const shrunk = [0, curves.length - 1].findIndex(
    (k, end) => curves.length > 1 && !ends[end].tip && curveSize(curves[k]) <= tolerance,
  );
  if (shrunk >= 0 && !closed) {
    const without = <T>(list: readonly T[]): T[] => (shrunk === 0 ? list.slice(1) : list.slice(0, curves.length - 1));
    const tipped = ends.with(shrunk, { tip: curveStart(curves[shrunk * (curves.length - 1)]) });
    return loftCurves(
      without(curves),
      { ...options, ends: tipped, choices: without(options.choices ?? []) },
      tolerance,
    );
  }
  if (withTips([...curves], ends, (tip) => lineCurve(tip, tip)).length < (closed ? 3 : 2)) {
    throw new ModelError(
      closed
        ? 'A closed loft needs at least three curves.'
        : 'A loft needs at least 2 curves. Add one, or let it end in a point.',
    );
  }
  const pairing = pairLoft(curves, options, tolerance);
  let strips = cutStrips(pairing, tolerance / 4).map((strip) => ({
    ...strip,
    curves: withTips(strip.curves, ends, (tip) => mapCurvePoints(strip.curves[0], () => tip)),
  }));
  const samples = sectionSamples(strips);
  const widths = stepWidths(samples, closed, tolerance, Boolean(ends[0].tip));
  const pinched = pinchedSections(strips, closed).filter((k) => k > 0);
  let splines: Spline[];
  let cuts = pinched;
  if (style === 'straight') {
    const ring = strips.map((strip) => ({
      ...strip,
      curves: [...strip.curves, ...strip.curves.slice(0, Number(closed))],
    }));
    splines = blendStraight(strips, widths);
    cuts = [...new Set([...pinched, ...creasedSections(ring)])].sort((a, b) => a - b);
  } else {
    const outer = [widths[0], widths[widths.length - 1]];
    const leads = ends.map(({ lead }) => lead);
    const led = leads.some(Boolean) ? followLeads(strips, leads, outer, pairing.closed) : undefined;
    strips = led?.strips ?? strips;
    const sections = withTips(pairing.curves, ends, (tip) => lineCurve(tip, tip));
    splines = blendSmoothly(strips, {
      widths,
      normals: sectionNormals(sections, samples, closed),
      ends: ends.map(({ rounded }, end) => (rounded ? domeRows(strips, samples, end, outer[end]) : led?.ends[end])),
    });
  }
  const breaks = [0, ...cuts, widths.length].map((k) => parametersOf(widths)[k]);
  const patches = strips.map(({ curves: [across] }, i) =>
    breaks.slice(1).map((to, row) => {
      const part = removeSpareKnots(subSpline(splines[i], breaks[row], to), 1e-8 * tolerance);
      return unlessShut(onUnitSquare(stripSurface(part, across)));
    }),
  );
  const closing = pairing.closed ? curves.map((curve) => distance(curveStart(curve), curveEnd(curve))) : [];
  const deviation = Math.max(...closing, ...strips.map((strip) => strip.deviation));
  return { patches, pairing, deviation: deviation > 1e-6 * tolerance ? deviation : 0 };
}
