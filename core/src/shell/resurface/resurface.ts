import { ModelError } from '../../errors/model-error';
import { groupBy } from '../../math/group-by';
import { edgeAngle } from '../join/edge-angle';
import { edgeMiddle, joinShell, openEdges, widestGap } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import type { JoinedEdge, JoinedFaces } from '../join/types';
import { nameFaces } from '../name-faces';
import { combineShells, subShells } from '../topology';
import type { Face, Shell } from '../types';
import { NO_MEETING } from './corners';
import { NEARLY_TANGENT } from './meet';
import { rebuildFaces } from './rebuild-faces';
import type { FaceChange } from './types';

/**
 * What is found anew: only the edges that touch a changed face, or all edges of the smooth regions around it. The first
 * is quicker and is not troubled by flaws elsewhere, but it lets no edge slide on to a further face.
 */
export type Scope = 'edges' | 'regions';

export interface Resurfaced {
  shell: Shell;
  /** The largest error found in the distance of a fitted offset. */
  deviation: number;
}

/**
 * Gives some faces new surfaces, or removes them, and finds the edges and vertices again where they and their extended
 * neighbours meet. Faces keep their names, and those that the change does not reach stay the very same.
 *
 * Edges may slide across seams, and short edges and narrow faces may vanish. Faces that were not neighbours are never
 * cut by each other, so the result must still pass `checkShell`. Joined faces must face the same way.
 *
 * @example
 * const pushed = resurface(bracket, new Map([[end, { offset: 3 }]]), 0.01).shell;
 * const healed = resurface(bracket, new Map([[hole, { removed: true }]]), 0.01).shell;
 */
export function resurface(
  shell: Shell,
  changes: ReadonlyMap<number, FaceChange>,
  tolerance: number,
  scope: Scope = 'regions',
): Resurfaced {
  const joined = joinShell(shell);
  const reached = facesReached(joined, new Set(changes.keys()), scope);
  const groups = [true, false].map((is) => [...shell.faces.keys()].filter((face) => reached.has(face) === is));
  const [part, rest] = subShells(storedShell(joined), groups);
  const own = groups[0].map((face) => changes.get(face));
  const piece = joinShell(part);
  const { faces, deviation } = rebuildFaces(scope === 'edges' ? withFarEdgesOpen(piece, own) : piece, own, tolerance);
  const made = faces.map(({ face }) => face);
  if (made.length === 0) throw new ModelError('Nothing of it would be left.', joined.vertices.slice(0, 1));
  return { shell: joinNewFaces(rest, made, joined, tolerance, openEdges(joined).length === 0), deviation };
}

/** The edges that share a vertex with a changed face. */
function edgesTouching({ edges }: JoinedFaces, isChanged: (face: number) => boolean): JoinedEdge[] {
  const moving = new Set(
    edges.flatMap(({ uses, start, end }) => (uses.some(({ face }) => isChanged(face)) ? [start, end] : [])),
  );
  return edges.filter(({ start, end }) => moving.has(start) || moving.has(end));
}

/** An open edge keeps its trim as it is, and is joined again afterwards. */
function withFarEdgesOpen(joined: JoinedFaces, changes: readonly (FaceChange | undefined)[]): JoinedFaces {
  const near = new Set(edgesTouching(joined, (face) => changes[face] !== undefined));
  const edges = joined.edges.flatMap((edge) =>
    near.has(edge) || edge.uses.every(({ face }) => face === edge.uses[0].face)
      ? edge
      : edge.uses.map((use) => ({ ...edge, uses: [use] })),
  );
  return { ...joined, edges };
}

/** The changed faces, those that touch them, and for `regions` all that carries on from any of these smoothly. */
function facesReached(joined: JoinedFaces, changed: ReadonlySet<number>, scope: Scope): Set<number> {
  const { edges } = joined;
  const touching = edgesTouching(joined, (face) => changed.has(face));
  const reached = new Set(touching.flatMap(({ uses }) => uses.map(({ face }) => face)));
  if (scope === 'edges') return reached;
  const uses = groupBy(
    edges.flatMap((edge) => (edge.uses.length > 1 ? edge.uses.map(({ face }) => ({ face, edge })) : [])),
    ({ face }) => face,
  );
  for (const face of reached) {
    for (const { edge } of uses.get(face) ?? []) {
      const other = edge.uses.find((use) => !reached.has(use.face));
      if (other && edgeAngle(joined, edge, 0.5) < NEARLY_TANGENT) reached.add(other.face);
    }
  }
  return reached;
}

/** Joins new faces to each other and to what is kept of a shell, and numbers those that ask for the same id. */
export function joinNewFaces(
  kept: Shell,
  made: Face[],
  old: JoinedFaces,
  tolerance: number,
  mustClose: boolean,
): Shell {
  const joinTolerance = 2 * widestGap(old) + tolerance;
  const joined = joinShell(combineShells([kept, { faces: made, joinTolerance }]), { joinOpenEdges: true });
  const open = mustClose ? openEdges(joined) : [];
  if (open.length > 0) throw new ModelError(NO_MEETING, open.slice(0, 20).map(edgeMiddle));
  const names = [kept.faces, made].flatMap((faces, rank) => faces.map((name) => ({ name, rank })));
  return nameFaces(storedShell(joined), names);
}
