import { groupByKey, membersOf, type Groups } from './groups';
import { vertexCount, type Topology } from './topology';

/** Finds the faces near given vertices, at a cost that does not grow with the cage. */
export class Influence {
  private readonly cornersAt: Groups;

  constructor(private readonly topology: Topology) {
    this.cornersAt = groupByKey(topology.cornerVertices, vertexCount(topology));
  }

  /** One ring is the faces that have one of the vertices; each further ring adds those that touch the last. */
  facesNear(vertices: Iterable<number>, rings: number): Int32Array {
    const { cornerFaces, cornerVertices, faceStarts } = this.topology;
    const faces = new Set<number>();
    const reached = new Set(vertices);
    let frontier = [...reached];
    for (let ring = 0; ring < rings; ring++) {
      const beyond: number[] = [];
      for (const vertex of frontier) {
        for (const corner of membersOf(this.cornersAt, vertex)) {
          const face = cornerFaces[corner];
          if (faces.has(face)) continue;
          faces.add(face);
          for (let other = faceStarts[face]; other < faceStarts[face + 1]; other++) {
            if (!reached.has(cornerVertices[other])) beyond.push(cornerVertices[other]);
            reached.add(cornerVertices[other]);
          }
        }
      }
      frontier = beyond;
    }
    return Int32Array.from(faces).sort();
  }
}
