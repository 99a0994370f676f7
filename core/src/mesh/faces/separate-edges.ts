import { lerp, mean, pointAt, type Vec3 } from '../../math/vec3';
import { nextEdge, triangleOf } from '../triangulation/triangulation';
import type { TriangleMesh } from '../types';
import { nodePair } from './edges/shell-edges';
import { separateFans } from './separate-fans';

/** How far a new vertex moves from the middle of its edge towards the middle of its triangles. */
const INSET = 1e-4;

/**
 * Whether two triangles leave one of the `shared` vertices along the same edge. Faces and their copies meet only in
 * those, so without that no edge has more than two triangles. Negative entries are skipped.
 */
export function repeatsEdge({ positions, triangles }: TriangleMesh, shared: Int32Array): boolean {
  // Lists of the edges that leave each shared vertex. An entry is an edge plus 2, and 1 ends a list.
  const heads = new Uint32Array(positions.length / 3);
  const links = new Uint32Array(triangles.length);
  for (let i = 0; i < shared.length; i++) if (shared[i] >= 0) heads[shared[i]] = 1;
  for (let edge = 0; edge < triangles.length; edge++) {
    const head = heads[triangles[edge]];
    if (head === 0) continue;
    links[edge] = head;
    heads[triangles[edge]] = edge + 2;
  }
  const seenFrom = new Uint32Array(heads.length);
  for (let from = 0; from < heads.length; from++) {
    for (let entry = heads[from]; entry > 1; entry = links[entry - 2]) {
      const to = triangles[nextEdge(entry - 2)];
      if (seenFrom[to] === from + 1) return true;
      seenFrom[to] = from + 1;
    }
  }
  return false;
}

/**
 * Where more than two triangles meet in an edge, all pairs but one get a vertex of their own in its middle. Their
 * triangles become fans round a new centre, so that every new edge ends in a new vertex and cannot be shared again.
 */
export function separateEdges(mesh: TriangleMesh): TriangleMesh {
  const { positions, triangles, normalIndices, triangleFaces } = mesh;
  const pairs = surplusPairs(mesh);
  if (pairs.length === 0) return mesh;
  const added: number[] = [];
  const add = (point: Vec3): number => (positions.length + added.push(...point)) / 3 - 1;
  const pointOf = (corner: number): Vec3 => pointAt(positions, triangles[corner]);
  const centerOf = (triangle: number): Vec3 => mean([0, 1, 2].map((k) => pointOf(3 * triangle + k)));
  const middles = new Map<number, number>();
  for (const pair of pairs) {
    const middle = add(lerp(mean(pair.map(pointOf)), mean(pair.map(triangleOf).map(centerOf)), INSET));
    for (const edge of pair) middles.set(edge, middle);
  }
  const [corners, normals, faces]: number[][] = [[], [], []];
  triangleFaces.forEach((face, triangle) => {
    const sides = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const emit = (vertices: number[], normalsFrom: number[]): void => {
      corners.push(...vertices);
      normals.push(...normalsFrom.map((corner) => normalIndices[corner]));
      faces.push(face);
    };
    if (!sides.some((edge) => middles.has(edge))) return emit([...triangles.subarray(sides[0], sides[0] + 3)], sides);
    const center = add(centerOf(triangle));
    for (const edge of sides) {
      const [next, middle] = [nextEdge(edge), middles.get(edge)];
      if (middle !== undefined) emit([triangles[edge], middle, center], [edge, edge, edge]);
      emit([middle ?? triangles[edge], triangles[next], center], [edge, next, edge]);
    }
  });
  const allPositions = new Float64Array(positions.length + added.length);
  allPositions.set(positions);
  allPositions.set(added, positions.length);
  return separateFans({
    ...mesh,
    positions: allPositions,
    triangles: Uint32Array.from(corners),
    normalIndices: Uint32Array.from(normals),
    triangleFaces: Uint32Array.from(faces),
  });
}

/** Pairs of opposite half-edges, of one face where that can be. */
function surplusPairs({ triangles, triangleFaces }: TriangleMesh): number[][] {
  const keyOf = (edge: number): number => nodePair(triangles[edge], triangles[nextEdge(edge)]);
  const keys = Float64Array.from(triangles, (_, edge) => keyOf(edge)).sort();
  const crowded = new Map<number, number[]>();
  for (let i = 2; i < keys.length; i++) if (keys[i] === keys[i - 2]) crowded.set(keys[i], []);
  for (let edge = 0; crowded.size > 0 && edge < triangles.length; edge++) crowded.get(keyOf(edge))?.push(edge);
  const pairs: number[][] = [];
  for (const edges of crowded.values()) {
    const left = new Set(edges);
    for (const withinFace of [true, false]) {
      for (const edge of left) {
        const fits = (other: number): boolean =>
          triangles[other] !== triangles[edge] &&
          (!withinFace || triangleFaces[triangleOf(other)] === triangleFaces[triangleOf(edge)]);
        const twin = left.size > 2 ? [...left].find(fits) : undefined;
        if (twin === undefined) continue;
        pairs.push([edge, twin]);
        left.delete(edge);
        left.delete(twin);
      }
    }
  }
  return pairs;
}
