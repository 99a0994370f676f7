import { groupByKey, type Groups } from '../../subdivision/topology/groups';
import { edgeCount, startEnd, type Topology } from '../../subdivision/topology/topology';
import type { Division } from './division';

/** Where the edges of a cage are sampled: wherever any face on them has a corner of a cell, so that none cracks. */
export class EdgeSamples {
  private readonly cornersOn: Groups;

  /** `divisions` is read as it stands at each call; holes have none. */
  constructor(
    private readonly topology: Topology,
    private readonly divisions: readonly (Division | undefined)[],
    private readonly steps: number,
  ) {
    this.cornersOn = groupByKey(topology.cornerEdges, edgeCount(topology));
  }

  /** The half-edges of the same edge that give a surface, this one included. */
  sharing(corner: number): number[] {
    const { starts, members } = this.cornersOn;
    const edge = this.topology.cornerEdges[corner];
    const corners = [];
    for (let k = starts[edge]; k < starts[edge + 1]; k++) {
      if (this.divisions[this.topology.cornerFaces[members[k]]]) corners.push(members[k]);
    }
    return corners;
  }

  /** For each side of a face, ascending from its start. */
  ofFace(face: number): number[][] {
    const { faceStarts } = this.topology;
    const sides = [];
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) sides.push(this.along(corner));
    return sides;
  }

  private along(corner: number): number[] {
    const { topology, steps } = this;
    let merged: number[] = [];
    for (const other of this.sharing(corner)) {
      const face = topology.cornerFaces[other];
      const edgeSamples = this.divisions[face]?.edgeSamples[other - topology.faceStarts[face]] ?? [];
      const sameWay = startEnd(topology, other) === startEnd(topology, corner);
      merged = mergeAscending(merged, sameWay ? edgeSamples : edgeSamples.map((sample) => steps - sample).reverse());
    }
    return merged;
  }
}

function mergeAscending(a: number[], b: number[]): number[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const merged = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const value = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    merged.push(value);
    if (i < a.length && a[i] === value) i++;
    if (j < b.length && b[j] === value) j++;
  }
  return merged;
}
