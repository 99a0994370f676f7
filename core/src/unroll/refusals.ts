import { ModelError } from '../errors/model-error';
import { cross, distance, subtract, type Vec3 } from '../math/vec3';
import { containsParameter, faceLoops } from '../shell/face';
import { isCollapsed } from '../shell/sides';
import type { Face, PatchSide } from '../shell/types';
import { parameterAt } from '../spline/basis';
import { curveSize } from '../spline/curve/evaluate';
import { evenSamples } from '../spline/curve/shape';
import { evenBreaks } from '../spline/knots/knot-vector';
import { surfaceDomain, surfacePoint } from '../spline/surface/evaluate';
import type { FlatMap } from './types';

const FRACTIONS = evenBreaks(16, [0.03, 0.97]);
const OUTLINE_SAMPLES = 400;

/** One seam can be cut open. A ring has two, and a ball has no border from which to cut. */
export function refuseIfDoublyClosed(face: Face): void {
  const { surface } = face;
  const { u, v } = surfaceDomain(surface);
  const along = (side: PatchSide): [number, number][] =>
    FRACTIONS.map((t) =>
      side % 2 === 0 ? [parameterAt(u, t), v[side / 2]] : [u[side === 1 ? 1 : 0], parameterAt(v, t)],
    );
  const contains = (at: [number, number]): boolean => containsParameter(face, ...at, 1e-6);
  const isPole = (side: PatchSide): boolean => isCollapsed(surface, side) && along(side).some(contains);
  const seamBetween = (first: PatchSide, second: PatchSide): Vec3 | undefined => {
    const [near, far] = [along(first), along(second)];
    const meets = (at: [number, number], i: number): boolean =>
      distance(surfacePoint(surface, ...at), surfacePoint(surface, ...far[i])) <= 1e-7 * curveSize(surface);
    const shared = near.every(meets) ? near.filter((at, i) => contains(at) && contains(far[i])) : [];
    return shared.length > 0 ? surfacePoint(surface, ...shared[shared.length >> 1]) : undefined;
  };
  const [seamU, seamV] = [seamBetween(3, 1), seamBetween(0, 2)];
  const place = (seamU && (seamV ?? (isPole(0) && isPole(2))) && seamU) || (isPole(1) && isPole(3) && seamV);
  if (place) throw new ModelError('It is closed both ways, like a ball or a ring. Split it first.', [place]);
}

/** A strip that winds round more than once would be cut through itself. */
export function refuseIfOverlapping(face: Face, map: FlatMap, tolerance: number): void {
  const leftOf = (a: Vec3, b: Vec3, point: Vec3): number =>
    cross(subtract(b, a), subtract(point, a))[2] / distance(a, b);
  const straddles = (a: Vec3, b: Vec3, c: Vec3, d: Vec3): boolean => {
    const [first, second] = [leftOf(a, b, c), leftOf(a, b, d)];
    return first * second < 0 && Math.min(Math.abs(first), Math.abs(second)) > tolerance;
  };
  for (const { curves } of faceLoops(face).filter(({ hole }) => !hole)) {
    const places = curves.flatMap((curve) => evenSamples(curve, Math.ceil(OUTLINE_SAMPLES / curves.length)));
    const points = places.map(([u, v]) => map(u, v));
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      for (let j = i + 2; j < points.length; j++) {
        if (!straddles(a, b, points[j - 1], points[j]) || !straddles(points[j - 1], points[j], a, b)) continue;
        const place = surfacePoint(face.surface, places[i][0], places[i][1]);
        throw new ModelError('Laid flat, it would overlap itself at the marked point. Split it first.', [place]);
      }
    }
  }
}
