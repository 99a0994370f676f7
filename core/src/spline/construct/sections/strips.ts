// Cuts paired sections into strips, and writes the pieces of each strip with the same knots and weights.

import { transformPoint, type Affine } from '../../../math/affine';
import { compose, invert } from '../../../math/affine-algebra';
import { cross, distance, dot, length, lerp, scale, subtract, unpackPoints, type Vec3 } from '../../../math/vec3';
import { closestPointOnCurve, refineOnCurve } from '../../curve/closest-point';
import { moveSeam } from '../../curve/corners';
import { curveDomain, curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from '../../curve/evaluate';
import { curveFeatures, isStraight } from '../../curve/features';
import { concatenateCurves } from '../../curve/join';
import { lineCurve } from '../../curve/primitives';
import { mapCurvePoints, spanSamples } from '../../curve/shape';
import { subCurve, withDomain } from '../../curve/split';
import { approximateRows, basisOnBreaks } from '../../knots/approximate';
import { breakpoints, evenBreaks, sampleParameters } from '../../knots/knot-vector';
import type { NurbsCurve } from '../../types';
import { SAME_PLACE } from './columns';
import { paced, speedsWithoutCreases, type EndSpeeds } from './end-speeds';
import { isPoint, normalOf, outlineOf, sectionRuler } from './outline';
import { parameterOf, type Pairing } from './pair-sections';

/** What lies between two columns: a curve on [0, 1] for each section. They differ only in their control points. */
export interface Strip {
  curves: NurbsCurve[];
  /** The largest distance found from the sections. */
  deviation: number;
}

/** Pieces that differ by less than this fraction of their size have the same shape. */
const SAME_SHAPE = 1e-7;

function pieceOf(curve: NurbsCurve, from: number, to: number, closed: boolean): NurbsCurve {
  const [start, end] = curveDomain(curve);
  const [a, b] = [from, to].map((at) => parameterOf(curve, at, closed));
  if (to - from <= SAME_PLACE) return lineCurve(curvePoint(curve, a), curvePoint(curve, a));
  if (closed && to - from > 1 - SAME_PLACE)
    return a === start && curveFeatures(curve).length === 0 ? curve : moveSeam(curve, a);
  if (!closed || a < b) return subCurve(curve, a, b);
  return b === start
    ? subCurve(curve, a, end)
    : concatenateCurves([subCurve(curve, a, end), subCurve(curve, start, b)]);
}

const pointAlong = (curve: NurbsCurve, fraction: number): Vec3 =>
  curvePoint(curve, sectionRuler(curve).parameterAt(fraction));

/** Three points that an affine map carries along with the curve: by its region if it is flat, or else by its length. */
const TRIANGLES: ((curve: NurbsCurve) => Vec3[] | undefined)[] = [
  (curve) => normalOf(curve) && [curveStart(curve), curveEnd(curve), outlineOf(curve).centroid],
  (curve) => (isCurveClosed(curve) ? [0, 0.37, 0.71] : [0, 1, 0.37]).map((at) => pointAlong(curve, at)),
];

function frameOf(corners: Vec3[] | undefined): Affine | undefined {
  if (!corners) return undefined;
  const [x, y] = [subtract(corners[1], corners[0]), subtract(corners[2], corners[0])];
  const area = length(cross(x, y));
  if (area <= 1e-4 * (dot(x, x) + dot(y, y))) return undefined;
  return { x, y, z: scale(cross(x, y), 1 / Math.sqrt(area)), offset: corners[0] };
}

/** A line or a point with the model's knots, at the pace at which the model moves along its own chord. */
function shadowOf(model: NurbsCurve, piece: NurbsCurve): NurbsCurve | undefined {
  const [from, to] = [curveStart(piece), curveEnd(piece)];
  if (isPoint(piece)) return mapCurvePoints(model, () => from);
  const [start, chord] = [curveStart(model), subtract(curveEnd(model), curveStart(model))];
  const advances = sampleParameters(model.degree, model.knots, 4).every(
    (t) => dot(curveTangent(model, t), chord) > 0.3 * length(chord),
  );
  if (!advances) return undefined;
  return mapCurvePoints(model, (point) => lerp(from, to, dot(subtract(point, start), chord) / dot(chord, chord)));
}

/** The piece as an affine image of the model, if it is one. */
function imageOf(model: NurbsCurve, piece: NurbsCurve): NurbsCurve | undefined {
  if (piece === model) return model;
  if (isPoint(piece) || isStraight(piece)) return shadowOf(model, piece);
  const limit = SAME_SHAPE * outlineOf(piece).radius;
  const liesOn = (a: NurbsCurve, b: NurbsCurve): boolean =>
    spanSamples(a, a.degree + 2).every((point) => closestPointOnCurve(b, point).distance <= limit);
  // Most sections are copies, moved or scaled, and those keep their own control points to the last digit.
  const agree = (a: number[] = [], b: number[] = []): boolean =>
    a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= 1e-12);
  for (const triangle of TRIANGLES) {
    const [from, to] = [frameOf(triangle(model)), frameOf(triangle(piece))];
    if (!from || !to) continue;
    const map = compose(to, invert(from));
    const image = mapCurvePoints(model, (point) => transformPoint(map, point));
    const own = unpackPoints(piece.points);
    const isCopy =
      agree(model.knots, piece.knots) &&
      agree(model.weights, piece.weights) &&
      unpackPoints(image.points).every((point, i) => distance(point, own[i]) <= limit);
    if (isCopy) return { ...model, points: piece.points };
    if (liesOn(image, piece) && liesOn(piece, image)) return image;
  }
  return undefined;
}

