import type { MeshGeometry } from '../../../document/types';
import { pointAt } from '../../../math/vec3';
import { CornerNormals } from '../../../mesh/polygons/corner-normals';
import { triangulateFace } from '../../../mesh/polygons/triangulate-face';
import type { Mesh, Rhino } from '../api';

/** Rhino has one normal and one UV for each vertex, and faces of three or four corners. */
export function writeMesh(rhino: Rhino, source: Omit<MeshGeometry, 'kind'>): Mesh {
  const { points, faceSizes, corners, uvs, colors } = source;
  const mesh = new rhino.Mesh();
  const [vertices, faces, normals] = [mesh.vertices(), mesh.faces(), mesh.normals()];
  const [coordinates, paint] = [mesh.textureCoordinates(), mesh.vertexColors()];
  vertices.useDoublePrecisionVertices = true;
  const shading = new CornerNormals(source);
  const numbers = new Map<string, number>();

  function vertexAt(corner: number): number {
    const fan = shading.fanOf(corner);
    const uv = uvs?.indices[corner];
    const key = `${fan} ${uv}`;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    vertices.addPoint3d(...pointAt(points, corners[corner]));
    normals.add(...pointAt(shading.normals, fan));
    if (uvs && uv !== undefined) coordinates.add(uvs.values[2 * uv], uvs.values[2 * uv + 1]);
    if (colors) {
      const [red, green, blue] = pointAt(colors, corners[corner]).map((value) => Math.round(255 * value));
      paint.add(red, green, blue);
    }
    numbers.set(key, numbers.size);
    return numbers.size - 1;
  }

  let start = 0;
  for (const size of faceSizes) {
    if (size === 4) {
      faces.addQuadFace(vertexAt(start), vertexAt(start + 1), vertexAt(start + 2), vertexAt(start + 3));
    } else {
      const triangles: number[] = [];
      triangulateFace(source, start, start + size, triangles);
      for (let at = 0; at < triangles.length; at += 3) {
        const [a, b, c] = triangles.slice(at, at + 3).map(vertexAt);
        faces.addQuadFace(a, b, c, c);
      }
    }
    start += size;
  }
  return mesh;
}
