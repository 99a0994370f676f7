import { PERMANENT_SHARPNESS, type Cage, type CornerValues } from '../types';
import type { CageTopology } from './analyse';
import { groupByKey, membersOf } from './groups';
import {
  createTopology,
  fanAt,
  findVertexCorners,
  nextCorner,
  nextVertex,
  vertexCount,
  type Topology,
} from './topology';

export interface UvLayout {
  /** The cage's faces and corners, cut apart along the seams. */
  topology: Topology;
  /** Packed (u, v, 0), so that the rules for points serve. */
  points: Float64Array;
}

/** Lays out the UVs as a cage of their own, whose borders are the seams. */
export function analyseUvs(
  cage: Cage,
  uvs: CornerValues,
  { topology: mesh, sourceCorners, diagonals }: CageTopology,
): UvLayout {
  const indices = sourceCorners.map((corner) => uvs.indices[corner]);
  const joins = (corner: number, twin: number): boolean =>
    indices[corner] === indices[nextCorner(mesh, twin)] && indices[twin] === indices[nextCorner(mesh, corner)];
  const cornerTwins = mesh.cornerTwins.map((twin, corner) => (twin >= 0 && joins(corner, twin) ? twin : -1));
  const cut = createTopology({ ...mesh, cornerTwins, cornerVertices: new Int32Array(indices.length).fill(-1) });

  const spans: Span[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    if (cut.cornerVertices[corner] >= 0) continue;
    const { corners, closed } = fanAt(cut, corner);
    for (const member of corners) cut.cornerVertices[member] = spans.length;
    let sharpest = 0;
    let faces = 1;
    for (let i = 1; i < corners.length; i++) {
      const edge = mesh.cornerEdges[corners[i]];
      sharpest = Math.max(sharpest, mesh.edgeSharpness[edge]);
      faces += 1 - diagonals[edge];
    }
    spans.push({ vertex: mesh.cornerVertices[corner], uv: indices[corner], faces, closed, sharpest });
  }

  const cornerEdges = new Int32Array(indices.length);
  const edges: number[] = [];
  cornerTwins.forEach((twin, corner) => {
    cornerEdges[corner] = twin >= 0 && twin < corner ? cornerEdges[twin] : edges.push(corner) - 1;
  });
  const allLinear = cage.uvRule === 'all';
  const topology = createTopology({
    ...cut,
    cornerEdges,
    edgeCorners: Int32Array.from(edges),
    edgeVertices: Int32Array.from(edges.flatMap((corner) => [cut.cornerVertices[corner], nextVertex(cut, corner)])),
    edgeSharpness: new Float32Array(
      edges.map((corner) =>
        allLinear || cornerTwins[corner] < 0 ? PERMANENT_SHARPNESS : mesh.edgeSharpness[mesh.cornerEdges[corner]],
      ),
    ),
    vertexCorners: new Int32Array(spans.length),
    sectorWeights: undefined,
    endSharpness: undefined,
    vertexSharpness: spanSharpness(cage, mesh, spans),
  });
  findVertexCorners(topology);
  const points = new Float64Array(3 * spans.length);
  spans.forEach(({ uv }, span) => {
    points[3 * span] = uvs.values[2 * uv];
    points[3 * span + 1] = uvs.values[2 * uv + 1];
  });
  return { topology, points };
}

/** Neighbouring corners about a vertex that share one UV. */
interface Span {
  vertex: number;
  uv: number;
  /** Before any triangulation. */
  faces: number;
  closed: boolean;
  /** Of the edges between its faces. */
  sharpest: number;
}

/** Which UVs on seams and borders stay in place, by OpenSubdiv's rules. */
function spanSharpness({ uvRule = 'cornersOnly' }: Cage, mesh: Topology, spans: Span[]): Float32Array {
  const spansAt = groupByKey(Int32Array.from(spans.map(({ vertex }) => vertex)), vertexCount(mesh));
  const dependent = uvRule === 'cornersPlus1' || uvRule === 'cornersPlus2';
  const sharpnessOf = (span: Span): number => {
    const own = mesh.vertexSharpness[span.vertex];
    if (span.closed) return uvRule === 'all' ? PERMANENT_SHARPNESS : own;
    if (uvRule === 'all' || uvRule === 'boundaries') return PERMANENT_SHARPNESS;
    if (span.faces === 1 && uvRule !== 'none') return PERMANENT_SHARPNESS;
    const others = [...membersOf(spansAt, span.vertex)].map((i) => spans[i]).filter((other) => other !== span);
    // Spans that touch in the texture must go on touching.
    if (others.some(({ uv }) => uv === span.uv) || (dependent && others.length > 1)) return PERMANENT_SHARPNESS;
    if (!dependent) return own;
    const onBorder = mesh.cornerTwins[mesh.vertexCorners[span.vertex]] < 0;
    const isConcave = others.length === 0 ? !onBorder : others[0].faces === 1;
    if (uvRule === 'cornersPlus2' && isConcave) return PERMANENT_SHARPNESS;
    const across = others.at(0)?.sharpest ?? 0;
    return span.sharpest === 0 || across >= PERMANENT_SHARPNESS ? Math.max(own, across) : own;
  };
  return Float32Array.from(spans.map(sharpnessOf));
}
