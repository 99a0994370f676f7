// The spline across the sections of every strip.

import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  mean,
  pointAt,
  scale,
  setPoint,
  subtract,
  type Vec3,
} from '../../../math/vec3';
import { curvePoint, curveTangent } from '../../curve/evaluate';
import { planeOfCurves } from '../../curve/shape';
import { clampedKnots, grevilleParameters, repeated } from '../../knots/knot-vector';
import { removeSpareKnots } from '../../knots/remove';
import { combineRows, type Spline } from '../../knots/spline';
import type { NurbsCurve } from '../../types';
import { heldSlope, planHolds, type Hold } from './blend-plan';
import { isPoint, normalOf, sectionRuler } from './outline';
import { chordsOf, sidedBends, solveSlopes, type Series } from './slopes';
import type { Strip } from './strips';

/** The first and perhaps the second derivative with which a strip must pass an end, as control points. */
export interface EndRows {
  slope: number[];
  bend?: number[];
}

export interface BlendRequest {
  /** The steps of the parameter between the sections; as many as there are sections if the series is a ring. */
  widths: number[];
  /** Of the sections' planes. */
  normals: Vec3[];
  /** For the first and the last section, one for each strip. */
  ends?: (EndRows[] | undefined)[];
}

/** Points of one curve for each strip. They are spread by length, so that seams and knots do not weigh in. */
function samplesOf(strips: readonly Strip[], curveOf: (strip: number) => NurbsCurve): Vec3[] {
  const count = Math.max(2, Math.ceil(32 / strips.length));
  return strips.flatMap(({ curves }, i) => {
    const ruler = sectionRuler(curves.find((curve) => !isPoint(curve)) ?? curves[0]);
    return Array.from({ length: count }, (_, j) => curvePoint(curveOf(i), ruler.parameterAt((j + 0.5) / count)));
  });
}

/** Matching points of every section. */
export const sectionSamples = (strips: readonly Strip[]): Vec3[][] =>
  strips[0].curves.map((_, k) => samplesOf(strips, (i) => strips[i].curves[k]));

export const meanDistance = (a: Vec3[], b: Vec3[]): number =>
  a.reduce((sum, point, i) => sum + distance(point, b[i]), 0) / a.length;

/** A section without a plane, such as a line, is taken to stand square to the path of its neighbours. */
export function sectionNormals(curves: readonly NurbsCurve[], samples: Vec3[][], cyclic: boolean): Vec3[] {
  const centres = samples.map(mean);
  const count = centres.length;
  const centreAt = (k: number): Vec3 => centres[cyclic ? (k + count) % count : Math.max(0, Math.min(count - 1, k))];
  const reach = cyclic ? 1 : 2;
  return curves.map((curve, k) => {
    const travel = subtract(centreAt(k + reach), centreAt(k - reach));
    const normal = normalOf(curve) ?? (isPoint(curve) ? undefined : planeOfCurves([curve], 1e-6, travel)?.normal);
    return normal ?? scale(travel, 1 / (length(travel) || 1));
  });
}

/**
 * Where a strip narrows to a corner, all its control points must move as one, or it would turn inside out beyond that
 * section. The strips beside it give way along their own tangents, which keeps flat sides flat.
 */
function closeFans(strips: readonly Strip[], k: number, rows: number[][]): void {
  const count = strips.length;
  const isCorner = (i: number): boolean => isPoint(strips[(i + count) % count].curves[k]);
  const last = (row: number[]): Vec3 => pointAt(row, row.length / 3 - 1);
  const ease = (i: number, change: Vec3, end: number): void => {
    const { degree, knots } = strips[i].curves[k];
    grevilleParameters(degree, knots).forEach((u, j) =>
      setPoint(rows[i], j, addScaled(pointAt(rows[i], j), change, end === 1 ? u : 1 - u)),
    );
  };
  for (let first = 0; first < count; first++) {
    if (!isCorner(first) || isCorner(first - 1)) continue;
    const fan: number[] = [];
    while (isCorner(first + fan.length)) fan.push((first + fan.length) % count);
    const [left, right] = [(first + count - 1) % count, (first + fan.length) % count];
    const [a, b] = [last(rows[left]), pointAt(rows[right], 0)];
    const [before, after] = [
      curveTangent(strips[left].curves[k], 1, 'before'),
      curveTangent(strips[right].curves[k], 0),
    ];
    const normal = cross(before, after);
    const along = dot(cross(subtract(b, a), after), normal) / dot(normal, normal);
    const shared = length(normal) > 0.05 ? addScaled(a, before, along) : lerp(a, b, 0.5);
    ease(left, subtract(shared, a), 1);
    ease(right, subtract(shared, b), 0);
    for (const i of fan) rows[i] = rows[i].map((_, j) => shared[j % 3]);
  }
}

