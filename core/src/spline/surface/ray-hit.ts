import { boxDiagonal, boxOfPoints } from '../../math/box';
import { planeFromNormal, worldToPlane, type Ray } from '../../math/plane';
import { length, unpackPoints, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt } from '../basis';
import type { HullTree } from '../hull-tree';
import type { NurbsSurface } from '../types';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from './evaluate';
import { halvePatch, netExtent, patchTree } from './patch-tree';

export interface RayHit {
  u: number;
  v: number;
  point: Vec3;
  /** The point is origin + along · direction. */
  along: number;
}

const MAX_EXTRA_DEPTH = 14;

/**
 * Where the ray meets the untrimmed surface, nearest first; `from` may be -Infinity for the whole line.
 * A hit on a seam or a pole is listed once. The work is done in a frame whose z axis is the ray.
 */
export function intersectRay(surface: NurbsSurface, ray: Ray, from = 0): RayHit[] {
  const frame = planeFromNormal(ray.origin, ray.direction);
  const tree = patchTree(surface);
  const size = boxDiagonal(tree.box);
  const slack = 1e-11 * size + 8 * Number.EPSILON * (length(ray.origin) + length(tree.box.min));
  const hits: RayHit[] = [];

  const search = (patch: NurbsSurface, depth: number): void => {
    if (!surroundsAxis(patch.points, slack)) return;
    const root = solve(patch, slack);
    if (root) {
      const [u, v, z] = root;
      hits.push({ u, v, point: surfacePoint(surface, u, v), along: z / length(ray.direction) });
    }
    if (depth === MAX_EXTRA_DEPTH || (root && (depth >= 8 || facesOneWay(patch)))) return;
    const longer = netExtent(patch, 'u').length >= netExtent(patch, 'v').length ? 'u' : 'v';
    for (const half of halvePatch(patch, longer)) search(half, depth + 1);
  };
  const descend = (node: HullTree<NurbsSurface>): void => {
    if (!lineMeetsBox(ray, node.box.min, node.box.max, slack)) return;
    if (node.children().length > 0) return node.children().forEach(descend);
    search(
      { ...node.spline, points: unpackPoints(node.spline.points).flatMap((point) => worldToPlane(frame, point)) },
      0,
    );
  };
  descend(tree);

  const apart = (1e-8 * size + 100 * slack) / length(ray.direction);
  return hits
    .filter(({ along }) => along >= from)
    .sort((a, b) => a.along - b.along)
    .filter((hit, i, all) => i === 0 || hit.along - all[i - 1].along > apart);
}

function lineMeetsBox({ origin, direction }: Ray, min: Vec3, max: Vec3, slack: number): boolean {
  let [enter, leave] = [-Infinity, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [low, high] = [min[axis] - slack - origin[axis], max[axis] + slack - origin[axis]];
    if (direction[axis] === 0) {
      if (low > 0 || high < 0) return false;
      continue;
    }
    enter = Math.max(enter, Math.min(low / direction[axis], high / direction[axis]));
    leave = Math.min(leave, Math.max(low / direction[axis], high / direction[axis]));
  }
  return enter <= leave;
}

function surroundsAxis(points: number[], slack: number): boolean {
  const { min, max } = boxOfPoints(points);
  return min[0] <= slack && min[1] <= slack && max[0] >= -slack && max[1] >= -slack;
}

/** No silhouette crosses the net, so the patch is hit once at most. */
function facesOneWay({ degreeU, degreeV, points }: NurbsSurface): boolean {
  const row = 3 * (degreeU + 1);
  const legs = (step: number, lastI: number, lastJ: number): number[][] =>
    Array.from({ length: (lastI + 1) * (lastJ + 1) }, (_, n) => {
      const at = 3 * (n % (lastI + 1)) + row * Math.floor(n / (lastI + 1));
      return [points[at + step] - points[at], points[at + step + 1] - points[at + 1]];
    });
  const across = legs(row, degreeU, degreeV - 1);
  const turns = legs(3, degreeU - 1, degreeV).flatMap((a) => across.map((b) => a[0] * b[1] - a[1] * b[0]));
  return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
}

/** Newton's method for x = y = 0, giving (u, v, z). */
function solve(patch: NurbsSurface, slack: number): Vec3 | undefined {
  const domain = surfaceDomain(patch);
  let [u, v] = [parameterAt(domain.u, 0.5), parameterAt(domain.v, 0.5)];
  let root: Vec3 | undefined;
  for (let iteration = 0; iteration < 16; iteration++) {
    const { point, du, dv } = surfaceDerivatives(patch, u, v);
    if (Math.hypot(point[0], point[1]) <= slack) {
      if (root) return [u, v, point[2]];
      root = [u, v, point[2]];
    }
    const determinant = du[0] * dv[1] - du[1] * dv[0];
    const nextU = clampTo(domain.u, u - (point[0] * dv[1] - point[1] * dv[0]) / determinant);
    const nextV = clampTo(domain.v, v - (du[0] * point[1] - du[1] * point[0]) / determinant);
    if (Number.isNaN(nextU + nextV) || (nextU === u && nextV === v)) break;
    [u, v] = [nextU, nextV];
  }
  return root;
}
