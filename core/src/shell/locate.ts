import { ModelError } from '../errors/model-error';
import { memoize } from '../math/memoize';
import type { Ray } from '../math/plane';
import { distance, type Vec3 } from '../math/vec3';
import { parameterAt } from '../spline/basis';
import { curvePoint } from '../spline/curve/evaluate';
import { closestPointOnSurface, refineOnSurface, type SurfacePosition } from '../spline/surface/closest-point';
import { surfaceDomain, surfacePoint } from '../spline/surface/evaluate';
import { patchTree } from '../spline/surface/patch-tree';
import { intersectRay, type RayHit } from '../spline/surface/ray-hit';
import { boundaryCurve, type FaceEdge } from './edges';
import { boundaryCurves, containsParameter, netBox } from './face';
import { outlineFace } from './outline/face-outline';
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

const outlineOf = memoize(outlineFace);

export function closestPointOnEdge({ face, edge }: FaceEdge, target: Vec3): EdgePosition {
  const curve = boundaryCurve({ face, edge });
  const { trims, fault } = outlineOf(face);
  if (fault) throw new ModelError(`The face is malformed: ${fault}.`);
  const { t } = trims[edge].foot(target);
  const [u, v] = curvePoint(curve, t);
  const point = surfacePoint(face.surface, u, v);
  return { t, u, v, point, distance: distance(point, target) };
}