/** Cubic pieces from the slopes, or with `bends` quintic ones. Knots that are not needed are left out. */
function toSpline({ rows, widths }: Series, slopes: number[][], bends: number[][] | undefined, size: number): Spline {
  const degree = bends ? 5 : 3;
  const handles = (k: number, step: number): number[][] => {
    const near = rows[k].map((value, i) => value + (step / degree) * slopes[k][i]);
    if (!bends) return [near];
    return [near, near.map((value, i) => value + (step / 5) * slopes[k][i] + (step ** 2 / 20) * bends[k][i])];
  };
  const pieces = widths.flatMap((width, i) => {
    const next = (i + 1) % rows.length;
    return [...handles(i, width), ...handles(next, -width).reverse(), rows[next]];
  });
  return removeSpareKnots(splineOn(widths, degree, [rows[0], ...pieces]), 1e-11 * size);
}

/** The parameter of each section, and for a ring one more. */
export function parametersOf(widths: readonly number[]): number[] {
  const parameters = [0];
  for (const width of widths) parameters.push(parameters[parameters.length - 1] + width);
  return parameters;
}

function splineOn(widths: number[], degree: number, rows: number[][]): Spline {
  const [, ...breaks] = parametersOf(widths);
  const inner = breaks.slice(0, -1).flatMap((v) => repeated(v, degree));
  return { degree, knots: clampedKnots(degree, inner, [0, breaks[breaks.length - 1]]), rows, rational: false };
}

export function blendStraight(strips: readonly Strip[], widths: number[]): Spline[] {
  return strips.map(({ curves }) => {
    const rows = parametersOf(widths).map((_, k) => curves[k % curves.length].points);
    return splineOn(widths, 1, rows);
  });
}

/** The inner sections at which some strip narrows to a corner. */
export function pinchedSections(strips: readonly Strip[], cyclic: boolean): number[] {
  const inner = [...strips[0].curves.keys()].slice(cyclic ? 0 : 1, cyclic ? undefined : -1);
  return inner.filter((k) => strips.some(({ curves }) => isPoint(curves[k])));
}

/** For each strip, a C2 spline whose rows are the control points of its curves. All strips blend by the same rule. */
export function blendSmoothly(strips: readonly Strip[], { widths, normals, ends = [] }: BlendRequest): Spline[] {
  const count = strips[0].curves.length;
  const cyclic = widths.length === count;
  if (widths.length === 1 && !ends.some(Boolean)) return blendStraight(strips, widths);
  const endAt = (k: number): EndRows[] | undefined => (k === 0 ? ends.at(0) : k === count - 1 ? ends.at(1) : undefined);
  const samples = sectionSamples(strips);
  const sampled: Series = { rows: samples.map((points) => points.flat()), widths, cyclic };
  const given = samples.map((_, k) => {
    const end = endAt(k);
    return end && samplesOf(strips, (i) => ({ ...strips[i].curves[0], points: end[i].slope })).flat();
  });
  const holds = planHolds(sampled, normals, given);
  const slopesOf = (series: Series, endSlope: (k: number) => number[] | undefined): number[][] => {
    const chords = chordsOf(series);
    const held = (hold: Hold | undefined, k: number): number[] | undefined =>
      hold ? heldSlope(hold, chords[(k + count - 1) % count], chords[k]) : endSlope(k);
    return solveSlopes(series, holds.map(held));
  };

  const series = strips.map(({ curves }) => ({ rows: curves.map(({ points }) => points), widths, cyclic }));
  const slopes = series.map((each, i) => slopesOf(each, (k) => endAt(k)?.[i].slope));
  const pinched = [...samples.keys()].filter((k) => strips.some(({ curves }) => isPoint(curves[k])) && !endAt(k));
  const inner = pinchedSections(strips, cyclic);
  // At an end a fan may open at once, unless it is still shut at the next section.
  const staysShut = (k: number): boolean =>
    strips.some(({ curves }) => isPoint(curves[k]) && isPoint(curves[k === 0 ? 1 : k - 1]));
  const closeAllFans = (derivatives: number[][][]): void => {
    for (const k of pinched.filter((each) => inner.includes(each) || staysShut(each))) {
      const rows = derivatives.map((each) => [...each[k]]);
      closeFans(strips, k, rows);
      rows.forEach((row, i) => (derivatives[i][k] = row));
    }
  };
  closeAllFans(slopes);
  const size = Math.max(...sampled.rows.flat().map(Math.abs));
  const isCubic = !holds.some(Boolean) && inner.length === 0 && !ends.some((end) => end?.[0].bend);
  if (isCubic) return series.map((each, i) => toSpline(each, slopes[i], undefined, size));

  // Quintics join with one curvature. At a hold it leans to the flatter side, so that a straight stretch stays straight.
  const shares = sidedBends(
    sampled,
    slopesOf(sampled, (k) => given[k]),
  ).map((sides) => {
    const [before, after] = sides.map((row) => Math.hypot(...row));
    return before + after > 0 ? before / (before + after) : 0.5;
  });
  const bends = series.map((each, i) =>
    sidedBends(each, slopes[i]).map((sides, k) => endAt(k)?.[i].bend ?? combineRows(sides, [1 - shares[k], shares[k]])),
  );
  closeAllFans(bends);
  return series.map((each, i) => toSpline(each, slopes[i], bends[i], size));
}
