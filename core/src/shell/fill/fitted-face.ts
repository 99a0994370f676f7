import { ModelError } from '../../errors/model-error';
import { solveBanded } from '../../math/linear-system';
import type { SparseRow } from '../../math/sparse-least-squares';
import { addScaled, cross, distance, dot, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { curveSize } from '../../spline/curve/evaluate';
import { flattenAlong, spanSamples } from '../../spline/curve/shape';
import { basisRow } from '../../spline/knots/interpolate';
import { breakpoints, grevilleParameters, uniformKnots } from '../../spline/knots/knot-vector';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import type { Face } from '../types';
import { facesWithinLoops, fitPlane } from './planar-faces';

/** Tried in turn, each way. */
const SPAN_COUNTS = [4, 8, 16, 32];
/** The weight of bending against that of a sample: enough to settle the inside, too little to pull the border. */
const STIFFNESS = 1e-5;

export interface FilledLoop {
  face: Face;
  /** How far its border lies from the curves. */
  deviation: number;
}

/**
 * A trimmed face within a loop and its holes: flat if they are, and otherwise the thin plate through them, as heights
 * over their mean plane. It cannot fold, whatever the outline. Loops that cross when seen on that plane are refused.
 */
export function fittedFace(loops: NurbsCurve[][], tolerance: number): FilledLoop {
  const { plane } = fitPlane(loops[0]);
  const shadows = loops.map((loop) => loop.map((curve) => flattenAlong(curve, plane.normal, plane.origin)));
  const [flat, ...others] = facesWithinLoops(shadows, tolerance);
  if (others.length > 0) throw new ModelError('The loops do not lie inside each other.', [plane.origin]);
  const [origin, right, top] = unpackPoints(flat.surface.points);
  const [alongU, alongV] = [subtract(right, origin), subtract(top, origin)];
  const up = normalize(cross(alongU, alongV));
  const local = (point: Vec3): Vec3 =>
    [alongU, alongV, up].map((axis) => dot(subtract(point, origin), axis) / dot(axis, axis)) as Vec3;
  const samples = (perSize: number): Vec3[] =>
    loops.flat().flatMap((curve) => {
      const spans = breakpoints(curve.degree, curve.knots).length - 1;
      return spanSamples(curve, 2 + Math.ceil((perSize * curveSize(curve)) / (spans * curveSize(flat.surface))));
    });
  const checks = samples(277);
  const worstOn = (surface: NurbsSurface): { place: Vec3; miss: number } =>
    checks
      .map((place) => ({ place, miss: distance(place, surfacePoint(surface, local(place)[0], local(place)[1])) }))
      .reduce((a, b) => (b.miss > a.miss ? b : a));

  let [surface, worst] = [flat.surface, worstOn(flat.surface)];
  for (const spans of SPAN_COUNTS) {
    if (worst.miss <= tolerance / 2) break;
    const knots = uniformKnots(3, spans + 3);
    const heights = plateHeights(knots, samples(24 * spans).map(local));
    const places = grevilleParameters(3, knots);
    const points = places.flatMap((v, j) =>
      places.flatMap((u, i) =>
        addScaled(addScaled(addScaled(origin, alongU, u), alongV, v), up, heights[j * places.length + i]),
      ),
    );
    surface = { degreeU: 3, degreeV: 3, knotsU: knots, knotsV: knots, points };
    worst = worstOn(surface);
  }
  if (worst.miss <= tolerance) return { face: { ...flat, surface }, deviation: worst.miss };
  throw new ModelError('The outline is too steep at the marked point for one face. Divide it with another curve.', [
    worst.place,
  ]);
}

/** The control values, u fastest, that fit samples (u, v, height) by least squares with the least bending. */
function plateHeights(knots: number[], samples: Vec3[]): number[] {
  const count = knots.length - 4;
  const reach = 3 * count + 3;
  const equations = Array.from({ length: count * count }, (_, row) => {
    const first = Math.max(0, row - reach);
    return { first, coefficients: new Array<number>(Math.min(count * count, row + reach + 1) - first).fill(0) };
  });
  const right = equations.map(() => [0]);
  const require = (row: SparseRow, value: number, weight: number): void => {
    for (const [i, a] of row) {
      right[i][0] += weight * a * value;
      for (const [j, b] of row) equations[i].coefficients[j - equations[i].first] += weight * a * b;
    }
  };
  const rowAt = (u: number, v: number, orderU = 0, orderV = 0): SparseRow => {
    const [inU, inV] = [basisRow({ degree: 3, knots }, u, orderU), basisRow({ degree: 3, knots }, v, orderV)];
    return inV.coefficients.flatMap((b, j) =>
      inU.coefficients.map((a, i): SparseRow[number] => [(inV.first + j) * count + inU.first + i, a * b]),
    );
  };
  for (const [u, v, height] of samples) require(rowAt(u, v), height, 1);
  const spans = count - 3;
  const places = Array.from({ length: 2 * spans }, (_, i) => (i + 0.5) / (2 * spans));
  for (const u of places) {
    for (const v of places) {
      for (const order of [0, 1, 2])
        require(rowAt(u, v, order, 2 - order), 0, ((order === 1 ? 2 : 1) * STIFFNESS) / spans ** 4);
    }
  }
  return solveBanded(equations, right)?.flat() ?? right.map(() => 0);
}
