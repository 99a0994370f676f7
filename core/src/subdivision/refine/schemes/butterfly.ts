import { memoize } from '../../../math/memoize';
import {
  isPermanent,
  nextCorner,
  nextVertex,
  previousCorner,
  previousVertex,
  turnLeft,
  turnRight,
  vertexCount,
  type Region,
  type Topology,
} from '../../topology/topology';
import { findSpokes } from './butterfly-extraordinary';
import type { Level } from './rules';

/* Zorin's modified Butterfly scheme, with his rules for creases and borders. */

type Kind = 'interior' | 'crease' | 'extraordinary';

export function refineButterfly(level: Level, from: Float64Array, to: Float64Array, region: Region): void {
  const { topology } = level;
  const { cornerVertices, cornerTwins, edgeCorners } = topology;
  for (const vertex of region.vertices) {
    for (let axis = 0; axis < 3; axis++) to[3 * vertex + axis] = from[3 * vertex + axis];
  }
  let out = 0;
  const add = (vertex: number, weight: number): void => {
    for (let axis = 0; axis < 3; axis++) to[out + axis] += weight * from[3 * vertex + axis];
  };
  const spokes = new Map<number, number[]>();
  const addSpoke = (corner: number, weight: number): void => {
    if (!spokes.has(corner)) findSpokes(level, corner, from, spokes);
    spokes.get(corner)?.forEach((value, axis) => (to[out + axis] += weight * value));
  };
  const isRegular = regularVertices(topology);
  const kindAt = (corner: number): Kind => (isRegular[cornerVertices[corner]] ? 'interior' : kindOf(level, corner));

  for (const edge of region.edges) {
    out = 3 * (vertexCount(topology) + edge);
    const corner = edgeCorners[edge];
    const twin = cornerTwins[corner];
    if (twin >= 0 && isRegular[cornerVertices[corner]] && isRegular[cornerVertices[twin]]) {
      writeButterfly(topology, corner, from, to, out);
      continue;
    }
    to[out] = to[out + 1] = to[out + 2] = 0;
    if (twin < 0 || isPermanent(topology, corner)) {
      addSharpEdge(level, edge, add);
      continue;
    }
    const near = kindAt(corner);
    const far = kindAt(twin);
    if (near === 'extraordinary' || far === 'extraordinary') {
      if (near === 'extraordinary') addSpoke(corner, near === far ? 0.5 : 1);
      if (far === 'extraordinary') addSpoke(twin, near === far ? 0.5 : 1);
    } else if (near !== far) {
      addBesideCrease(topology, near === 'crease' ? corner : twin, add);
    } else {
      add(cornerVertices[corner], 1 / 2);
      add(cornerVertices[twin], 1 / 2);
      for (const side of [corner, twin]) {
        const [ahead, behind] = [nextCorner(topology, side), previousCorner(topology, side)];
        // Between two creases, only a side that is clear of both has a wing, which then counts double.
        if (isPermanent(topology, ahead) || isPermanent(topology, behind)) continue;
        const weight = near === 'crease' ? 1 / 4 : 1 / 8;
        add(cornerVertices[behind], weight);
        add(beyond(topology, ahead), -weight / 2);
        add(beyond(topology, behind), -weight / 2);
      }
    }
  }
}

type AddPoint = (vertex: number, weight: number) => void;

/** The vertex that faces a half-edge from the triangle across it. */
const beyond = (topology: Topology, corner: number): number => previousVertex(topology, topology.cornerTwins[corner]);

/** 1 for each vertex that has six faces in one fan and nothing sharp. */
const regularVertices = memoize(({ edgeVertices, edgeSharpness, vertexSharpness }: Topology) => {
  const valences = new Int32Array(vertexSharpness.length);
  for (let end = 0; end < edgeVertices.length; end++)
    valences[edgeVertices[end]] += edgeSharpness[end >> 1] > 0 ? 7 : 1;
  return new Uint8Array(valences.length).map((_, vertex) => Number(valences[vertex] === 6 && !vertexSharpness[vertex]));
});

function writeButterfly(topology: Topology, corner: number, from: Float64Array, to: Float64Array, out: number): void {
  const { cornerVertices } = topology;
  const twin = topology.cornerTwins[corner];
  const a = 3 * cornerVertices[corner];
  const b = 3 * cornerVertices[twin];
  const left = 3 * previousVertex(topology, corner);
  const right = 3 * previousVertex(topology, twin);
  const p = 3 * beyond(topology, nextCorner(topology, corner));
  const q = 3 * beyond(topology, previousCorner(topology, corner));
  const r = 3 * beyond(topology, nextCorner(topology, twin));
  const s = 3 * beyond(topology, previousCorner(topology, twin));
  for (let k = 0; k < 3; k++) {
    const wings = from[p + k] + from[q + k] + from[r + k] + from[s + k];
    to[out + k] = (from[a + k] + from[b + k]) / 2 + (from[left + k] + from[right + k]) / 8 - wings / 16;
  }
}

/** Regular vertices have six faces and no sharp edge, or three faces on this side of a crease. */
function kindOf({ topology, blend }: Level, corner: number): Kind {
  const vertex = topology.cornerVertices[corner];
  let faces = 1;
  let at = corner;
  for (; faces <= 6 && !isPermanent(topology, previousCorner(topology, at)); faces++) {
    at = turnLeft(topology, at);
    if (at === corner) return faces === 6 ? 'interior' : 'extraordinary';
  }
  if (blend.crease[vertex] === 0) return 'extraordinary';
  for (at = corner; faces <= 3 && !isPermanent(topology, at); faces++) at = turnRight(topology, at);
  return faces === 3 ? 'crease' : 'extraordinary';
}

/** The four-point rule, or the parabola through three points where the crease ends. */
function addSharpEdge({ topology, blend }: Level, edge: number, add: AddPoint): void {
  const { edgeVertices } = topology;
  const continues = (end: number): boolean => blend.crease[edgeVertices[end]] > 0;
  const bend = continues(2 * edge) && continues(2 * edge + 1) ? 1 / 16 : 1 / 8;
  for (const end of [2 * edge, 2 * edge + 1]) {
    const vertex = edgeVertices[end];
    add(vertex, 1 / 2);
    if (!continues(end)) continue;
    add(vertex, 2 * bend);
    add(edgeVertices[blend.creaseEnds[2 * vertex] ^ 1], -bend);
    add(edgeVertices[blend.creaseEnds[2 * vertex + 1] ^ 1], -bend);
  }
}

/** The edge from a regular crease vertex, at `corner`, to a regular interior one. */
function addBesideCrease(topology: Topology, corner: number, add: AddPoint): void {
  const twin = topology.cornerTwins[corner];
  add(topology.cornerVertices[corner], 3 / 8);
  add(nextVertex(topology, corner), 5 / 8);
  for (const side of [corner, twin]) {
    const [ahead, behind] = [nextCorner(topology, side), previousCorner(topology, side)];
    const [atCrease, atInterior] = side === corner ? [behind, ahead] : [ahead, behind];
    const onCrease = isPermanent(topology, atCrease);
    add(topology.cornerVertices[behind], onCrease ? 1 / 16 : 3 / 16);
    add(beyond(topology, atInterior), onCrease ? -1 / 16 : -1 / 8);
    if (!onCrease) add(beyond(topology, atCrease), -1 / 16);
  }
}
