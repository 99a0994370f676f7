import { ModelError } from '../../errors/model-error';
import { add, cross, dot, length, normalize, perpendicular, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { smoothPieces } from '../curve/corners';
import { curveSize, curveStart } from '../curve/evaluate';
import type { Chain } from '../curve/join';
import { curveCentre, flattenAlong, planeOfCurves, spanSamples } from '../curve/shape';
import { requirePositive } from '../../errors/require';
import type { NurbsCurve, NurbsSurface } from '../types';
import { EXACT } from './follow';

/** Exact. u is the curve's parameter, and v runs from 0 to 1 along the offset. */
export function extrudeCurve(curve: NurbsCurve, offset: Vec3): NurbsSurface {
  requirePositive(length(offset), 'distance');
  const points = unpackPoints(curve.points);
  const sideways = (point: Vec3): number => length(cross(subtract(point, points[0]), normalize(offset)));
  if (points.every((point) => sideways(point) <= EXACT * curveSize(curve))) {
    throw new ModelError('The curve runs along the extrusion, which gives no area. Choose another direction.', [
      points[0],
    ]);
  }
  return {
    degreeU: curve.degree,
    degreeV: 1,
    knotsU: curve.knots,
    knotsV: [0, 0, 1, 1],
    points: [...curve.points, ...points.flatMap((point) => add(point, offset))],
    ...(curve.weights && { weights: [...curve.weights, ...curve.weights] }),
  };
}

/** Refuses a run of curves whose extrusion would have a face of no area, or would lie on itself. */
export function requireSweptArea({ curves, closed }: Chain, offset: Vec3, tolerance: number): void {
  requirePositive(length(offset), 'distance');
  const pieces = curves.flatMap(smoothPieces);
  const plane = planeOfCurves(curves, tolerance, perpendicular(offset));
  const isInPlane = plane && Math.abs(dot(plane.normal, offset)) <= Math.min(tolerance, 1e-3 * length(offset));
  if (isInPlane && closed) {
    throw new ModelError('The direction lies in the plane of the curve, which gives no volume. Choose another.', [
      curveStart(curves[0]),
    ]);
  }
  const edgeOn = pieces.find(
    (piece) => curveSize(flattenAlong(piece, offset)) <= Math.min(tolerance, 1e-3 * curveSize(piece)),
  );
  if (edgeOn) {
    throw new ModelError('The curve runs along the extrusion here, which gives no area. Choose another direction.', [
      curveCentre(edgeOn),
    ]);
  }
  if (!isInPlane) return;
  const samples = curves.flatMap((curve) => spanSamples(curve, 16));
  const across = samples.map((point) => dot(point, normalize(cross(plane.normal, offset))));
  const turns = [Math.max(...across), Math.min(...across)].filter((extreme) =>
    [across[0], across[across.length - 1]].every((end) => Math.abs(end - extreme) > tolerance),
  );
  const heading = Math.sign(across[across.length - 1] - across[0]);
  let farthest = 0;
  const backwards = across.some((value, i) => {
    if (heading * (value - across[farthest]) > 0) farthest = i;
    return heading * (across[farthest] - value) > tolerance;
  });
  if (!backwards && turns.length === 0) return;
  throw new ModelError(
    'The direction lies in the plane of the curve, so the surface would fold back at the marked point. Choose another.',
    [samples[turns.length > 0 ? across.indexOf(turns[0]) : farthest]],
  );
}
