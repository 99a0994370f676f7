import { invertRising, monotoneMap } from '../../math/monotone-map';
import { lerp } from '../../math/vec3';
import { cornerParameters } from '../curve/corners';
import { curvePoint, curveSize } from '../curve/evaluate';
import { rulerOf } from '../curve/ruler';
import { subCurve } from '../curve/split';
import { strayFrom } from '../curve/stray';
import { approximateRows, basisOnBreaks } from '../knots/approximate';
import { makeCompatible } from '../knots/compatible';
import { interiorKnots, multiplicity, repeated } from '../knots/knot-vector';
import { curveToSpline, otherDirection, splineToSurface, surfaceBasis, surfaceToSpline } from '../knots/spline';
import { isocurve, transposeSurface } from '../surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../types';
import { EXACT } from './follow';
import { interpolateRows } from './loft';
import { layOutNetwork, type Strand } from './network-layout';
import type { BuiltSurface } from './types';

/** Where the crossings lie along a strand, from 0 to 1, by a measure of its parameter. */
function fractionsOf({ crossings }: Strand, measure: (t: number) => number): number[] {
  const [first, last] = [crossings[0], crossings[crossings.length - 1]].map(measure);
  return crossings.map((t) => (measure(t) - first) / (last - first));
}

const meanOf = (lists: number[][]): number[] =>
  lists[0].map((_, i) => lists.reduce((sum, list) => sum + list[i], 0) / lists.length);

/** How the curves of one family are run through together, for a parameter from 0 to 1. */
interface Timing {
  crossings: number[];
  corners: number[];
  parameters: ((at: number) => number)[];
}

/** The corners of a strand between one crossing and the next. */
function cornersIn({ curve, crossings }: Strand, cell: number): number[] {
  const margin = 1e-6 * (crossings[cell + 1] - crossings[cell]);
  return cornerParameters(curve).filter((t) => t > crossings[cell] + margin && t < crossings[cell + 1] - margin);
}

/** Curves whose own parameters agree at inner crossings are isocurves of some surface, which is then given back. */
function ownTiming(strands: Strand[], drawn: Strand[]): Timing | undefined {
  const own = drawn.map((strand) => fractionsOf(strand, (t) => t));
  const agree = own.every((fractions) => fractions.every((at, i) => Math.abs(at - own[0][i]) < 1e-7));
  const isPlain = ({ curve }: Strand): boolean =>
    curve.degree > 1 &&
    !curve.weights &&
    interiorKnots(curve.degree, curve.knots).every((t) => multiplicity(curve.knots, t) < curve.degree);
  if (own[0].length < 3 || !agree || !drawn.every(isPlain)) return undefined;
  const crossings = meanOf(own);
  return { crossings, corners: [], parameters: strands.map((strand) => monotoneMap(crossings, strand.crossings)) };
}

/** By length, with the crossings together, and the corners too where every curve has as many between two crossings. */
function timeFamily(strands: Strand[]): Timing {
  const drawn = strands.filter(({ curve }) => curveSize(curve) > 0);
  const own = ownTiming(strands, drawn);
  if (own) return own;
  const cells = [...drawn[0].crossings.keys()].slice(0, -1);
  const paired = cells.filter((cell) => new Set(drawn.map((strand) => cornersIn(strand, cell).length)).size === 1);
  const marked = (strand: Strand): Strand => ({
    ...strand,
    crossings: [...strand.crossings, ...paired.flatMap((cell) => cornersIn(strand, cell))].sort((a, b) => a - b),
  });
  const times = meanOf(drawn.map((strand) => fractionsOf(marked(strand), rulerOf(strand.curve).fractionAt)));
  const corners: number[] = [];
  const parameters = strands.map((strand) => {
    if (!drawn.includes(strand)) return () => 0;
    const ruler = rulerOf(strand.curve);
    const lengthAt = monotoneMap(times, marked(strand).crossings.map(ruler.fractionAt));
    corners.push(...cornerParameters(strand.curve).map((t) => invertRising(lengthAt, ruler.fractionAt(t))));
    return (at: number) => ruler.parameterAt(lengthAt(at));
  });
  const marks = marked(drawn[0]).crossings;
  return {
    crossings: times.filter((_, i) => drawn[0].crossings.includes(marks[i])),
    corners: corners
      .sort((a, b) => a - b)
      .filter((at, i, all) => at > 1e-6 && at < 1 - 1e-6 && (i === 0 || at - all[i - 1] > 1e-6)),
    parameters,
  };
}

