import type { JoinedFaces } from '../../../shell/join/types';
import type { ShellEdges } from '../../faces/edges/shell-edges';
import { ShellMesher } from '../../faces/shell-mesher';
import type { Targets } from '../../faces/targets';
import { drawFace, type FaceDrawing } from './face-drawing';

export interface FaceResult {
  drawing?: FaceDrawing;
  problem?: string;
  /** One number for each edge's points. Two faces fit together if both have the same for their edge. */
  edgePrints: number[];
}

/** The faces of one join, by their numbers in it. */
export interface RemeshJob {
  joined: JoinedFaces;
  targets: Targets[];
  /** Absent for the faces that must be meshed. */
  results: (FaceResult | undefined)[];
  /** Faces whose edges may have come to meet other faces, or ceased to. */
  suspects: number[];
  /** False for the faces whose neighbours are not all in the join. */
  isComplete: (face: number) => boolean;
}

/**
 * Meshes the faces that have no result, and then each neighbour whose edge no longer fits.
 * Gives nothing if that reaches a face which is not complete.
 */
export function remeshFaces(job: RemeshJob): Map<number, FaceResult> | undefined {
  const { joined, targets, results } = job;
  const mesher = new ShellMesher(joined, (face) => targets[face]);
  const { edges, meshed } = mesher;
  const fits = (face: number, edge: number): boolean =>
    results[face]?.edgePrints.includes(printOf(edges, edge)) ?? false;
  const isUnchanged = (face: number): boolean =>
    edges.ofFace[face].length === results[face]?.edgePrints.length &&
    edges.ofFace[face].every(({ edge }) => fits(face, edge));
  let pending = new Set([...results.keys()].filter((face) => !results[face]));
  for (const face of job.suspects) if (!isUnchanged(face)) pending.add(face);
  while (pending.size > 0) {
    if (![...pending].every(job.isComplete)) return undefined;
    for (const face of pending) mesher.mesh(face);
    pending = new Set();
    for (const face of meshed.keys()) {
      for (const { edge } of edges.ofFace[face]) {
        for (const use of joined.edges[edge].uses)
          if (!meshed.has(use.face) && !fits(use.face, edge)) pending.add(use.face);
      }
    }
  }
  const resultOf = (face: number): FaceResult => {
    const { mesh, problem } = meshed.get(face) ?? {};
    const edgePrints = edges.ofFace[face].map(({ edge }) => printOf(edges, edge));
    return { drawing: drawFace(mesh, edges, face, targets[face]), problem, edgePrints };
  };
  return new Map([...meshed.keys()].map((face) => [face, resultOf(face)]));
}

const point = new Float64Array(3);
const pointBits = new Int32Array(point.buffer);

/** A sum of hashes, so that it is the same from either end. */
function printOf(edges: ShellEdges, edge: number): number {
  let print = edges.joined.edges[edge].uses.length;
  for (const node of edges.samplesOf(edge).nodes) {
    point.set(edges.nodePoints[node]);
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ pointBits[i], 0x9e3779b1);
    print += hash ^ (hash >>> 15);
  }
  return print;
}
