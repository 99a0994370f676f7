import { adjacencyOf } from '../../subdivision/edit/adjacency';
import type { Tessellation } from '../types';
import { CornerNormals, type ShadedPolygons } from './corner-normals';
import { triangulateFace } from './triangulate-face';

/** The mesh has the polygons' own points, in their order. */
export function tessellatePolygons(polygons: ShadedPolygons): Tessellation {
  const { faceStart, cornerFace } = adjacencyOf(polygons);
  const { corners, uvs } = polygons;
  const used: number[] = [];
  let emptyFaces = 0;
  for (let face = 0; face < polygons.faceSizes.length; face++) {
    const before = used.length;
    triangulateFace(polygons, faceStart[face], faceStart[face + 1], used);
    if (used.length === before) emptyFaces++;
  }
  const triangleCorners = new Uint32Array(used);
  const shading = new CornerNormals(polygons);
  const normalIndices = triangleCorners.map((corner) => shading.fanOf(corner));
  const mesh = {
    positions: new Float64Array(polygons.points),
    triangles: triangleCorners.map((corner) => corners[corner]),
    normals: new Float64Array(shading.normals),
    normalIndices,
    triangleFaces: new Uint32Array(used.length / 3).map((_, triangle) => cornerFace[used[3 * triangle]]),
    ...(uvs && {
      uvs: { values: new Float64Array(uvs.values), indices: triangleCorners.map((corner) => uvs.indices[corner]) },
    }),
  };
  const warning = `Left out ${emptyFaces} ${emptyFaces === 1 ? 'face' : 'faces'} with fewer than three different vertices.`;
  return { mesh, warnings: emptyFaces > 0 ? [warning] : [] };
}
