import { mean, normalize, pointAt, type Vec3 } from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf, edgeBetween, edgeKey, type Adjacency, type Edge } from './adjacency';

export function allEdges(polygons: Polygons): Edge[] {
  const adjacency = adjacencyOf(polygons);
  const edges: Edge[] = [];
  for (let side = 0; side < polygons.corners.length; side++) {
    if (adjacency.leadsEdge(side)) edges.push(adjacency.edge(side));
  }
  return edges;
}

export function faceVertices(polygons: Polygons, face: number): number[] {
  const { faceStart } = adjacencyOf(polygons);
  return polygons.corners.slice(faceStart[face], faceStart[face + 1]);
}

export function faceEdges(polygons: Polygons, face: number): Edge[] {
  const adjacency = adjacencyOf(polygons);
  return adjacency.cornersOf(face).map((side) => adjacency.edge(side));
}

export function edgeFaces(polygons: Polygons, edge: Edge): number[] {
  const adjacency = adjacencyOf(polygons);
  return adjacency.sidesOn(edge).map((side) => adjacency.cornerFace[side]);
}

export function vertexFaces(polygons: Polygons, vertex: number): number[] {
  const adjacency = adjacencyOf(polygons);
  return [...new Set(adjacency.cornersAt(vertex).map((corner) => adjacency.cornerFace[corner]))];
}

export function vertexNeighbours(polygons: Polygons, vertex: number): number[] {
  const adjacency = adjacencyOf(polygons);
  const neighbours = new Set<number>();
  for (const corner of adjacency.cornersAt(vertex)) {
    neighbours.add(adjacency.head(corner)).add(polygons.corners[adjacency.previous(corner)]);
  }
  neighbours.delete(vertex);
  return [...neighbours];
}

export function faceCenter(polygons: Polygons, face: number): Vec3 {
  return mean(faceVertices(polygons, face).map((vertex) => pointAt(polygons.points, vertex)));
}

/** A unit vector, or zero for a face without area. */
export function faceNormal(polygons: Polygons, face: number): Vec3 {
  const { faceStart } = adjacencyOf(polygons);
  return normalize(areaVector(polygons, faceStart[face], faceStart[face + 1]));
}

/** The normal of the polygon on this range of corners, twice as long as its area. */
export function areaVector(
  { points, corners }: Pick<Polygons, 'points' | 'corners'>,
  start: number,
  end: number,
): Vec3 {
  const origin = 3 * corners[start];
  let [x, y, z, ax, ay, az] = [0, 0, 0, 0, 0, 0];
  for (let corner = start + 1; corner < end; corner++) {
    const at = 3 * corners[corner];
    const bx = points[at] - points[origin];
    const by = points[at + 1] - points[origin + 1];
    const bz = points[at + 2] - points[origin + 2];
    x += ay * bz - az * by;
    y += az * bx - ax * bz;
    z += ax * by - ay * bx;
    ax = bx;
    ay = by;
    az = bz;
  }
  return [x, y, z];
}

/** In order: straight on where four edges meet, along a border up to its corners, or round a many-sided cap. */
export function edgeLoop(polygons: Polygons, edge: Edge): Edge[] {
  const seen = new Set([edgeKey(...edge)]);
  const walk = (from: number, to: number): Edge[] => {
    const edges: Edge[] = [];
    for (;;) {
      const onward = continueLoop(polygons, from, to);
      if (onward === undefined || seen.has(edgeKey(to, onward))) return edges;
      seen.add(edgeKey(to, onward));
      edges.push(edgeBetween(to, onward));
      [from, to] = [to, onward];
    }
  };
  const ahead = walk(edge[0], edge[1]);
  return [...walk(edge[1], edge[0]).reverse(), edge, ...ahead];
}

function continueLoop(polygons: Polygons, from: number, vertex: number): number | undefined {
  const adjacency = adjacencyOf(polygons);
  const facesTo = (other: number): number[] => edgeFaces(polygons, edgeBetween(vertex, other));
  const isCap = (face: number): boolean => polygons.faceSizes[face] > 4;
  const faces = facesTo(from);
  const others = vertexNeighbours(polygons, vertex).filter((other) => other !== from);
  let onward: number[] = [];
  if (faces.length === 1) {
    if (others.length > 1 || isCap(faces[0])) onward = others.filter((other) => facesTo(other).length === 1);
  } else if (faces.length === 2 && adjacency.cornersAt(vertex).length === others.length + 1) {
    if (others.length === 1) onward = others;
    if (others.length === 2) onward = others.filter((to) => facesTo(to).some((f) => faces.includes(f) && isCap(f)));
    if (others.length === 3) onward = others.filter((to) => !facesTo(to).some((face) => faces.includes(face)));
  }
  return onward.length === 1 ? onward[0] : undefined;
}

/** A row of quads, each entered by one rung and left by the next. */
export interface Strip {
  /** All point the same way across the strip. */
  rungs: [from: number, to: number][];
  /** Quad i lies after rung i; a closed strip has as many quads as rungs. */
  quads: number[];
}

export function quadStrip(polygons: Polygons, edge: Edge): Strip {
  const adjacency = adjacencyOf(polygons);
  const sides = adjacency.sidesOn(edge);
  const seen = new Set([edgeKey(...edge)]);
  const [ahead, behind] = [sides.at(0), sides.length === 2 ? sides[1] : undefined].map((side) =>
    walkStrip(adjacency, side, edge[0], seen),
  );
  const closed = ahead.quads.length > ahead.rungs.length;
  if (closed) return { rungs: [edge, ...ahead.rungs], quads: ahead.quads };
  return {
    rungs: [...behind.rungs.reverse(), edge, ...ahead.rungs],
    quads: [...behind.quads.reverse(), ...ahead.quads],
  };
}

function walkStrip(adjacency: Adjacency, first: number | undefined, from: number, seen: Set<number>): Strip {
  const strip: Strip = { rungs: [], quads: [] };
  for (let side = first; side !== undefined && adjacency.faceSizes[adjacency.cornerFace[side]] === 4;) {
    const opposite = adjacency.next(adjacency.next(side));
    const [tail, head] = [adjacency.corners[opposite], adjacency.head(opposite)];
    strip.quads.push(adjacency.cornerFace[side]);
    if (seen.has(edgeKey(tail, head))) break;
    seen.add(edgeKey(tail, head));
    const rung: [number, number] = adjacency.corners[side] === from ? [head, tail] : [tail, head];
    strip.rungs.push(rung);
    from = rung[0];
    const other = adjacency.nextOnEdge[opposite];
    side = other !== opposite && adjacency.nextOnEdge[other] === opposite ? other : undefined;
  }
  return strip;
}

/** The edges that lie opposite each other across a row of quads, in order. */
export function edgeRing(polygons: Polygons, edge: Edge): Edge[] {
  return quadStrip(polygons, edge).rungs.map(([from, to]) => edgeBetween(from, to));
}

/** The row of quads that crosses the edge, in order. */
export function faceLoop(polygons: Polygons, edge: Edge): number[] {
  return [...new Set(quadStrip(polygons, edge).quads)];
}
