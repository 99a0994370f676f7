import { pointAt } from '../../../math/vec3';
import { analyseCage } from '../../../subdivision/topology/analyse';
import { groupByKey, membersOf } from '../../../subdivision/topology/groups';
import {
  edgeCount,
  faceCount,
  faceSize,
  sharpnessAt,
  startEnd,
  vertexCount,
} from '../../../subdivision/topology/topology';
import { PERMANENT_SHARPNESS, type Cage } from '../../../subdivision/types';
import type { Rhino, SubD } from '../api';
import { decodeObject } from '../encoding';
import { CHUNKS, CLASS_IDS, MAX_SHARPNESS } from '../layout';
import { ChunkWriter } from './chunks';

const VERTEX_TAGS = { smooth: 1, crease: 2, corner: 3, dart: 4 };
const EDGE_TAGS = { smooth: 1, crease: 2, betweenTagged: 4 };
/** Asks openNURBS to work out the weight of a sector. */
const UNSET_WEIGHT = -8883;
/** Ends the optional fields of a vertex, an edge or a face. */
const END = 255;

/** The nearest that a SubD comes to a Catmull-Clark cage. Only the layout of Rhino 8 has room for sharpness. */
export function writeSubD(rhino: Rhino, cage: Cage): SubD {
  const { topology } = analyseCage(cage);
  const { cornerVertices, cornerEdges, cornerFaces, edgeVertices, edgeSharpness, vertexSharpness } = topology;
  const cornersAt = groupByKey(cornerVertices, vertexCount(topology));
  const endsAt = groupByKey(edgeVertices, vertexCount(topology));
  const cornersOn = groupByKey(cornerEdges, edgeCount(topology));
  const used = [...vertexSharpness.keys()].filter((vertex) => membersOf(cornersAt, vertex).length > 0);
  const ranks = new Map(used.map((vertex, rank) => [vertex, rank]));
  const isCrease = (edge: number): boolean => edgeSharpness[edge] >= PERMANENT_SHARPNESS;
  const tags = Array.from(vertexSharpness, (sharpness, vertex) => {
    const creases = membersOf(endsAt, vertex).filter((end) => isCrease(end >> 1)).length;
    if (creases > 2 || (creases === 2 && sharpness >= PERMANENT_SHARPNESS)) return VERTEX_TAGS.corner;
    return [VERTEX_TAGS.smooth, VERTEX_TAGS.dart, VERTEX_TAGS.crease][creases];
  });

  // Vertices, edges and faces are numbered through, from 1.
  const firstEdge = 1 + used.length;
  const firstFace = firstEdge + edgeCount(topology);
  const out = new ChunkWriter();
  const begin = (first: number, index: number): ChunkWriter =>
    out
      .integers(first + index, index + 1)
      .shorts(0)
      .octets(END);
  function refer(items: Iterable<number>, link: (item: number) => [number: number, direction: number]): void {
    const links = Array.from(items, link);
    out.shorts(links.length);
    for (const [number, direction] of links) out.integers(number).octets(direction);
  }
  function writeVertex(vertex: number, rank: number): void {
    const [ends, corners] = [membersOf(endsAt, vertex), membersOf(cornersAt, vertex)];
    begin(1, rank)
      .octets(tags[vertex])
      .numbers(pointAt(cage.points, vertex))
      .shorts(ends.length, corners.length)
      .octets(0);
    refer(ends, (end) => [firstEdge + (end >> 1), end & 1]);
    refer(corners, (corner) => [firstFace + cornerFaces[corner], 0]);
    out.octets(END);
  }
  function writeEdge(edge: number): void {
    const [ends, corners] = [edgeVertices.subarray(2 * edge, 2 * edge + 2), membersOf(cornersOn, edge)];
    const sharpness = [0, 1].map((end) =>
      isCrease(edge) ? 0 : Math.min(sharpnessAt(topology, 2 * edge + end), MAX_SHARPNESS),
    );
    const smooth = ends.some((end) => tags[end] === VERTEX_TAGS.smooth);
    begin(firstEdge, edge).octets(
      isCrease(edge) ? EDGE_TAGS.crease : smooth ? EDGE_TAGS.smooth : EDGE_TAGS.betweenTagged,
    );
    out.shorts(corners.length).numbers([UNSET_WEIGHT, UNSET_WEIGHT, sharpness[0]]);
    refer(ends, (vertex) => [1 + (ranks.get(vertex) ?? 0), 0]);
    refer(corners, (corner) => [firstFace + cornerFaces[corner], startEnd(topology, corner) & 1]);
    // The sharpness at its far end is an optional field of 8 bytes.
    out.octets(8).numbers([sharpness[1]]).octets(END);
  }
  function writeFace(face: number): void {
    const size = faceSize(topology, face);
    begin(firstFace, face).integers(0, 0).shorts(size);
    const corners = Array.from({ length: size }, (_, k) => topology.faceStarts[face] + k);
    refer(corners, (corner) => [firstEdge + cornerEdges[corner], startEnd(topology, corner) & 1]);
    out.octets(END);
  }
  function writeLevel(): void {
    out.integers(1, 1).shorts(0).octets(4, 4, 4).emptyBox();
    out.integers(1, firstEdge, firstFace, firstFace + faceCount(topology));
    used.forEach(writeVertex);
    for (let edge = 0; edge < edgeCount(topology); edge++) writeEdge(edge);
    for (let face = 0; face < faceCount(topology); face++) writeFace(face);
    out.octets(0);
  }
  out.object(CLASS_IDS.subD, () =>
    out.octets(1).chunk(CHUNKS.anonymous, () => {
      out.integers(1, 0, 1, used.length, edgeCount(topology), faceCount(topology)).emptyBox();
      out.chunk(CHUNKS.anonymous, writeLevel);
    }),
  );
  const subD = decodeObject(rhino, out.bytes, 80) as SubD;
  subD.updateAllTagsAndSectorCoefficients();
  return subD;
}
