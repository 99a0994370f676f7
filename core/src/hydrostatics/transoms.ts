import { boxCenter, boxOfPoints, type Box } from '../math/box';
import { DisjointSets } from '../math/disjoint-sets';
import { PointTree } from '../math/point-tree';
import { distance, packPoints, subtract, type Vec3 } from '../math/vec3';
import type { OpenEdge } from './seams';

/** A stand-in for a transom that the model lacks. */
export interface Transom {
  edges: OpenEdge[];
  /** In threes, facing as the hull does. */
  corners: Vec3[];
}

/** The edge runs across the hull, and the surface leaves it lengthwise. The top of a real transom is not such. */
export function endsHull({ ends, inward }: OpenEdge): boolean {
  const [x, y, z] = subtract(...ends);
  return Math.abs(x) < Math.hypot(y, z) && Math.abs(inward[0]) > 0.5;
}

function runsOf(edges: OpenEdge[], gap: number): OpenEdge[][] {
  const points = edges.flatMap(({ ends }) => ends);
  const [tree, runs] = [new PointTree(packPoints(points)), new DisjointSets(edges.length)];
  points.forEach((point, i) => tree.near(point, gap).forEach((other) => runs.unite(i >> 1, other >> 1)));
  return runs.groups(edges);
}

/**
 * Published hulls often have no transom. This finds a U of open edges at the very end of a hull, which hangs from the
 * open deck and stays well above the keel, and spans it with level lines. Any other hole remains a leak.
 */
export function missingTransoms(openings: OpenEdge[], hull: Box, gap: number): Transom[] {
  const [length, beam, height] = subtract(hull.max, hull.min);
  const middle = boxCenter(hull)[1];
  const sheer = openings.filter((edge) => !endsHull(edge)).flatMap(({ ends }) => ends);
  return runsOf(openings.filter(endsHull), gap).flatMap((edges) => {
    const points = edges.flatMap(({ ends }) => ends);
    const { min, max } = boxOfPoints(packPoints(points));
    const isAtEnd = Math.min(min[0] - hull.min[0], hull.max[0] - max[0]) < 0.02 * length;
    const isCentred = Math.abs(min[1] + max[1] - 2 * middle) < 2 * gap + 0.01 * beam && max[1] - min[1] > 0.2 * beam;
    const isRaised = min[2] - hull.min[2] > 0.25 * height && max[2] - min[2] > 0.1 * height;
    if (!isAtEnd || !isCentred || !isRaised) return [];
    const tops = points.filter(([, y, z]) => z > max[2] - gap && Math.abs(y - middle) > gap);
    if (!tops.some((top) => sheer.some((point) => distance(point, top) <= gap))) return [];
    const centred = ([x, , z]: Vec3): Vec3 => [x, middle, z];
    return { edges, corners: edges.flatMap(({ ends: [a, b] }) => [b, a, centred(a), b, centred(a), centred(b)]) };
  });
}
