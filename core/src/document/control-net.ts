import { memoize } from '../math/memoize';
import type { Face } from '../shell/types';
import type { CurveDefinition, HermiteCurve } from '../spline/types';
import type { Geometry } from './types';

/** A rectangular part of a control net; `indices` run u fastest. */
export interface NetGrid {
  columns: number;
  rows: number;
  indices: number[];
}

/**
 * Every point that can be dragged, packed xyz. NURBS faces follow each other. A Hermite curve gives
 * its points, then one handle each, a third of the tangent away.
 */
export function controlPoints(geometry: Geometry): number[] {
  if (geometry.kind === 'nurbs') return pointsOfFaces(geometry.faces);
  if (geometry.kind !== 'curve') return geometry.points;
  return geometry.curve.form === 'hermite' ? pointsAndHandles(geometry.curve) : geometry.curve.points;
}

const pointsOfFaces = memoize((faces: Face[]) => faces.flatMap((face) => face.surface.points));

const pointsAndHandles = memoize(({ points, tangents }: HermiteCurve) => [
  ...points,
  ...points.map((coordinate, i) => coordinate + tangents[i] / 3),
]);

/** Where each face's points start among the control points; one more entry closes the list. */
export const facePointStarts = memoize((faces: Face[]): number[] => {
  const starts = [0];
  faces.forEach((face, i) => starts.push(starts[i] + face.surface.points.length / 3));
  return starts;
});

/** The face that a control point of a NURBS object belongs to, and its index there. */
export function locateFacePoint(faces: Face[], point: number): { face: number; index: number } {
  const starts = facePointStarts(faces);
  let [low, high] = [0, faces.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= point) low = middle;
    else high = middle - 1;
  }
  return { face: low, index: point - starts[low] };
}

/** One grid per face or patch; none for curves and polygons. */
export const netGrids = memoize((geometry: Geometry): NetGrid[] => {
  if (geometry.kind === 'bezierSet') {
    return geometry.patches.map(({ degreeU, degreeV, indices }) => ({
      columns: degreeU + 1,
      rows: degreeV + 1,
      indices,
    }));
  }
  if (geometry.kind !== 'nurbs') return [];
  const starts = facePointStarts(geometry.faces);
  return geometry.faces.map(({ surface }, face) => {
    const columns = surface.knotsU.length - surface.degreeU - 1;
    const indices = Array.from({ length: starts[face + 1] - starts[face] }, (_, i) => starts[face] + i);
    return { columns, rows: indices.length / columns, indices };
  });
});

/** The grid's rows, then its columns. */
export function gridLines({ columns, rows, indices }: NetGrid): number[][] {
  return [
    ...Array.from({ length: rows }, (_, row) => indices.slice(row * columns, (row + 1) * columns)),
    ...Array.from({ length: columns }, (_, column) =>
      Array.from({ length: rows }, (_, row) => indices[row * columns + column]),
    ),
  ];
}

/** The lines of the control net, as pairs of control points. A line that two faces share comes twice. */
export function controlLines(geometry: Geometry): number[] {
  if (geometry.kind === 'curve') return curveLines(geometry.curve);
  if (geometry.kind === 'nurbs' || geometry.kind === 'bezierSet') {
    return netGrids(geometry).flatMap((grid) => gridLines(grid).flatMap(chain));
  }
  const lines: number[] = [];
  let start = 0;
  for (const size of geometry.faceSizes) {
    for (let k = 0; k < size; k++) lines.push(geometry.corners[start + k], geometry.corners[start + ((k + 1) % size)]);
    start += size;
  }
  return lines;
}

function curveLines(curve: CurveDefinition): number[] {
  const indices = Array.from({ length: curve.points.length / 3 }, (_, i) => i);
  if (curve.form === 'hermite') return indices.flatMap((i) => [i, i + indices.length]);
  return chain(curve.form !== 'nurbs' && curve.closed ? [...indices, 0] : indices);
}

function chain(indices: number[]): number[] {
  return indices.slice(1).flatMap((index, i) => [indices[i], index]);
}

export function faceCount(geometry: Geometry): number {
  if (geometry.kind === 'curve') return 0;
  if (geometry.kind === 'nurbs') return geometry.faces.length;
  return geometry.kind === 'bezierSet' ? geometry.patches.length : geometry.faceSizes.length;
}
