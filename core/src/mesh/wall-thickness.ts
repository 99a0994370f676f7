// Thickness by rays: from each point of the surface straight into the material, to where it comes out again.

import { boxCenter, boxDiagonal, boxOfPoints } from '../math/box';
import { TriangleTree } from '../math/triangle-tree';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  mean,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../math/vec3';
import type { TriangleMesh } from './types';

/** Triangles are divided until no side is longer than this fraction of the diagonal. */
const SPACING = 1 / 50;
/** Dividing stops at about this many triangles. */
const MAX_TRIANGLES = 100_000;
/** A ray starts this far from its vertex towards the middle of a triangle, so that it does not run along a side wall. */
const INSET = 0.01;
/** The cosine of 60 degrees. Faces that meet at a blunter angle make a corner, not a wall that runs out thin. */
const MIN_OPPOSITION = 0.5;

/** Makes one number of two indices. Those of middles are negative, to keep them apart from those of corners. */
const KEY_BASE = 2 ** 26;

/** A wall from one side to the other. */
export interface Crossing {
  thickness: number;
  from: Vec3;
  to: Vec3;
}

/** A mesh that faces outwards, with positions relative to `origin`. */
export interface ThicknessMap {
  origin: Vec3;
  positions: Float32Array;
  normals: Float32Array;
  triangles: Uint32Array;
  /** One per vertex. Infinite where no wall lies opposite. */
  thicknesses: Float32Array;
  thinnest?: Crossing;
}

/** For a closed mesh, whichever way it faces. */
export function mapThickness(mesh: TriangleMesh, progress?: (fraction: number) => void): ThicknessMap {
  const box = boxOfPoints(mesh.positions);
  const [origin, size] = [boxCenter(box), boxDiagonal(box)];
  const positions = Float32Array.from(mesh.positions, (x, i) => x - origin[i % 3]);
  const cornersOf = (triangle: number): Vec3[] =>
    [0, 1, 2].map((k) => pointAt(positions, mesh.triangles[3 * triangle + k]));
  const areas = Array.from(mesh.triangleFaces, (_, triangle) => {
    const [a, b, c] = cornersOf(triangle);
    return cross(subtract(b, a), subtract(c, a));
  });
  const outwards = Math.sign(areas.reduce((sum, area, triangle) => sum + dot(area, cornersOf(triangle)[0]), 0));
  const tree = new TriangleTree(positions, mesh.triangles);
  const fine = divide(mesh, positions, SPACING * size, outwards);

  const thicknesses = new Float32Array(fine.points.length).fill(NaN);
  let thinnest: Crossing | undefined;
  fine.triangles.forEach((corners, index) => {
    if (index % 5000 === 0) progress?.(index / fine.triangles.length);
    for (const vertex of corners.filter((each) => Number.isNaN(thicknesses[each]))) {
      const from = lerp(fine.points[vertex], mean(corners.map((each) => fine.points[each])), INSET);
      const direction = scale(fine.normals[vertex], -1);
      // The tree's coordinates have seven digits.
      let hit = tree.cast({ origin: from, direction }, 1e-6 * size, Infinity);
      const opposition = (triangle: number): number => outwards * dot(normalize(areas[triangle]), direction);
      // Where parts of a mesh overlap, the ray enters another before it leaves.
      while (hit && opposition(hit.triangle) < 0) hit = tree.cast({ origin: from, direction }, hit.depth, Infinity);
      const thickness = hit && opposition(hit.triangle) > MIN_OPPOSITION ? hit.depth : Infinity;
      thicknesses[vertex] = thickness;
      if (thickness < (thinnest?.thickness ?? Infinity))
        thinnest = { thickness, from: add(from, origin), to: addScaled(add(from, origin), direction, thickness) };
    }
  });
  return {
    origin,
    positions: Float32Array.from(fine.points.flat()),
    normals: Float32Array.from(fine.normals.flat()),
    triangles: Uint32Array.from(fine.triangles.flat()),
    thicknesses,
    thinnest,
  };
}

interface FineMesh {
  points: Vec3[];
  normals: Vec3[];
  triangles: number[][];
}

/** Halves the longest side of each triangle until all are short. Both triangles on a side halve it alike. */
function divide(mesh: TriangleMesh, positions: Float32Array, spacing: number, outwards: number): FineMesh {
  const { points, normals, triangles }: FineMesh = { points: [], normals: [], triangles: [] };
  const vertices = new Map<number, number>();
  function vertexAt(key: number, make: () => [point: Vec3, normal: Vec3]): number {
    const known = vertices.get(key);
    if (known !== undefined) return known;
    const [point, normal] = make();
    vertices.set(key, points.length);
    normals.push(length(normal) > 0 ? normalize(normal) : [0, 0, 1]);
    return points.push(point) - 1;
  }
  const cornerVertex = (corner: number): number => {
    const [point, normal] = [mesh.triangles[corner], mesh.normalIndices[corner]];
    return vertexAt(point * KEY_BASE + normal, () => [
      pointAt(positions, point),
      scale(pointAt(mesh.normals, normal), outwards),
    ]);
  };
  const waiting = Array.from(mesh.triangleFaces, (_, triangle) =>
    (outwards < 0 ? [2, 1, 0] : [0, 1, 2]).map((k) => cornerVertex(3 * triangle + k)),
  );
  // Breadth first, so that the limit leaves the mesh evenly coarse.
  for (let next = 0; next < waiting.length; next++) {
    const corners = waiting[next];
    const sides = corners.map((vertex, k) => distance(points[vertex], points[corners[(k + 1) % 3]]));
    const longest = sides.indexOf(Math.max(...sides));
    if (sides[longest] <= spacing || triangles.length + waiting.length - next >= MAX_TRIANGLES) {
      triangles.push(corners);
      continue;
    }
    const [a, b, c] = [0, 1, 2].map((k) => corners[(longest + k) % 3]);
    const middle = vertexAt(-1 - (Math.min(a, b) * KEY_BASE + Math.max(a, b)), () => [
      lerp(points[a], points[b], 0.5),
      add(normals[a], normals[b]),
    ]);
    waiting.push([a, middle, c], [middle, b, c]);
  }
  return { points, normals, triangles };
}