/** The loft of one family, each curve timed to meet the other family at the common crossings. */
function loftFamily(
  strands: Strand[],
  { crossings, corners, parameters }: Timing,
  across: number[],
  tolerance: number,
): NurbsSurface {
  const rowAt = (at: number): number[] => strands.flatMap(({ curve }, i) => curvePoint(curve, parameters[i](at)));
  const pieces = strands.map(({ curve, crossings: own }) => subCurve(curve, own[0], own[own.length - 1]));
  const [shared] = makeCompatible(pieces.map(curveToSpline));
  let fit = approximateRows(rowAt, shared, Infinity);
  if (fit.deviation > EXACT * Math.max(...pieces.map(curveSize))) {
    const plain = crossings.filter((at) => corners.every((corner) => Math.abs(corner - at) > 1e-6));
    const breaks = [...plain, ...corners.flatMap((at) => repeated(at, 3))].sort((a, b) => a - b);
    fit = approximateRows(rowAt, basisOnBreaks(3, breaks), tolerance);
  }
  const curves = strands.map((_, i) => fit.spline.rows.flatMap((row) => row.slice(3 * i, 3 * i + 3)));
  return splineToSurface(interpolateRows(curves, across, 3, false), 'v', fit.spline);
}

/** How far the curves of a family lie from the isocurves that stand for them. */
function distanceToFamily(surface: NurbsSurface, fixed: Direction, strands: Strand[], values: number[]): number {
  const gaps = strands.map(({ curve, crossings }, i) => {
    const [piece, made] = [
      subCurve(curve, crossings[0], crossings[crossings.length - 1]),
      isocurve(surface, fixed, values[i]),
    ];
    return curveSize(piece) > 0 ? strayFrom([made], [piece]) : 0;
  });
  return Math.max(...gaps);
}

function shareKnots(surfaces: NurbsSurface[], direction: Direction): NurbsSurface[] {
  return makeCompatible(surfaces.map((surface) => surfaceToSpline(surface, direction))).map((spline, i) =>
    splineToSurface(spline, direction, surfaceBasis(surfaces[i], otherDirection(direction))),
  );
}

/**
 * The Gordon surface through a grid of curves, given in any order and direction: the sum of the lofts of both
 * families, less the surface through their crossings. What overhangs the grid is left out.
 */
export function networkSurface(curves: readonly NurbsCurve[], tolerance: number): BuiltSurface {
  const [rows, columns] = layOutNetwork(curves, tolerance);
  const timings = [rows, columns].map(timeFamily);
  const [u, v] = timings.map(({ crossings }) => crossings);
  const alongU = loftFamily(rows, timings[0], v, tolerance / 3);
  const alongV = loftFamily(columns, timings[1], u, tolerance / 3);
  const crossings = rows.map((row, j) =>
    columns.map((column, i) => {
      const [a, b] = [curvePoint(row.curve, row.crossings[i]), curvePoint(column.curve, column.crossings[j])];
      return lerp(a, b, 0.5);
    }),
  );
  const lines = crossings.map((points) => interpolateRows(points, u, 3, false));
  const grid = splineToSurface(
    interpolateRows(
      lines.map((line) => line.rows.flat()),
      v,
      3,
      false,
    ),
    'v',
    lines[0],
  );
  const [first, second, both] = shareKnots(shareKnots([alongU, transposeSurface(alongV), grid], 'u'), 'v');
  const points = first.points.map((value, i) => value + (second.points[i] - both.points[i]));
  const surface = { ...first, points };
  const deviation = Math.max(distanceToFamily(surface, 'v', rows, v), distanceToFamily(surface, 'u', columns, u));
  return { surface, deviation: deviation > 100 * EXACT * curveSize(first) ? deviation : 0 };
}
