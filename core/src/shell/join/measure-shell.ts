import { flipFace } from '../face';
import { measureFaces, type Measures } from '../measure';
import type { Face } from '../types';
import { connectedParts } from './connected-parts';
import { openEdges } from './join-faces';
import type { JoinedFaces } from './types';

export interface ShellMeasures extends Measures {
  closed: boolean;
  openEdges: number;
}

/** A stray face that is turned over does not change the volume, but a part that mostly faces inwards is a void. */
export function agreeingFaces(joined: JoinedFaces): Face[] {
  const faces = joined.outlines.map(({ face }) => face);
  for (const { indices, flips } of connectedParts(joined)) {
    indices.forEach((face, i) => flips[i] && (faces[face] = flipFace(faces[face])));
  }
  return faces;
}

export function measureShell(joined: JoinedFaces): ShellMeasures {
  const faces = agreeingFaces(joined);
  const open = openEdges(joined).length;
  return { closed: faces.length > 0 && open === 0, openEdges: open, ...measureFaces(faces) };
}
