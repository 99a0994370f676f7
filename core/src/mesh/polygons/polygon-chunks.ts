import { pointAt } from '../../math/vec3';
import { adjacencyOf } from '../../subdivision/edit/adjacency';
import type { DisplayChunk } from '../display/types';
import type { CornerNormals, ShadedPolygons } from './corner-normals';
import { triangulateFace } from './triangulate-face';

export interface DisplayedPolygons extends ShadedPolygons {
  /** The window divides a chunk by material as it arrives, so a change must send it again. */
  faceMaterials?: string[];
  /** Red, green and blue per point. */
  colors?: number[];
  /** Polylines through the points. */
  lines?: number[][];
}

export type Placement = Pick<DisplayChunk, 'key' | 'origin'>;

export function facesChunk(
  polygons: DisplayedPolygons,
  faces: Uint32Array,
  shading: CornerNormals,
  placement: Placement,
): DisplayChunk {
  const adjacency = adjacencyOf(polygons);
  const { faceStart, cornerFace } = adjacency;
  const used: number[] = [];
  const edges: number[] = [];
  const edgeKeys: number[] = [];
  const openEdges: number[] = [];
  shading.restart();
  for (const face of faces) {
    triangulateFace(polygons, faceStart[face], faceStart[face + 1], used);
    for (let side = faceStart[face]; side < faceStart[face + 1]; side++) {
      const fan = shading.fanOf(side);
      if (!adjacency.leadsEdge(side)) continue;
      const tail = polygons.corners[side];
      const head = adjacency.head(side);
      edges.push(fan, shading.fanOf(adjacency.next(side)));
      edgeKeys.push(Math.min(tail, head), Math.max(tail, head));
      openEdges.push(adjacency.isOpen(side) ? 1 : 0);
    }
  }
  const triangles = new Uint32Array(used.length);
  const triangleFaces = new Uint32Array(used.length / 3);
  for (let i = 0; i < used.length; i++) triangles[i] = shading.fanOf(used[i]);
  for (let i = 0; i < triangleFaces.length; i++) triangleFaces[i] = cornerFace[used[3 * i]];
  return {
    ...vertexData(polygons, shading.vertices, placement),
    normals: new Float32Array(shading.normals),
    triangles,
    triangleFaces,
    edges: new Uint32Array(edges),
    edgeKeys: new Uint32Array(edgeKeys),
    openEdges: new Uint8Array(openEdges),
  };
}

export function linesChunk(polygons: DisplayedPolygons, lines: number[][], key: number): DisplayChunk {
  const vertices = lines.flat();
  const edges: number[] = [];
  const edgeKeys: number[] = [];
  let start = 0;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      edges.push(start + i - 1, start + i);
      edgeKeys.push(Math.min(line[i - 1], line[i]), Math.max(line[i - 1], line[i]));
    }
    start += line.length;
  }
  return {
    ...vertexData(polygons, vertices, { key, origin: pointAt(polygons.points, vertices[0]) }),
    normals: new Float32Array(3 * vertices.length),
    triangles: new Uint32Array(),
    triangleFaces: new Uint32Array(),
    edges: new Uint32Array(edges),
    edgeKeys: new Uint32Array(edgeKeys),
    openEdges: new Uint8Array(edges.length / 2),
  };
}

function vertexData(
  { points, colors }: DisplayedPolygons,
  vertices: number[],
  { key, origin }: Placement,
): Placement & Pick<DisplayChunk, 'positions' | 'colors'> {
  const gather = (values: number[], offset: number[]): Float32Array => {
    const packed = new Float32Array(3 * vertices.length);
    for (let i = 0; i < vertices.length; i++) {
      for (let axis = 0; axis < 3; axis++) packed[3 * i + axis] = values[3 * vertices[i] + axis] - offset[axis];
    }
    return packed;
  };
  return { key, origin, positions: gather(points, origin), ...(colors && { colors: gather(colors, [0, 0, 0]) }) };
}
