import { edgeCount, previousCorner, sectorAt, vertexCount } from '../topology/topology';
import type { Level } from './schemes/rules';

export interface DualFaces {
  faceSizes: Uint32Array;
  /** Into the level's child points. */
  corners: Uint32Array;
}

/**
 * Doo-Sabin's polygons: one about each vertex of a split cage, and one on each side where sharp edges
 * meet there. A polygon is left out when all the quads that it covers are holes.
 */
export function dualFaces({ topology, blend }: Level, isHole: (quad: number) => boolean): DualFaces {
  const { cornerVertices, cornerFaces, cornerEdges, edgeSharpness } = topology;
  const edgePoints = vertexCount(topology);
  const facePoints = edgePoints + edgeCount(topology);
  const sharpSides = cornerEdges.reduce((sum, edge) => sum + Number(edgeSharpness[edge] > 0), 0);
  const faceSizes = new Uint32Array(edgePoints + sharpSides);
  const corners = new Uint32Array(cornerVertices.length + 3 * sharpSides);
  const seen = new Uint8Array(cornerVertices.length);
  let faces = 0;
  let end = 0;
  for (let corner = 0; corner < cornerVertices.length; corner++) {
    if (seen[corner]) continue;
    const sector = sectorAt(topology, corner);
    for (const member of sector.corners) seen[member] = 1;
    if (sector.corners.every((member) => isHole(cornerFaces[member]))) continue;
    const vertex = cornerVertices[corner];
    const firstEdge = cornerEdges[sector.corners[0]];
    const lastEdge = cornerEdges[previousCorner(topology, sector.corners[sector.corners.length - 1])];
    const start = end;
    if (!sector.closed) corners[end++] = edgePoints + firstEdge;
    for (const member of sector.corners) corners[end++] = facePoints + cornerFaces[member];
    if (!sector.closed && lastEdge !== firstEdge) {
      corners[end++] = edgePoints + lastEdge;
      if (blend.crease[vertex] === 0) corners[end++] = vertex;
    }
    // A vertex between just two faces gives a two-sided polygon, whose neighbours meet without it.
    if (end - start < 3) end = start;
    else faceSizes[faces++] = end - start;
  }
  return { faceSizes: faceSizes.subarray(0, faces), corners: corners.subarray(0, end) };
}
