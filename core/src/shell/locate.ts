import { boxDiagonal } from '../math/box';
import { memoize } from '../math/memoize';
import type { Ray } from '../math/plane';
import { distance, dot, subtract, type Vec3 } from '../math/vec3';
import { parameterAt } from '../spline/basis';
import { curvePoint } from '../spline/curve/evaluate';
import { closestPointOnSurface, refineOnSurface, type SurfacePosition } from '../spline/surface/closest-point';
import { surfaceDomain, surfacePoint } from '../spline/surface/evaluate';
import { patchTree } from '../spline/surface/patch-tree';
import { intersectRay, type RayHit } from '../spline/surface/ray-hit';
import { boundaryCurve, smoothStretches, velocityOnSurface, type FaceEdge } from './edges';
import { boundaryCurves, containsParameter, netBox } from './face';
import type { Face } from './types';

export type OnFace<Position> = Position & { face: number };

export interface EdgePosition extends SurfacePosition {
  /** The parameter on the boundary curve. */
  t: number;
}

/** Where the ray meets what is left of the faces after trimming, nearest first. */
export function intersectFaces(faces: readonly Face[], ray: Ray, from = 0): OnFace<RayHit>[] {
  return faces
    .flatMap((face, index) =>
      intersectRay(face.surface, ray, from)
        .filter(({ u, v }) => containsParameter(face, u, v))
        .map((hit) => ({ ...hit, face: index })),
    )
    .sort((a, b) => a.along - b.along);
}

/** There must be at least one face. */
export function closestPointOnFaces(faces: readonly Face[], target: Vec3): OnFace<SurfacePosition> {
  const [first, ...rest] = faces
    .map((face, index) => {
      const { min, max } = netBox(face);
      return { index, gap: Math.hypot(...target.map((value, k) => Math.max(0, min[k] - value, value - max[k]))) };
    })
    .sort((a, b) => a.gap - b.gap);
  let best = { ...closestPointOnFace(faces[first.index], target), face: first.index };
  for (const { index, gap } of rest) {
    if (gap >= best.distance) break;
    const found = closestPointOnFace(faces[index], target);
    if (found.distance < best.distance) best = { ...found, face: index };
  }
  return best;
}

export function closestPointOnFace(face: Face, target: Vec3): SurfacePosition {
  const untrimmed = closestPointOnSurface(face.surface, target);
  if (containsParameter(face, untrimmed.u, untrimmed.v)) return untrimmed;
  const onBoundary = boundaryCurves(face)
    .map((_, edge): SurfacePosition => closestPointOnEdge({ face, edge }, target))
    .reduce((best, found) => (found.distance < best.distance ? found : best));
  return patchTree(face.surface).nearest(
    target,
    (patch) => {
      const { u, v } = surfaceDomain(patch);
      const found = refineOnSurface(patch, target, parameterAt(u, 0.5), parameterAt(v, 0.5));
      return found.distance < onBoundary.distance && containsParameter(face, found.u, found.v) ? found : onBoundary;
    },
    onBoundary,
  );
}

interface Station {
  t: number;
  point: Vec3;
}

/** Per edge, points so close together that the distance to anything has one minimum at most between two. */
const stationsOf = memoize((face: Face): Station[][] =>
  boundaryCurves(face).map((curve) => {
    const negligible = 1e-9 * boxDiagonal(netBox(face));
    const at = (t: number): Station => {
      const [u, v] = curvePoint(curve, t);
      return { t, point: surfacePoint(face.surface, u, v) };
    };
    const after = (start: Station, end: Station, depth: number): Station[] => {
      const middle = at((start.t + end.t) / 2);
      const path = distance(start.point, middle.point) + distance(middle.point, end.point);
      const straight = path <= 1.004 * distance(start.point, end.point) + negligible;
      if (depth > 8 || (depth > 0 && straight)) return [middle, end];
      return [...after(start, middle, depth + 1), ...after(middle, end, depth + 1)];
    };
    const joints = smoothStretches(face.surface, curve).map(at);
    return joints.flatMap((joint, i) => (i === 0 ? [joint] : after(joints[i - 1], joint, 0)));
  }),
);

export function closestPointOnEdge({ face, edge }: FaceEdge, target: Vec3): EdgePosition {
  const curve = boundaryCurve({ face, edge });
  const stations = stationsOf(face)[edge];
  const at = (t: number): EdgePosition => {
    const [u, v] = curvePoint(curve, t);
    const point = surfacePoint(face.surface, u, v);
    return { t, u, v, point, distance: distance(point, target) };
  };
  const slope = (t: number): number => dot(subtract(at(t).point, target), velocityOnSurface(face.surface, curve, t));
  const gaps = stations.map(({ point }) => distance(point, target));
  let best = at(stations[gaps.reduce((least, gap, i) => (gap < gaps[least] ? i : least), 0)].t);
  for (let i = 1; i < stations.length; i++) {
    if ((gaps[i - 1] + gaps[i] - 1.1 * distance(stations[i - 1].point, stations[i].point)) / 2 > best.distance)
      continue;
    const inset = 1e-9 * (stations[i].t - stations[i - 1].t);
    const t = risingRoot(slope, stations[i - 1].t + inset, stations[i].t - inset);
    if (t !== undefined && at(t).distance <= best.distance) best = at(t);
  }
  return best;
}

/** Where a function passes from negative to positive, by the Illinois variant of false position. */
function risingRoot(f: (t: number) => number, from: number, to: number): number | undefined {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  if (!(fa < 0 && fb > 0)) return undefined;
  for (let step = 0; step < 40 && fb !== 0 && Math.abs(b - a) > 1e-13 * (to - from); step++) {
    const t = b - (fb * (b - a)) / (fb - fa);
    const value = f(t);
    if (value * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [t, value];
  }
  return b;
}
