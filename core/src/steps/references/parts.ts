import type { Reference } from '../../document/construction/types';
import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import { closestPointOnFaces } from '../../shell/locate';
import { outlineFace } from '../../shell/outline/face-outline';
import type { Shell } from '../../shell/types';
import { choose, gapTo, holdsMost, lost, nearest, ownNames, together, withRanks, type Fits } from './choose';
import { faceElement } from './shell-elements';
import type { Candidate, SideSources } from './types';

/** One of the parts into which cutters divide a body. */
export interface Piece {
  shell: Shell;
  /** For each cutter its label, then `+` if the piece lies in front of it and `-` if behind. */
  sides: string[];
}

type Part = Candidate & { piece: Piece; sources: SideSources[] };

const partOf = memoize((piece: Piece): Part => {
  const faces = piece.shell.faces.map((face) => faceElement(outlineFace(face)));
  return {
    ...together(faces),
    closestTo: (point) => closestPointOnFaces(piece.shell.faces, point).point,
    piece,
    sources: faces.map((face) => face.sources()),
  };
});

/** A cutter that has come or gone since has no say. */
function partsFitting(pieces: readonly Piece[], [names = [], sides = []]: string[][]): Fits<Part> {
  const opposites = sides.map((side) => side.slice(0, -1) + (side.endsWith('+') ? '-' : '+'));
  const loose = pieces.filter((piece) => !piece.sides.some((side) => opposites.includes(side))).map(partOf);
  return { exact: loose.filter(({ sources }) => holdsMost(sources, names)), loose };
}

/** Names the piece nearest to the point. */
export function partReference(pieces: readonly Piece[], near: Vec3): Reference {
  const picked = nearest(pieces.map(partOf), (part) => gapTo(part, near));
  const faces = [ownNames(picked.sources), picked.piece.sides];
  return withRanks(
    { input: 0, kind: 'part', faces, point: picked.closestTo(near) },
    picked,
    partsFitting(pieces, faces),
  );
}

/** `name` is that of the body. */
export function resolvePart(pieces: readonly Piece[], reference: Reference, name: string): Piece {
  if (reference.kind !== 'part') throw lost(reference, name);
  return choose(reference, partsFitting(pieces, reference.faces), name).piece;
}
