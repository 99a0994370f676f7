import { boxDiagonal, boxesMeet } from '../../math/box';
import { addScaled, distance, dot, lerp, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt } from '../basis';
import type { HullTree } from '../hull-tree';
import type { NurbsCurve } from '../types';
import { closestPointOnCurve, curveTree, refineOnCurve } from './closest-point';
import { curveDerivatives, curveDomain, curvePoint, isCurveClosed } from './evaluate';
import { flattenAlong } from './shape';

export interface CurveCrossing {
  /** The parameters on the two curves. */
  first: number;
  second: number;
  /** Midway between the curves, which are `gap` apart there. */
  point: Vec3;
  gap: number;
}

type Node = HullTree<NurbsCurve>;

function visitLeafPairs(a: Node, b: Node, tolerance: number, visit: (a: NurbsCurve, b: NurbsCurve) => void): void {
  if (!boxesMeet(a.box, b.box, tolerance)) return;
  const [halvesA, halvesB] = [a.children(), b.children()];
  if (halvesA.length > 0 && (halvesB.length === 0 || boxDiagonal(a.box) >= boxDiagonal(b.box))) {
    for (const half of halvesA) visitLeafPairs(half, b, tolerance, visit);
  } else if (halvesB.length > 0) {
    for (const half of halvesB) visitLeafPairs(a, half, tolerance, visit);
  } else visit(a.spline, b.spline);
}

/** Slides along `a` to where it comes nearest to `b`, by Newton's method on the part of its speed across `b`. */
function approach(a: NurbsCurve, b: NurbsCurve, start: number): CurveCrossing {
  const domain = curveDomain(a);
  const rangeB = curveDomain(b);
  let t = start;
  let foot = refineOnCurve(b, curvePoint(a, t), parameterAt(rangeB, 0.5));
  for (let iteration = 0; iteration < 40 && foot.distance > 0; iteration++) {
    const [point, velocity] = curveDerivatives(a, t, 1);
    const along = curveDerivatives(b, foot.t, 1)[1];
    const sliding = !rangeB.includes(foot.t) && dot(along, along) > 0;
    const across = sliding ? addScaled(velocity, along, -dot(velocity, along) / dot(along, along)) : velocity;
    let step = clampTo(domain, t - dot(subtract(point, foot.point), across) / dot(across, across)) - t;
    if (!(Math.abs(step) > 1e-15 * (domain[1] - domain[0]))) break;
    let next = refineOnCurve(b, curvePoint(a, t + step), foot.t);
    for (let tries = 0; tries < 5 && next.distance >= foot.distance; tries++) {
      next = refineOnCurve(b, curvePoint(a, t + (step /= 3)), foot.t);
    }
    if (next.distance >= foot.distance) break;
    [t, foot] = [clampTo(domain, t + step), next];
  }
  return { first: t, second: foot.t, point: lerp(curvePoint(a, t), foot.point, 0.5), gap: foot.distance };
}

function nearPlaces(a: NurbsCurve, b: NurbsCurve, tolerance: number): CurveCrossing[] {
  const found: CurveCrossing[] = [];
  visitLeafPairs(curveTree(a), curveTree(b), tolerance, (pieceA, pieceB) => {
    // Two nearly straight pieces can still cross twice, and each end leads to its own crossing.
    found.push(...curveDomain(pieceA).map((start) => approach(pieceA, pieceB, start)));
  });
  return found.filter(({ gap }) => gap <= tolerance).sort((p, q) => p.first - q.first);
}

/**
 * Where two curves cross or touch within the tolerance, in order along the first. A contact gives its closest
 * place, and a stretch that both curves share gives its two ends.
 */
export function intersectCurves(a: NurbsCurve, b: NurbsCurve, tolerance: number): CurveCrossing[] {
  const staysNear = (from: number, to: number): boolean =>
    [0.3, 0.5, 0.8].every(
      (part) => closestPointOnCurve(b, curvePoint(a, from + (to - from) * part)).distance <= tolerance,
    );
  const contacts: CurveCrossing[][] = [];
  nearPlaces(a, b, tolerance).forEach((place, i, all) => {
    if (i > 0 && staysNear(all[i - 1].first, place.first)) contacts[contacts.length - 1].push(place);
    else contacts.push([place]);
  });
  const [start, end] = curveDomain(a);
  if (contacts.length > 1 && isCurveClosed(a)) {
    const [head, tail] = [contacts[0], contacts[contacts.length - 1]];
    if (staysNear(start, head[0].first) && staysNear(tail[tail.length - 1].first, end)) {
      head.unshift(...tail);
      contacts.pop();
    }
  }
  return contacts.flatMap((places) => {
    const exact = places.filter(({ gap }) => gap <= 1e-6 * tolerance);
    const [first, last] = [exact[0], exact[exact.length - 1]];
    if (exact.length > 1 && distance(first.point, last.point) > 10 * tolerance) return [first, last];
    return [places.reduce((best, place) => (place.gap < best.gap ? place : best))];
  });
}

/** Where a curve crosses itself, with `first` below `second`. The seam of a closed curve does not count. */
export function selfIntersections(curve: NurbsCurve, tolerance: number): CurveCrossing[] {
  const [start, end] = curveDomain(curve);
  const strays = (from: number, to: number, point: Vec3): boolean =>
    [0.25, 0.5, 0.75].some((part) => distance(curvePoint(curve, from + (to - from) * part), point) > 2 * tolerance);
  const found: CurveCrossing[] = [];
  visitLeafPairs(curveTree(curve), curveTree(curve), tolerance, (a, b) => {
    if (a.knots[0] >= b.knots[0]) return;
    for (const place of curveDomain(a).map((t) => approach(a, b, t))) {
      const { first, second, point, gap } = place;
      if (gap > tolerance || !strays(first, second, point)) continue;
      if (isCurveClosed(curve, tolerance) && !strays(start, first, point) && !strays(second, end, point)) continue;
      if (found.every((other) => distance(other.point, point) > 2 * tolerance)) found.push(place);
    }
  });
  return found.sort((p, q) => p.first - q.first);
}

/** Where the curves seem to cross when seen along a direction. The points lie on the first curve. */
export function apparentIntersections(
  a: NurbsCurve,
  b: NurbsCurve,
  direction: Vec3,
  tolerance: number,
): CurveCrossing[] {
  return intersectCurves(flattenAlong(a, direction), flattenAlong(b, direction), tolerance).map((place) => ({
    ...place,
    point: curvePoint(a, place.first),
  }));
}
