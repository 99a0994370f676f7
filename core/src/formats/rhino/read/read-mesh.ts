import { checkLimit, LIMITS } from '../../../document/limits';
import type { MeshGeometry } from '../../../document/types';
import { ModelError } from '../../../errors/model-error';
import { PointWelder } from '../../../mesh/weld';
import type { CornerValues } from '../../../subdivision/types';
import { itemsOf, type List, type Mesh } from '../api';
import { requireSound } from './require-sound';

/** Rhino repeats a vertex wherever normals or UVs differ. Equal points become one, so that a closed mesh is closed. */
export function readMesh(mesh: Mesh): MeshGeometry {
  const [vertices, faces] = [mesh.vertices(), mesh.faces()];
  checkLimit(vertices.count, LIMITS.vertices, 'vertices');
  checkLimit(faces.count, LIMITS.faces, 'faces');
  const places = vertices.toPoint3dArray();
  const welder = new PointWelder();
  const welded = new Int32Array(places.length).fill(-1);
  /** The file's vertex for each point, and for each corner. */
  const [firstUses, sources]: number[][] = [[], []];
  const pointOf = (vertex: number): number => {
    if (!(vertex >= 0 && vertex < places.length)) throw new ModelError('A face names a vertex that does not exist.');
    if (welded[vertex] < 0) {
      requireSound(places[vertex]);
      firstUses[(welded[vertex] = welder.add(...places[vertex]))] ??= vertex;
    }
    return welded[vertex];
  };
  const faceSizes: number[] = [];
  for (let index = 0, { count } = faces; index < count; index++) {
    const face = faces.get(index).filter((vertex, k, all) => pointOf(vertex) !== pointOf(all[(k + 1) % all.length]));
    if (new Set(face.map(pointOf)).size < Math.max(3, face.length)) continue;
    faceSizes.push(face.length);
    sources.push(...face);
  }
  if (faceSizes.length === 0) throw new ModelError('It has no faces.');

  function perCorner(list: List<number[]>): CornerValues | undefined {
    const values = list.count === places.length ? itemsOf(list).flat() : [];
    return values.length > 0 && values.every(Number.isFinite) ? { values, indices: sources.slice() } : undefined;
  }
  const [normals, uvs, paint] = [perCorner(mesh.normals()), perCorner(mesh.textureCoordinates()), mesh.vertexColors()];
  const colorOf = (vertex: number): number[] => {
    const { r, g, b } = paint.get(vertex);
    return [r / 255, g / 255, b / 255];
  };
  return {
    kind: 'mesh',
    points: Array.from(welder.points.subarray(0, 3 * welder.count)),
    faceSizes,
    corners: sources.map(pointOf),
    ...(normals && { normals }),
    ...(uvs && { uvs }),
    ...(paint.count === places.length && { colors: firstUses.flatMap(colorOf) }),
  };
}
