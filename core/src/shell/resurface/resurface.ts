import { ModelError } from '../../errors/model-error';
import { groupBy } from '../../math/group-by';
import { edgeAngle } from '../join/edge-angle';
import { edgeMiddle, joinShell, openEdges, widestGap } from '../join/join-faces';
import { storedShell } from '../join/store-topology';
import type { JoinedFaces } from '../join/types';
import { nameFaces } from '../name-faces';
import { combineShells, subShells } from '../topology';
import type { Face, Shell } from '../types';
import { NO_MEETING } from './corners';
import { NEARLY_TANGENT } from './meet';
import { rebuildFaces } from './rebuild-faces';
import type { FaceChange } from './types';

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
export function resurface(shell: Shell, changes: ReadonlyMap<number, FaceChange>, tolerance: number): Resurfaced {
  const joined = joinShell(shell);
  const reached = facesReached(joined, new Set(changes.keys()));
  const groups = [true, false].map((is) => [...shell.faces.keys()].filter((face) => reached.has(face) === is));
  const [part, rest] = subShells(storedShell(joined), groups);
  const { faces, deviation } = rebuildFaces(
    joinShell(part),
    groups[0].map((face) => changes.get(face)),
    tolerance,
  );
  const made = faces.map(({ face }) => face);
  if (made.length === 0) throw new ModelError('Nothing of it would be left.', joined.vertices.slice(0, 1));
  return { shell: joinNewFaces(rest, made, joined, tolerance, openEdges(joined).length === 0), deviation };
}

/** The changed faces, those that touch them, and all that carries on from any of these smoothly. */
function facesReached(joined: JoinedFaces, changed: ReadonlySet<number>): Set<number> {
  const { edges } = joined;
  const moving = new Set(
    edges.flatMap(({ uses, start, end }) => (uses.some(({ face }) => changed.has(face)) ? [start, end] : [])),
  );
  const touching = edges.filter(({ start, end }) => moving.has(start) || moving.has(end));
  const reached = new Set(touching.flatMap(({ uses }) => uses.map(({ face }) => face)));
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
