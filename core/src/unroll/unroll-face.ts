import { ModelError } from '../errors/model-error';
import { boxOfPoints } from '../math/box';
import { worldToPlane } from '../math/plane';
import { distance, type Vec3 } from '../math/vec3';
import { edgeCurve } from '../shell/edges';
import { boundaryCurves, containsParameter, domainRect, faceLoops } from '../shell/face';
import type { Face } from '../shell/types';
import { curveEnd, curveSize, curveStart } from '../spline/curve/evaluate';
import { chainCurves, joinChain } from '../spline/curve/join';
import { evenSamples, mapCurvePoints } from '../spline/curve/shape';
import { distanceToCurves } from '../spline/curve/stray';
import { surfacePoint } from '../spline/surface/evaluate';
import { planeOf } from '../spline/surface/plane-of';
import { subSurface } from '../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../spline/types';
import { Development } from './development';
import { mapCurveOnFace, mapTrim } from './flat-curves';
import { leastStrainMap } from './least-strain';
import { refuseIfDoublyClosed, refuseIfOverlapping } from './refusals';
import { measureStrain } from './strain';
import type { FlatFace, FlatMap } from './types';

/** As a fraction of a face's size: how closely outlines are followed, and how far an exact development may tear. */
const PRECISION = 2e-7;

type Flattening = Omit<FlatFace, 'outline' | 'marks'> & { map: FlatMap };

const EXACT = { exact: true, stretch: 0, shrink: 0, strainMap: [] };

/** The part of the surface that the trims reach. */
function usedSurface(face: Face): NurbsSurface {
  const { min, max } = boxOfPoints(boundaryCurves(face).flatMap(({ points }) => points));
  const [u0, v0, u1, v1] = domainRect(face.surface);
  const [left, bottom] = [Math.max(u0, min[0]), Math.max(v0, min[1])];
  const [right, top] = [Math.min(u1, max[0]), Math.min(v1, max[1])];
  if (!(left < right && bottom < top)) throw new ModelError('It has no area.', [surfacePoint(face.surface, u0, v0)]);
  return subSurface(face.surface, [left, right], [bottom, top]);
}

function flattenCurved(face: Face, surface: NurbsSurface, precision: number): Flattening {
  refuseIfDoublyClosed(face);
  const development = new Development(surface);
  if (development.gap() <= precision) return { ...EXACT, map: (u, v) => development.frameAt(u, v).flat };
  const flat = leastStrainMap(surface, development, (u, v) => containsParameter(face, u, v));
  if (!flat) throw new ModelError('Its surface is too degenerate.', [curveStart(edgeCurve(face, 0, precision))]);
  return { exact: false, ...measureStrain(face, flat), map: (u, v) => surfacePoint(flat, u, v) };
}

/** Closed curves from the pieces of one loop. Poles go, and so does a seam that stays shut, as in a turned disc. */
function closeLoop(pieces: NurbsCurve[], tolerance: number): NurbsCurve[] {
  const long = pieces.filter((piece) => curveSize(piece) > tolerance);
  const ends = long.map((piece) => [curveStart(piece), curveEnd(piece)]);
  const retraces = (i: number, j: number): boolean =>
    i !== j &&
    distance(ends[i][0], ends[j][1]) <= tolerance &&
    distance(ends[i][1], ends[j][0]) <= tolerance &&
    evenSamples(long[i], 5).every((point) => distanceToCurves([long[j]], point) <= tolerance);
  const kept = long.filter((_, i) => !long.some((__, j) => retraces(i, j)));
  if (kept.length === 0) return [];
  // Imported trims may miss each other by more than the tolerance, and a loop is closed all the same.
  if (kept.length === long.length) return [joinChain({ curves: kept, closed: true })];
  return chainCurves(kept, 2 * tolerance).map(({ curves }) => joinChain({ curves, closed: true }));
}

/**
 * Lays a face flat with its front up: exactly if it is developable, and otherwise with the least strain. Those
 * stretches of `curves` that lie on it within the tolerance come along as marks.
 */
export function unrollFace(face: Face, curves: readonly NurbsCurve[], tolerance: number): FlatFace {
  const surface = usedSurface(face);
  const precision = Math.min(tolerance / 10, PRECISION * curveSize(surface));
  const plane = planeOf(surface, 1);
  const inPlane = (point: Vec3): Vec3 => {
    const [x, y] = plane ? worldToPlane(plane, point) : point;
    return [x, y, 0];
  };
  const { map, ...strain }: Flattening = plane
    ? { ...EXACT, map: (u, v) => inPlane(surfacePoint(surface, u, v)) }
    : flattenCurved(face, surface, precision);
  if (!plane) refuseIfOverlapping(face, map, 10 * precision);

  let edge = 0;
  const outline = faceLoops(face).flatMap((loop) => {
    const pieces = loop.curves.flatMap((trim) =>
      plane ? mapCurvePoints(edgeCurve(face, edge++, precision), inPlane) : mapTrim(trim, map, precision),
    );
    return closeLoop(pieces, 10 * precision);
  });
  const marks = [
    ...curves.flatMap((curve) => mapCurveOnFace(face, curve, map, tolerance)),
    ...(face.embedded?.curves ?? []).flatMap((curve) => mapTrim(curve, map, precision)),
  ].filter((mark) => evenSamples(mark, 7).some((point) => distanceToCurves(outline, point) > 2 * tolerance));
  const flat = { ...strain, outline, marks };
  return face.reversed ? moveFlatFace(flat, ([x, y]) => [x, -y, 0]) : flat;
}

export function moveFlatFace<T extends FlatFace>(face: T, move: (point: Vec3) => Vec3): T {
  return {
    ...face,
    outline: face.outline.map((curve) => mapCurvePoints(curve, move)),
    marks: face.marks.map((curve) => mapCurvePoints(curve, move)),
    strainMap: face.strainMap.map((line) => line.map((sample) => ({ ...sample, flat: move(sample.flat) }))),
  };
}
