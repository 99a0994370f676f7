import { ModelError } from '../../errors/model-error';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  pointAt,
  setPoint,
  subtract,
  type Vec3,
} from '../../math/vec3';
import { smoothPieces } from '../curve/corners';
import { curveEnd, curveSize, curveStart } from '../curve/evaluate';
import { isStraight } from '../curve/features';
import { chainCurves } from '../curve/join';
import { lineCurve } from '../curve/primitives';
import { mapCurvePoints, planeOfCurves } from '../curve/shape';
import { clampCurve, reverseCurve, withDomain } from '../curve/split';
import { CORNER_ANGLE } from '../kink-angles';
import { makeCompatible } from '../knots/compatible';
import { grevilleParameters } from '../knots/knot-vector';
import { curveToSpline, splineToCurve } from '../knots/spline';
import type { NurbsCurve, NurbsSurface } from '../types';
import { EXACT } from './follow';
import { ruledSurface } from './loft';
import type { BuiltSurface } from './types';

/**
 * The Coons patch of two to four curves, in any order and direction; one curve stands for the pieces between its
 * corners. Two that meet at one end slide along each other, and a missing side is straight. The border is exact,
 * except that ends within the tolerance meet halfway.
 */
export function boundaryPatch(input: readonly NurbsCurve[], tolerance: number): BuiltSurface {
  const curves = input.length === 1 ? smoothPieces(input[0]) : input;
  if (curves.length < 2 || curves.length > 4) {
    throw new ModelError(
      `A patch needs two to four boundary curves, not ${curves.length}. Split or join curves to suit.`,
    );
  }
  const chains = chainCurves(curves, tolerance);
  const [{ curves: sides, closed }] = chains;
  if (curves.length === 2 && (chains.length === 2 || closed)) {
    return { surface: ruledSurface(curves[0], curves[1], tolerance), deviation: 0 };
  }
  if (chains.length > 1 || (sides.length === 4 && !closed)) {
    const loose = chains.flatMap((chain) => [
      curveStart(chain.curves[0]),
      curveEnd(chain.curves[chain.curves.length - 1]),
    ]);
    throw new ModelError('The curves do not meet end to end. Snap the marked ends together.', loose);
  }
  const [first, last] = [curveStart(sides[0]), curveEnd(sides[sides.length - 1])];
  const loop = [...sides];
  if (sides.length === 2) {
    const corner = curveEnd(sides[0]);
    loop.push(
      ...[last, first].map((to, i) =>
        reverseCurve(mapCurvePoints(sides[i], (point) => add(point, subtract(to, corner)))),
      ),
    );
  } else if (sides.length === 3 && closed) {
    // Two straight sides leave a patch no room to flatten between them, so its pole goes to the next corner.
    if (isStraight(sides[0]) && isStraight(sides[2]) && !planeOfCurves(sides, EXACT * curveSize(sides[1])))
      loop.push(...loop.splice(0, 1));
    const pole = curveEnd(loop[2]);
    loop.push(lineCurve(pole, pole));
  } else if (sides.length === 3) loop.push(lineCurve(last, first));
  const gap = Math.max(...loop.map((side, i) => distance(curveEnd(side), curveStart(loop[(i + 1) % 4]))));
  return { surface: coonsPatch(loop), deviation: gap > EXACT * curveSize(sides[0]) ? gap / 2 : 0 };
}

/** The same shape on [0, 1] with both end weights 1, by a Möbius change of parameter. */
function withUnitEnds(curve: NurbsCurve): NurbsCurve {
  const { degree, knots, points, weights } = withDomain(clampCurve(curve), [0, 1]);
  if (!weights) return { degree, knots, points };
  const skew = (weights[weights.length - 1] / weights[0]) ** (1 / degree);
  const divisor = (t: number): number => 1 + (skew - 1) * t;
  return {
    degree,
    points,
    knots: knots.map((t) => (t === 1 ? 1 : (skew * t) / divisor(t))),
    weights: weights.map((weight, i) =>
      knots.slice(i + 1, i + degree + 1).reduce((w, t) => w / divisor(t), weight / weights[0]),
    ),
  };
}

/**
 * A three-sided Coons patch comes to a point like a cone, which has no normal and takes no wall. This bends it into the
 * plane of the two sides that meet there, by an amount that fades towards the third.
 */
function flattenPole(points: number[], alongU: number[]): void {
  const rows = points.length / 3 / alongU.length;
  const spoke = (row: number): Vec3 => subtract(pointAt(points, row * alongU.length + 1), pointAt(points, 0));
  const across = cross(normalize(spoke(0)), normalize(spoke(rows - 1)));
  if (alongU.length < 3 || !(length(across) > CORNER_ANGLE)) return;
  const normal = normalize(across);
  const fade = (u: number): number => u * (1 - u) ** 2;
  for (let row = 1; row < rows - 1; row++) {
    const lift = dot(spoke(row), normal) / fade(alongU[1]);
    alongU.forEach((u, i) => {
      const index = row * alongU.length + i;
      setPoint(points, index, addScaled(pointAt(points, index), normal, -lift * fade(u)));
    });
  }
}

/** Blending control points at their Greville parameters is the same as blending the curves. */
function coonsPatch(loop: NurbsCurve[]): NurbsSurface {
  const facing = (side: NurbsCurve, opposite: NurbsCurve): NurbsCurve[] =>
    makeCompatible([side, opposite].map(withUnitEnds).map(curveToSpline)).map(splineToCurve);
  const [bottom, top] = facing(loop[0], reverseCurve(loop[2]));
  const [left, right] = facing(reverseCurve(loop[3]), loop[1]);
  const corners = loop.map((side, i) => lerp(curveStart(side), curveEnd(loop[(i + 3) % 4]), 0.5));
  // A side with no length is a pole, whose corners must be one point.
  if (curveSize(loop[3]) === 0) corners[3] = corners[0];
  const pinned = (side: NurbsCurve, from: Vec3, to: Vec3): number[] =>
    from === to ? mapCurvePoints(side, () => from).points : [...from, ...side.points.slice(3, -3), ...to];
  const [south, east] = [pinned(bottom, corners[0], corners[1]), pinned(right, corners[1], corners[2])];
  const [north, west] = [pinned(top, corners[3], corners[2]), pinned(left, corners[0], corners[3])];
  const [alongU, alongV] = [bottom, left].map(({ degree, knots }) => grevilleParameters(degree, knots));
  const points = alongV.flatMap((v, j) =>
    alongU.flatMap((u, i) => {
      if (v === 0 || v === 1) return pointAt(v === 0 ? south : north, i);
      if (u === 0 || u === 1) return pointAt(u === 0 ? west : east, j);
      const bilinear = lerp(lerp(corners[0], corners[1], u), lerp(corners[3], corners[2], u), v);
      return add(
        lerp(pointAt(south, i), pointAt(north, i), v),
        subtract(lerp(pointAt(west, j), pointAt(east, j), u), bilinear),
      );
    }),
  );
  if (corners[3] === corners[0]) flattenPole(points, alongU);
  const blend = (a: NurbsCurve, b: NurbsCurve, i: number, t: number): number =>
    (1 - t) * (a.weights?.[i] ?? 1) + t * (b.weights?.[i] ?? 1);
  const weights = alongV.flatMap((v, j) => alongU.map((u, i) => blend(bottom, top, i, v) * blend(left, right, j, u)));
  const rational = [bottom, top, left, right].some((side) => side.weights);
  return {
    degreeU: bottom.degree,
    degreeV: left.degree,
    knotsU: bottom.knots,
    knotsV: left.knots,
    points,
    ...(rational && { weights }),
  };
}
