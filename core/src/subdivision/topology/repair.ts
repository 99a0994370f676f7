import { counted } from '../../math/counted';
import { ModelError } from '../../errors/model-error';
import type { Polygons } from '../types';
import type { Connection } from './connect';
import { faceCount } from './topology';

/** Faces made from a cage's own, each face and corner naming the one that it came from. */
export interface FaceList {
  faceStarts: Int32Array;
  sourceFaces: Int32Array;
  sourceCorners: Int32Array;
}

/** Drops corners that repeat the one before, and faces left with under three vertices. */
export function usableFaces({ points, faceSizes, corners }: Polygons, warnings: string[]): FaceList {
  const vertexCount = points.length / 3;
  const faceStarts = new Int32Array(faceSizes.length + 1);
  const sourceFaces = new Int32Array(faceSizes.length);
  const sourceCorners = new Int32Array(corners.length);
  const lastFaceAt = new Int32Array(vertexCount).fill(-1);
  let faces = 0;
  let repeating = 0;
  for (let face = 0, start = 0; face < faceSizes.length; start += faceSizes[face++]) {
    const size = faceSizes[face];
    let end = faceStarts[faces];
    let distinct = 0;
    for (let i = 0; i < size; i++) {
      const vertex = corners[start + i];
      if (!(vertex >= 0 && vertex < vertexCount)) {
        throw new ModelError(`Face ${face + 1} uses vertex ${vertex + 1}, but the cage has only ${vertexCount}.`);
      }
      if (lastFaceAt[vertex] !== face) distinct++;
      lastFaceAt[vertex] = face;
      if (vertex !== corners[start + ((i + 1) % size)]) sourceCorners[end++] = start + i;
    }
    if (distinct < 3) continue;
    if (distinct < size) repeating++;
    sourceFaces[faces] = face;
    faceStarts[++faces] = end;
  }
  const dropped = faceSizes.length - faces;
  if (dropped > 0) warnings.push(`Left out ${counted(dropped, 'face')} with fewer than three different vertices.`);
  if (repeating > 0) warnings.push(`Repaired ${counted(repeating, 'face')} with a repeated vertex.`);
  return {
    faceStarts: faceStarts.subarray(0, faces + 1),
    sourceFaces: sourceFaces.subarray(0, faces),
    sourceCorners: sourceCorners.subarray(0, faceStarts[faces]),
  };
}

/** The faces that wind against most of the others in their connected piece. */
export function facesAgainstWinding({ topology, edgeUses, lastCorners }: Connection): number[] {
  const { faceStarts, cornerFaces, cornerEdges, cornerVertices, edgeCorners } = topology;
  const disagree = (edge: number): boolean => cornerVertices[edgeCorners[edge]] === cornerVertices[lastCorners[edge]];
  if (!edgeUses.some((uses, edge) => uses === 2 && disagree(edge))) return [];
  const winding = new Int8Array(faceCount(topology));
  const against: number[] = [];
  for (let seed = 0; seed < winding.length; seed++) {
    if (winding[seed] !== 0) continue;
    winding[seed] = 1;
    const piece = [seed];
    for (const face of piece) {
      for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
        const edge = cornerEdges[corner];
        if (edgeUses[edge] !== 2) continue;
        const neighbour = cornerFaces[edgeCorners[edge] + lastCorners[edge] - corner];
        if (winding[neighbour] !== 0) continue;
        winding[neighbour] = disagree(edge) ? -winding[face] : winding[face];
        piece.push(neighbour);
      }
    }
    const minority = piece.reduce((sum, face) => sum + winding[face], 0) >= 0 ? -1 : 1;
    for (const face of piece) if (winding[face] === minority) against.push(face);
  }
  return against;
}
