import { determinant, normalMap, type Affine } from '../../math/affine';
import { boxDiagonal, boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import { distance, mean, pointAt, type Vec3 } from '../../math/vec3';

/** A coarse stand-in for a shape. Neighbouring triangles share vertices, and it is never changed once made. */
export interface PreviewMesh {
  positions: Float64Array;
  triangles: Uint32Array;
  /** A unit vector for each entry of `triangles`, so that sharp edges stay sharp. */
  normals: Float32Array;
  /** For each triangle the face that it lies on, below `faceCount`. */
  faces: Uint32Array;
  faceCount: number;
  /** The names that a face answers to, as `sourcesOf` gives them for the exact shape. */
  sourcesOf: (face: number) => string[];
}

export const sizeOf = memoize((mesh: PreviewMesh): number => boxDiagonal(boxOfPoints(mesh.positions)));

/** The faces of several meshes, numbered through. */
export function numberFaces(meshes: readonly PreviewMesh[]): Pick<PreviewMesh, 'faceCount' | 'sourcesOf'> & {
  firstFaces: number[];
} {
  let faceCount = 0;
  const firstFaces = meshes.map((mesh) => (faceCount += mesh.faceCount) - mesh.faceCount);
  const lookUps = meshes.map(({ sourcesOf }) => sourcesOf);
  const sourcesOf = (face: number): string[] => {
    const owner = firstFaces.findLastIndex((first) => first <= face);
    return lookUps[owner](face - firstFaces[owner]);
  };
  return { firstFaces, faceCount, sourcesOf };
}

/** Nothing is welded. */
export function combineMeshes(meshes: readonly PreviewMesh[]): PreviewMesh {
  if (meshes.length === 1) return meshes[0];
  const { firstFaces, ...naming } = numberFaces(meshes);
  const cornerCount = meshes.reduce((sum, mesh) => sum + mesh.triangles.length, 0);
  const positions = new Float64Array(meshes.reduce((sum, mesh) => sum + mesh.positions.length, 0));
  const [triangles, normals] = [new Uint32Array(cornerCount), new Float32Array(3 * cornerCount)];
  const faces = new Uint32Array(cornerCount / 3);
  let [vertex, corner] = [0, 0];
  meshes.forEach((mesh, i) => {
    positions.set(mesh.positions, 3 * vertex);
    normals.set(mesh.normals, 3 * corner);
    for (let t = 0; t < mesh.faces.length; t++) faces[corner / 3 + t] = firstFaces[i] + mesh.faces[t];
    for (const each of mesh.triangles) triangles[corner++] = vertex + each;
    vertex += mesh.positions.length / 3;
  });
  return { positions, triangles, normals, faces, ...naming };
}

/** The triangles that `isKept` accepts, and the vertices that they use. */
export function keepTriangles(mesh: PreviewMesh, isKept: (triangle: number) => boolean): PreviewMesh {
  const kept: number[] = [];
  for (let t = 0; t < mesh.faces.length; t++) if (isKept(t)) kept.push(t);
  const newVertex = new Int32Array(mesh.positions.length / 3).fill(-1);
  const positions = new Float64Array(mesh.positions.length);
  const [triangles, normals] = [new Uint32Array(3 * kept.length), new Float32Array(9 * kept.length)];
  const faces = new Uint32Array(kept.length);
  let count = 0;
  kept.forEach((t, i) => {
    faces[i] = mesh.faces[t];
    for (let k = 0; k < 9; k++) normals[9 * i + k] = mesh.normals[9 * t + k];
    for (let k = 0; k < 3; k++) {
      const vertex = mesh.triangles[3 * t + k];
      if (newVertex[vertex] < 0) {
        for (let axis = 0; axis < 3; axis++) positions[3 * count + axis] = mesh.positions[3 * vertex + axis];
        newVertex[vertex] = count++;
      }
      triangles[3 * i + k] = newVertex[vertex];
    }
  });
  return { ...mesh, positions: positions.subarray(0, 3 * count), triangles, normals, faces };
}

export function flipMesh(mesh: PreviewMesh): PreviewMesh {
  const [triangles, normals] = [new Uint32Array(mesh.triangles.length), new Float32Array(mesh.normals.length)];
  for (let corner = 0; corner < triangles.length; corner++) {
    const from = corner + 2 - 2 * (corner % 3);
    triangles[corner] = mesh.triangles[from];
    for (let axis = 0; axis < 3; axis++) normals[3 * corner + axis] = -mesh.normals[3 * from + axis];
  }
  return { ...mesh, triangles, normals };
}

/** A map that mirrors keeps the outside outside. */
export function transformMesh(mesh: PreviewMesh, map: Affine): PreviewMesh {
  const positions = mapAll(map, mesh.positions, new Float64Array(mesh.positions.length));
  const normals = mapAll(normalMap(map), mesh.normals, new Float32Array(mesh.normals.length));
  const mirrors = determinant(map) < 0;
  for (let i = 0; i < normals.length; i += 3) {
    // Turning the triangles over negates the normals once more.
    const factor = (mirrors ? -1 : 1) / Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) normals[i + axis] *= factor;
  }
  return mirrors ? flipMesh({ ...mesh, positions, normals }) : { ...mesh, positions, normals };
}

function mapAll<T extends Float32Array | Float64Array>({ x, y, z, offset }: Affine, from: T, out: T): T {
  for (let i = 0; i < from.length; i += 3) {
    for (let k = 0; k < 3; k++) out[i + k] = x[k] * from[i] + y[k] * from[i + 1] + z[k] * from[i + 2] + offset[k];
  }
  return out;
}

export const middleOfTriangle = ({ positions, triangles }: PreviewMesh, triangle: number): Vec3 =>
  mean([0, 1, 2].map((k) => pointAt(positions, triangles[3 * triangle + k])));

/** Judged by the triangles' middles. */
export function nearestTriangle(mesh: PreviewMesh, point: Vec3): number {
  const gaps = Array.from(mesh.faces, (_, triangle) => distance(point, middleOfTriangle(mesh, triangle)));
  return gaps.reduce((nearest, gap, triangle) => (gap < gaps[nearest] ? triangle : nearest), 0);
}

/** Negative for a closed mesh that faces inwards. */
export function signedVolume({ positions: p, triangles }: PreviewMesh): number {
  let sum = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i],
      b = 3 * triangles[i + 1],
      c = 3 * triangles[i + 2];
    for (let k = 0; k < 3; k++) {
      const l = (k + 1) % 3,
        m = (k + 2) % 3;
      sum += (p[a + k] - p[k]) * ((p[b + l] - p[l]) * (p[c + m] - p[m]) - (p[b + m] - p[m]) * (p[c + l] - p[l]));
    }
  }
  return sum / 6;
}

export const facingOutwards = memoize((mesh: PreviewMesh): PreviewMesh =>
  signedVolume(mesh) < 0 ? flipMesh(mesh) : mesh,
);
