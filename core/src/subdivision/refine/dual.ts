import {
  edgeCount,
  faceCount,
  fanAt,
  nextCorner,
  previousCorner,
  sectorAt,
  startEnd,
  turnLeft,
  vertexCount,
} from '../topology/topology';
import { cosineCentresAfter, shrinkPolygon } from './schemes/doo-sabin';
import type { Level } from './schemes/rules';

export interface DualPolygons {
  /** One for each corner of the level, then those on sharp edges and vertices. Under holes some go unused. */
  points: Float64Array;
  faceSizes: Uint32Array;
  corners: Uint32Array;
}

/** Writes the point at (s, t) of the quad that a corner of the level splits into. */
export type QuadPoint = (corner: number, s: number, t: number, out: Float64Array, at: number) => void;

/**
 * The Doo-Sabin polygons one step beyond a level: one in each face, one across each edge and one about each
 * vertex, but one on each side where edges are sharp. A polygon that lies wholly on holes is left out.
 */
export function dualPolygons(level: Level, quadPoint: QuadPoint, isHole: (face: number) => boolean): DualPolygons {
  const { topology, blend } = level;
  const { faceStarts, cornerVertices, cornerFaces, cornerEdges, cornerTwins, edgeSharpness } = topology;
  const count = cornerVertices.length;
  const sharpSides = cornerEdges.reduce((sum, edge) => sum + Number(edgeSharpness[edge] > 0), 0);
  const points = new Float64Array(3 * (count + 3 * sharpSides));
  const faceSizes = new Uint32Array(faceCount(topology) + edgeCount(topology) + vertexCount(topology) + 2 * sharpSides);
  const corners = new Uint32Array(4 * count + 5 * sharpSides);
  for (let corner = 0; corner < count; corner++) quadPoint(corner, 0.5, 0.5, points, 3 * corner);

  const sharpPoints = new Map<number, number>();
  const sharpPoint = (key: number, corner: number, s: number, t: number): number => {
    const point = sharpPoints.get(key) ?? count + sharpPoints.size;
    if (!sharpPoints.has(key)) quadPoint(corner, s, t, points, 3 * point);
    sharpPoints.set(key, point);
    return point;
  };
  const onLeavingEdge = (corner: number): number => sharpPoint(startEnd(topology, corner), corner, 0.5, 0);
  const onArrivingEdge = (corner: number): number =>
    sharpPoint(startEnd(topology, previousCorner(topology, corner)) ^ 1, corner, 0, 0.5);

  let [faces, start, end] = [0, 0, 0];
  const finishFace = (hidden: boolean): void => {
    // A vertex between just two faces gives a two-sided polygon, whose neighbours meet without it.
    if (hidden || end - start < 3) end = start;
    else faceSizes[faces++] = end - start;
    start = end;
  };
  for (let face = 0; face < faceCount(topology); face++) {
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) corners[end++] = corner;
    finishFace(isHole(face));
  }
  const hasSharpEdge = new Uint8Array(vertexCount(topology));
  for (let corner = 0; corner < count; corner++) {
    const twin = cornerTwins[corner];
    const isSharp = edgeSharpness[cornerEdges[corner]] > 0;
    if (!isSharp && twin < corner) continue;
    const next = nextCorner(topology, corner);
    corners[end++] = next;
    corners[end++] = corner;
    corners[end++] = isSharp ? onLeavingEdge(corner) : nextCorner(topology, twin);
    corners[end++] = isSharp ? onArrivingEdge(next) : twin;
    finishFace(isHole(cornerFaces[corner]) && (isSharp || isHole(cornerFaces[twin])));
    if (!isSharp) continue;
    const vertex = cornerVertices[corner];
    hasSharpEdge[vertex] = 1;
    const sector = sectorAt(topology, corner).corners;
    const last = sector[sector.length - 1];
    corners[end++] = onLeavingEdge(corner);
    for (const member of sector) corners[end++] = member;
    if (onArrivingEdge(last) !== corners[start]) {
      corners[end++] = onArrivingEdge(last);
      if (blend.crease[vertex] === 0) corners[end++] = sharpPoint(-1 - vertex, corner, 0, 0);
    }
    finishFace(sector.every((member) => isHole(cornerFaces[member])));
  }
  const seen = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    if (seen[first] || (hasSharpEdge[cornerVertices[first]] && !sectorAt(topology, first).closed)) continue;
    let hidden = true;
    for (let corner = first; !seen[corner]; corner = turnLeft(topology, corner)) {
      seen[corner] = 1;
      corners[end++] = corner;
      hidden &&= isHole(cornerFaces[corner]);
    }
    finishFace(hidden);
  }
  return {
    points: points.subarray(0, 3 * (count + sharpPoints.size)),
    faceSizes: faceSizes.subarray(0, faces),
    corners: corners.subarray(0, end),
  };
}

/** The same with the refined points, from the level's child points. */
export function refinedDualPolygons(
  level: Level,
  childPoints: Float64Array,
  cosineWeights: boolean,
  isHole: (face: number) => boolean,
): DualPolygons {
  const { topology } = level;
  const { cornerVertices, cornerEdges, cornerFaces, faceStarts } = topology;
  const edgePoints = vertexCount(topology);
  const facePoints = edgePoints + edgeCount(topology);
  const bilinear: QuadPoint = (corner, s, t, out, at) => {
    const a = 3 * cornerVertices[corner];
    const b = 3 * (edgePoints + cornerEdges[corner]);
    const c = 3 * (facePoints + cornerFaces[corner]);
    const d = 3 * (edgePoints + cornerEdges[previousCorner(topology, corner)]);
    for (let axis = 0; axis < 3; axis++) {
      const low = (1 - s) * childPoints[a + axis] + s * childPoints[b + axis];
      out[at + axis] = (1 - t) * low + t * ((1 - s) * childPoints[d + axis] + s * childPoints[c + axis]);
    }
  };
  const polygons = dualPolygons(level, bilinear, isHole);
  for (const centre of cosineWeights ? cosineCentresAfter(level) : []) {
    const face = centre - facePoints;
    const corners =
      face >= 0
        ? Array.from({ length: faceStarts[face + 1] - faceStarts[face] }, (_, i) => faceStarts[face] + i)
        : fanAt(topology, topology.vertexCorners[centre]).corners;
    const polygon = corners.map((corner) => (face >= 0 ? cornerVertices[corner] : facePoints + cornerFaces[corner]));
    shrinkPolygon(childPoints, centre, polygon, polygons.points, corners);
  }
  return polygons;
}
