import { add, cross, dot, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { edgeBetween, edgeKey } from '../../subdivision/edit/adjacency';
import { inheritFaceIds } from '../../subdivision/face-ids';
import type { Cage, CornerValues, Polygons } from '../../subdivision/types';

/** What a mesh may hold besides its polygons. */
interface MeshExtras {
  normals?: CornerValues;
  colors?: number[];
  smoothingGroups?: number[];
  faceMaterials?: string[];
  lines?: number[][];
}

export type PolygonGeometry = ({ kind: 'cage' } & Cage) | ({ kind: 'mesh' } & Polygons & MeshExtras);

export interface NewFace {
  /** The face that it is, or for a cap one beside it. */
  source: number;
  /** Corners of the source polygons. */
  corners: number[];
  change?: 'flipped' | 'cap';
}

/** The geometry with other faces, and with some vertices merged into others. Whatever they carry goes along. */
export function rewritePolygons(
  geometry: PolygonGeometry,
  given: NewFace[],
  merges = new Map<number, number>(),
): PolygonGeometry {
  const vertexOf = (corner: number): number => merges.get(geometry.corners[corner]) ?? geometry.corners[corner];
  const faces = given
    .map((face) => ({
      ...face,
      corners: face.corners.filter((corner, i, all) => vertexOf(corner) !== vertexOf(all[(i + 1) % all.length])),
    }))
    .filter(({ corners }) => corners.length > 2);
  const sources = faces.flatMap(({ corners }) => corners);
  const kept = [...Array(geometry.points.length / 3).keys()].filter(
    (vertex) => (merges.get(vertex) ?? vertex) === vertex,
  );
  const numbers = new Map(kept.map((vertex, number) => [vertex, number]));
  const renumber = (vertex: number): number => numbers.get(merges.get(vertex) ?? vertex) ?? 0;
  const perVertex = (values: number[]): number[] =>
    merges.size > 0 ? kept.flatMap((vertex) => pointAt(values, vertex)) : values;
  const { uvs } = geometry;
  const polygons: Polygons = {
    points: perVertex(geometry.points),
    faceSizes: faces.map(({ corners }) => corners.length),
    corners: sources.map((corner) => renumber(geometry.corners[corner])),
    ...(uvs && { uvs: { values: uvs.values, indices: sources.map((corner) => uvs.indices[corner]) } }),
  };
  if (geometry.kind === 'mesh') {
    const { normals, colors, smoothingGroups, faceMaterials, lines } = geometry;
    return {
      ...geometry,
      ...polygons,
      ...(normals && { normals: normalsOf(geometry, normals, faces) }),
      ...(colors && { colors: perVertex(colors) }),
      ...(smoothingGroups && {
        smoothingGroups: faces.map(({ source, change }) => (change === 'cap' ? 0 : smoothingGroups[source])),
      }),
      ...(faceMaterials && { faceMaterials: faces.map(({ source }) => faceMaterials[source]) }),
      ...(lines && { lines: lines.map((line) => line.map(renumber)) }),
    };
  }
  const origins = faces.map(({ source, change }) => (change === 'cap' ? -1 : source));
  const holes = new Set(geometry.holes);
  const creases = geometry.creases
    .map(([from, to, sharpness]): Cage['creases'][number] => [...edgeBetween(renumber(from), renumber(to)), sharpness])
    .filter(([from, to]) => from !== to);
  return {
    ...geometry,
    ...polygons,
    ...inheritFaceIds(geometry, origins),
    holes: [...origins.keys()].filter((face) => holes.has(origins[face])),
    creases: [...new Map(creases.map((crease) => [edgeKey(crease[0], crease[1]), crease])).values()],
    sharpVertices: [...new Map(geometry.sharpVertices.map(([vertex, sharpness]) => [renumber(vertex), sharpness]))],
  };
}

/** A normal that a flipped face would have behind it is turned too. Caps are flat. */
function normalsOf({ points, corners }: Polygons, normals: CornerValues, faces: NewFace[]): CornerValues {
  const values = normals.values.slice();
  const addNormal = (normal: Vec3): number => values.push(...normal) / 3 - 1;
  const indices = faces.flatMap((face) => {
    if (!face.change) return face.corners.map((corner) => normals.indices[corner]);
    const ring = face.corners.map((corner) =>
      subtract(pointAt(points, corners[corner]), pointAt(points, corners[face.corners[0]])),
    );
    const front = normalize(ring.map((point, i) => cross(point, ring[(i + 1) % ring.length])).reduce(add));
    if (face.change === 'cap') return Array<number>(ring.length).fill(addNormal(front));
    return face.corners.map((corner) => {
      const normal = pointAt(normals.values, normals.indices[corner]);
      return dot(normal, front) < 0 ? addNormal(subtract([0, 0, 0], normal)) : normals.indices[corner];
    });
  });
  return { values, indices };
}
