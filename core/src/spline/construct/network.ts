import { monotoneMap } from '../../math/monotone-map';
import { distance, lerp } from '../../math/vec3';
import { curvePoint, curveSize } from '../curve/evaluate';
import { subCurve } from '../curve/split';
import { approximateRows, basisOnBreaks } from '../knots/approximate';
import { makeCompatible } from '../knots/compatible';
import { curveToSpline, otherDirection, splineToSurface, surfaceBasis, surfaceToSpline } from '../knots/spline';
import { transposeSurface } from '../surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../types';
import { derivedBasis, EXACT } from './follow';
import { interpolateRows } from './loft';
import { layOutNetwork, type Strand } from './network-layout';
import type { BuiltSurface } from './types';

/** Where the crossings lie from 0 to 1, averaged over a family. */
function commonCrossings(strands: Strand[]): number[] {
  const drawn = strands.filter(({ curve }) => curveSize(curve) > 0);
  const fraction = ({ crossings }: Strand, i: number): number =>
    (crossings[i] - crossings[0]) / (crossings[crossings.length - 1] - crossings[0]);
  return drawn[0].crossings.map((_, i) => drawn.reduce((sum, strand) => sum + fraction(strand, i), 0) / drawn.length);
}

/** The loft of one family, each curve timed to meet the other family at the common crossings. */
function loftFamily(strands: Strand[], crossings: number[], across: number[], tolerance: number): BuiltSurface {
  const timings = strands.map((strand) => monotoneMap(crossings, strand.crossings));
  const rowAt = (t: number): number[] => strands.flatMap(({ curve }, i) => curvePoint(curve, timings[i](t)));
  const pieces = strands.map(({ curve, crossings: own }) => subCurve(curve, own[0], own[own.length - 1]));
  const [shared] = makeCompatible(pieces.map(curveToSpline));
  let fit = approximateRows(rowAt, shared, Infinity);
  if (fit.deviation > EXACT * Math.max(...pieces.map(curveSize))) {
    const corners = derivedBasis(shared).knots.filter(
      (t, i, all) => t > 0 && t < 1 && (t === all[i - 1] || t === all[i + 1]),
    );
    const breaks = [...crossings.filter((t) => corners.every((corner) => Math.abs(corner - t) > 1e-6)), ...corners];
    fit = approximateRows(
      rowAt,
      basisOnBreaks(
        3,
        breaks.sort((a, b) => a - b),
      ),
      tolerance,
    );
  }
  const curves = strands.map((_, i) => fit.spline.rows.flatMap((row) => row.slice(3 * i, 3 * i + 3)));
  return {
    surface: splineToSurface(interpolateRows(curves, across, 3, false), 'v', fit.spline),
    deviation: fit.deviation,
  };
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
  const [u, v] = [commonCrossings(rows), commonCrossings(columns)];
  const alongU = loftFamily(rows, u, v, tolerance / 3);
  const alongV = loftFamily(columns, v, u, tolerance / 3);
  let gap = 0;
  const crossings = rows.map((row, j) =>
    columns.map((column, i) => {
      const [a, b] = [curvePoint(row.curve, row.crossings[i]), curvePoint(column.curve, column.crossings[j])];
      gap = Math.max(gap, distance(a, b));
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
  const [first, second, both] = shareKnots(
    shareKnots([alongU.surface, transposeSurface(alongV.surface), grid], 'u'),
    'v',
  );
  const points = first.points.map((value, i) => value + (second.points[i] - both.points[i]));
  const deviation = alongU.deviation + alongV.deviation + gap / 2;
  return { surface: { ...first, points }, deviation: deviation > EXACT * curveSize(first) ? deviation : 0 };
}
