import { PERMANENT_SHARPNESS, type Cage, type CornerValues } from '../types';
import type { CageTopology } from './analyse';
import { fanAt, findVertexCorners, nextCorner, nextVertex, vertexCount, type Topology } from './topology';

export interface UvLayout {
  /** The cage's faces and corners, cut apart along the seams. */
  topology: Topology;
  /** Packed (u, v, 0), so that the rules for points serve. */
  points: Float64Array;
}

/** Lays out the UVs as a cage of their own, whose borders are the seams. */
export function analyseUvs(cage: Cage, uvs: CornerValues, { topology: mesh, sourceCorners }: CageTopology): UvLayout {
  const indices = sourceCorners.map((corner) => uvs.indices[corner]);
  const joins = (corner: number, twin: number): boolean =>
    indices[corner] === indices[nextCorner(mesh, twin)] && indices[twin] === indices[nextCorner(mesh, corner)];
  const cornerTwins = mesh.cornerTwins.map((twin, corner) => (twin >= 0 && joins(corner, twin) ? twin : -1));
  const cut = { ...mesh, cornerTwins, cornerVertices: new Int32Array(indices.length).fill(-1) };

  const spans: Span[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    if (cut.cornerVertices[corner] >= 0) continue;
    const { corners, closed } = fanAt(cut, corner);
    for (const member of corners) cut.cornerVertices[member] = spans.length;
    spans.push({ vertex: mesh.cornerVertices[corner], first: corners[0], faces: corners.length, closed });
  }

  const cornerEdges = new Int32Array(indices.length);
  const edges: number[] = [];
  cornerTwins.forEach((twin, corner) => {
    cornerEdges[corner] = twin >= 0 && twin < corner ? cornerEdges[twin] : edges.push(corner) - 1;
  });
  const allLinear = cage.uvRule === 'all';
  const topology: Topology = {
    ...cut,
    cornerEdges,
    edgeCorners: Int32Array.from(edges),
    edgeVertices: Int32Array.from(edges.flatMap((corner) => [cut.cornerVertices[corner], nextVertex(cut, corner)])),
    edgeSharpness: Float32Array.from(edges, (corner) =>
      allLinear || cornerTwins[corner] < 0 ? PERMANENT_SHARPNESS : mesh.edgeSharpness[mesh.cornerEdges[corner]],
    ),
    vertexCorners: new Int32Array(spans.length),
    vertexSharpness: spanSharpness(cage, mesh, spans),
  };
  findVertexCorners(topology);
  const points = new Float64Array(3 * spans.length);
  spans.forEach(({ first }, span) => {
    points[3 * span] = uvs.values[2 * indices[first]];
    points[3 * span + 1] = uvs.values[2 * indices[first] + 1];
  });
  return { topology, points };
}

/** The corners about a vertex that share one UV. */
interface Span {
  vertex: number;
  first: number;
  faces: number;
  closed: boolean;
}

function spanSharpness({ uvRule = 'cornersOnly' }: Cage, mesh: Topology, spans: Span[]): Float32Array {
  const spansAt = new Int32Array(vertexCount(mesh));
  const hasCorner = new Uint8Array(vertexCount(mesh));
  for (const { vertex, faces } of spans) {
    spansAt[vertex]++;
    if (faces === 1) hasCorner[vertex] = 1;
  }
  const isPinned = ({ vertex, faces, closed }: Span): boolean => {
    if (uvRule === 'all') return true;
    if (closed || uvRule === 'none') return false;
    if (uvRule === 'boundaries' || faces === 1) return true;
    if (uvRule === 'cornersOnly') return false;
    const onBorder = mesh.cornerTwins[mesh.vertexCorners[vertex]] < 0;
    if (spansAt[vertex] > (onBorder ? 1 : 2)) return true;
    const endsSeam = spansAt[vertex] === 1 && !onBorder;
    return uvRule === 'cornersPlus2' && (endsSeam || hasCorner[vertex] === 1);
  };
  return Float32Array.from(spans, (span) => (isPinned(span) ? PERMANENT_SHARPNESS : mesh.vertexSharpness[span.vertex]));
}
