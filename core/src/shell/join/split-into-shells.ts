import { flipFace } from '../face';
import { subShells } from '../topology';
import type { Face, Shell } from '../types';
import { connectedParts, type ConnectedPart } from './connected-parts';
import { facesInwards } from './faces-inwards';
import { joinShell, type JoinOptions } from './join-faces';
import { storedShell, type StoredShell } from './store-topology';
import type { JoinedFaces } from './types';

/** Its front sides agree, and face outwards if it is closed. */
export interface ConnectedShell extends Shell {
  /** Where each face came from, ascending. */
  indices: number[];
  closed: boolean;
}

/** Groups the faces that join, in the order of their first faces. */
export function splitIntoShells(shell: Shell, options?: JoinOptions): ConnectedShell[] {
  return splitJoined(joinShell(shell, options));
}

export function splitJoined(joined: JoinedFaces): ConnectedShell[] {
  const parts = connectedParts(joined);
  const groups = parts.map(({ indices }) => indices);
  return subShells(orientParts(joined, parts), groups).map((shell, i) => ({
    ...shell,
    indices: groups[i],
    closed: parts[i].closed,
  }));
}

/** All the faces in their order, turned as `splitIntoShells` would turn them. */
export const orientedShell = (joined: JoinedFaces): StoredShell => orientParts(joined, connectedParts(joined));

function orientParts(joined: JoinedFaces, parts: ConnectedPart[]): StoredShell {
  const { faces: given, topology } = storedShell(joined);
  const faces = given.slice();
  for (const { indices, flips, closed } of parts) {
    const turned = (all: boolean): Face[] =>
      indices.map((face, i) => (flips[i] !== all ? flipFace(given[face]) : given[face]));
    const outlines = indices.map((face) => joined.outlines[face]);
    turned(closed && facesInwards(turned(false), outlines)).forEach((face, i) => (faces[indices[i]] = face));
  }
  return { faces, topology };
}
