import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  pointAt,
  scale,
  setPoint,
  subtract,
  type Vec3,
} from '../../math/vec3';
import { nextEdge, triangleOf } from '../../mesh/triangulation/triangulation';
import { cornersAround } from './connectivity';
import type { PreviewMesh } from './preview-mesh';

/** Normals closer than about 8 degrees are those of one smooth surface. */
const SMOOTH = 0.99;
/** An opening that meets the wall at less than about 25 degrees cannot hold the wall's border in its face. */
const SHALLOW = 0.9;
/** Keeps the mitre of a knife edge finite, and the equations solvable where the normals span less than space. */
const DAMPING = 1e-3;
const MAX_MITRE = 4;

/**
 * Where the vertices go when every face moves `offset` along its normal. On a crease that is where the moved faces
 * meet. Triangles for which `stays` holds keep their surface, and vertices slide along it.
 */
export function offsetVertices(mesh: PreviewMesh, offset: number, stays?: (triangle: number) => boolean): Float64Array {
  const { first, next } = cornersAround(mesh);
  const moved = mesh.positions.slice();
  const mitres = new Map<number, Vec3>();
  /** Of the vertices that lie on no crease. */
  const smoothNormals = new Array<Vec3 | undefined>(first.length);
  for (let vertex = 0; vertex < first.length; vertex++) {
    const [moving, staying]: Vec3[][] = [[], []];
    for (let corner = first[vertex]; corner >= 0; corner = next[corner]) {
      const [list, normal] = [stays?.(triangleOf(corner)) ? staying : moving, pointAt(mesh.normals, corner)];
      if (list.every((other) => dot(other, normal) < SMOOTH)) list.push(normal);
    }
    if (moving.length === 0) continue;
    const steep = staying.filter((normal) => moving.every((other) => Math.abs(dot(other, normal)) < SHALLOW));
    const isSmooth = moving.length + steep.length === 1;
    const step = scale(isSmooth ? moving[0] : mitre(moving, steep), offset);
    if (isSmooth) smoothNormals[vertex] = moving[0];
    else mitres.set(vertex, step);
    for (let axis = 0; axis < 3; axis++) moved[3 * vertex + axis] += step[axis];
  }
  makeRoom(mesh, moved, mitres, smoothNormals);
  return moved;
}

/** The shortest d with n·d = 1 for the moving normals and n·d = 0 for the others, by damped least squares. */
function mitre(moving: Vec3[], staying: Vec3[]): Vec3 {
  const [a, b, c] = [0, 1, 2].map((axis) => {
    const row: Vec3 = [0, 0, 0];
    row[axis] = DAMPING;
    return [...moving, ...staying].reduce((sum, normal) => addScaled(sum, normal, normal[axis]), row);
  });
  const right = moving.reduce((sum, normal) => addScaled(sum, normal, 1));
  // Cramer's rule; the matrix is symmetric.
  const cofactors = [cross(b, c), cross(c, a), cross(a, b)];
  const solve = (vector: Vec3): Vec3 => cofactors.map((row) => dot(row, vector) / dot(a, cofactors[0])) as Vec3;
  // A second round takes back what the damping has cost a well-defined solution.
  const solution = solve(addScaled(right, solve(right), DAMPING));
  return scale(solution, Math.min(1, MAX_MITRE / length(solution)));
}

/**
 * A vertex on a crease slides along its faces, and would overtake the vertices near it and fold the mesh. So those
 * slide too, less and less up to twice that distance.
 */
function makeRoom(
  mesh: PreviewMesh,
  moved: Float64Array,
  mitres: Map<number, Vec3>,
  normals: (Vec3 | undefined)[],
): void {
  const { positions, triangles } = mesh;
  const { first, next } = cornersAround(mesh);
  const nearest = new Map<number, { gap: number; slide: Vec3 }>();
  const queue = [...mitres].map(([vertex, step]) => ({ vertex, from: pointAt(positions, vertex), step }));
  for (const { vertex, from, step } of queue) {
    for (let corner = first[vertex]; corner >= 0; corner = next[corner]) {
      const other = triangles[nextEdge(corner)];
      const normal = normals[other];
      if (!normal) continue;
      const place = pointAt(positions, other);
      const gap = distance(place, from);
      if (gap >= (nearest.get(other)?.gap ?? Infinity)) continue;
      const slide = addScaled(step, normal, -dot(step, normal));
      const ahead = dot(subtract(place, from), slide) / (2 * dot(slide, slide));
      const isInTheWay = ahead >= 0 && ahead < 1 && (mitres.has(vertex) || gap < 4 * length(slide));
      nearest.set(other, { gap, slide: scale(slide, isInTheWay ? 1 - ahead : 0) });
      if (isInTheWay) queue.push({ vertex: other, from, step });
    }
  }
  for (const [vertex, { slide }] of nearest) setPoint(moved, vertex, addScaled(pointAt(moved, vertex), slide, 1));
}