/**
 * Cubics that pass equal fractions of the pieces' lengths together, or that leave their ends at these speeds. They keep
 * the pieces' end tangents, since a fillet cannot run across even a slight kink.
 */
function fitTogether(pieces: NurbsCurve[], tolerance: number, speeds?: EndSpeeds): Strip {
  const lengths = pieces.map((piece) => (isPoint(piece) ? 0 : sectionRuler(piece).length));
  const [first, last] = speeds ?? [lengths, lengths];
  const pointOf = (i: number, t: number): Vec3 =>
    pointAlong(pieces[i], speeds && lengths[i] > 0 ? paced(t, first[i] / lengths[i], last[i] / lengths[i]) : t);
  const periodic = pieces.every((piece) => isPoint(piece) || (isCurveClosed(piece) && !curveFeatures(piece).length));
  const spans = Math.max(...pieces.map(({ degree, knots }) => breakpoints(degree, knots).length - 1));
  const basis = basisOnBreaks(3, evenBreaks(Math.max(periodic ? 8 : 2, Math.min(spans >> 1, 200))), periodic);
  const endSlopes = [first, last].map((each, end) =>
    pieces.flatMap((piece, i) => scale(curveTangent(piece, end), each[i])),
  );
  const rowAt = (t: number): number[] => pieces.flatMap((_, i) => pointOf(i, t));
  const { spline } = approximateRows(rowAt, basis, tolerance, periodic ? {} : { endSlopes });
  const curves = pieces.map((_, i) => ({
    degree: spline.degree,
    knots: spline.knots,
    points: spline.rows.flatMap((row) => row.slice(3 * i, 3 * i + 3)),
  }));
  const gaps = pieces.map((piece, i) => {
    const ruler = sectionRuler(piece);
    // Both the fit's spans and the piece's own, since either may be the finer.
    const own = sampleParameters(piece.degree, piece.knots, 3).map(ruler.fractionAt);
    return [...sampleParameters(3, spline.knots, 5), ...own].reduce(
      (most, at) => Math.max(most, refineOnCurve(curves[i], pointOf(i, at), at).distance),
      0,
    );
  });
  return { curves, deviation: Math.max(...gaps) };
}

function stripOf(pieces: NurbsCurve[], tolerance: number): Strip {
  const [model] = pieces
    .filter((piece) => !isPoint(piece) && !isStraight(piece))
    .sort((a, b) => a.points.length - b.points.length);
  if (!model) return { curves: pieces.map((piece) => lineCurve(curveStart(piece), curveEnd(piece))), deviation: 0 };
  const images: NurbsCurve[] = [];
  for (const piece of pieces) {
    const image = imageOf(model, piece);
    if (!image) return fitTogether(pieces, tolerance);
    images.push(image);
  }
  return { curves: images, deviation: 0 };
}

/** Exact where the pieces of a strip are lines or affine images of each other, as circles and ellipses are. */
export function cutStrips({ curves, closed, columns }: Pairing, tolerance: number): Strip[] {
  const pieces = columns.slice(0, closed ? undefined : -1).map((column, i) => {
    const next = columns.at(i + 1) ?? columns[0].map((at) => at + 1);
    return curves.map((curve, k) => withDomain(pieceOf(curve, column[k], next[k], closed), [0, 1]));
  });
  const strips = pieces.map((each) => stripOf(each, tolerance));
  return speedsWithoutCreases(strips, closed).map((speeds, i) =>
    speeds ? fitTogether(pieces[i], tolerance, speeds) : strips[i],
  );
}
