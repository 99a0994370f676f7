// What can be done with a stored topology without looking at the geometry.

import { memoize } from '../math/memoize';
import { curveDomain } from '../spline/curve/evaluate';
import { boundaryCurves } from './face';
import { withFaceIds } from './face-ids';
import type { Coedge, Edge, Face, FaceId, Shell, ShellTopology, Vertex } from './types';

/** Two stretches of a curve follow each other if their ends are this close, as a fraction of its domain. */
export const SAME_PARAMETER = 1e-7;

export const isOpenEdge = ({ uses, kind }: Edge): boolean => uses.length === 1 && !kind;

export const widestTolerance = memoize(({ edges }: ShellTopology): number =>
  edges.reduce((widest, { tolerance }) => Math.max(widest, tolerance), 0),
);

/** Where each id stands among the faces. If one comes twice, the first face has it. */
export function faceIndices(faces: readonly Face[]): Map<FaceId | undefined, number> {
  const indices = new Map<FaceId | undefined, number>();
  for (let index = faces.length - 1; index >= 0; index--) indices.set(faces[index].id, index);
  return indices;
}

/** Whether every face has an id of its own, and the topology accounts for all their boundaries and nothing else. */
export function hasWholeTopology({ faces, topology }: Shell): boolean {
  const indices = faceIndices(faces);
  if (!topology || indices.size < faces.length || indices.has(undefined)) return false;
  const uncovered = faces.map((face) => boundaryCurves(face).map(() => 1));
  for (const { uses } of topology.edges) {
    for (const { face, curve, from, to } of uses) {
      const index = indices.get(face);
      if (index === undefined || curve >= uncovered[index].length) return false;
      const [start, end] = curveDomain(boundaryCurves(faces[index])[curve]);
      uncovered[index][curve] -= Math.abs(to - from) / (end - start);
    }
  }
  return uncovered.every((curves) => curves.every((fraction) => Math.abs(fraction) < 100 * SAME_PARAMETER));
}

/** One shell for each list of faces, given by index. An edge that loses one of its faces is open. */
export function subShells({ faces, topology, joinTolerance }: Shell, groups: readonly (readonly number[])[]): Shell[] {
  const parts = groups.map((group) => group.map((index) => faces[index]));
  if (!topology) return parts.map((own) => ({ faces: own, ...(joinTolerance !== undefined && { joinTolerance }) }));
  const groupOf = new Map(parts.flatMap((own, group) => own.map(({ id }) => [id, group] as const)));
  const edges = groups.map((): Edge[] => []);
  for (const edge of topology.edges) {
    const [first, second] = [0, edge.uses.length - 1].map((use) => groupOf.get(edge.uses[use].face) ?? -1);
    if (first === second) edges[first]?.push(edge);
    else [first, second].forEach((group, use) => edges[group]?.push({ ...edge, uses: [edge.uses[use]] }));
  }
  return parts.map((own, group) => ({ faces: own, topology: withUsedVertices(edges[group], topology.vertices) }));
}

function withUsedVertices(edges: Edge[], all: Vertex[]): ShellTopology {
  const vertices: Vertex[] = [];
  const numbers = new Map<number, number>();
  const renumber = (vertex: number): number => {
    const number = numbers.get(vertex) ?? vertices.push(all[vertex]) - 1;
    numbers.set(vertex, number);
    return number;
  };
  return { edges: edges.map((edge) => ({ ...edge, start: renumber(edge.start), end: renumber(edge.end) })), vertices };
}

/** The faces of all, in order, with no edge between them joined. A face whose id is taken gets another. */
export function combineShells(shells: readonly Shell[]): Shell {
  const faces = withFaceIds(shells.flatMap((shell) => shell.faces));
  const combined: ShellTopology = { edges: [], vertices: [] };
  let firstFace = 0;
  for (const { faces: own, topology = { edges: [], vertices: [] } } of shells) {
    const indices = faceIndices(own);
    const renamed = (use: Coedge): Coedge | [] => {
      const index = indices.get(use.face);
      return index === undefined ? [] : { ...use, face: faces[firstFace + index].id ?? use.face };
    };
    const shift = combined.vertices.length;
    for (const edge of topology.edges) {
      const uses = edge.uses.flatMap(renamed);
      if (uses.length > 0) combined.edges.push({ ...edge, uses, start: edge.start + shift, end: edge.end + shift });
    }
    for (const vertex of topology.vertices) combined.vertices.push(vertex);
    firstFace += own.length;
  }
  const joinTolerance = shells.reduce((widest, shell) => Math.max(widest, shell.joinTolerance ?? 0), 0);
  return { faces, topology: combined, ...(joinTolerance > 0 && { joinTolerance }) };
}

/** The same shell with other ids, which must differ from each other as the present ones do. */
export function renameFaces(shell: Shell, rename: (id: FaceId) => FaceId): Shell {
  const faces = withFaceIds(shell.faces).map((face) => ({ ...face, id: rename(face.id ?? '') }));
  const edges = shell.topology?.edges.map((edge) => ({
    ...edge,
    uses: edge.uses.map((use) => ({ ...use, face: rename(use.face) })),
  }));
  return { ...shell, faces, ...(shell.topology && edges && { topology: { ...shell.topology, edges } }) };
}

/** How faces meet, apart from the faces themselves. */
export type Joins = Omit<Shell, 'faces'>;

export function joinsOf({ topology, joinTolerance }: Joins): Joins {
  return { ...(topology && { topology }), ...(joinTolerance !== undefined && { joinTolerance }) };
}

/** For a map that stretches no distance by more than `factor`. A rigid one leaves the very same topology. */
export function scaleJoins(joins: Joins, factor: number): Joins {
  const { topology, joinTolerance } = joins;
  if (Math.abs(factor - 1) < 1e-12) return joinsOf(joins);
  const scaled = <T extends Vertex>(part: T): T => ({ ...part, tolerance: factor * part.tolerance });
  return joinsOf({
    topology: topology && { edges: topology.edges.map(scaled), vertices: topology.vertices.map(scaled) },
    joinTolerance: joinTolerance === undefined ? undefined : factor * joinTolerance,
  });
}
