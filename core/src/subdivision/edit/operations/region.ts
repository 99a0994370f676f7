import type { Polygons } from '../../types';
import { adjacencyOf } from '../adjacency';
import type { CageEditor } from '../cage-editor';
import { faceAcross, fansAt, type Fan } from '../fans';
import { faceVertices } from '../queries';
import type { Corner } from '../types';

/** Faces that move together. The fans at its border are open, those inside it closed. */
export interface Region {
  faces: number[];
  fans: Fan[];
}

/** With `individual`, every side of every face is a border. */
export function regionOf(polygons: Polygons, faces: readonly number[], individual = false): Region {
  const adjacency = adjacencyOf(polygons);
  const members = new Set(faces);
  const inside = (corner: number): boolean => members.has(adjacency.cornerFace[corner]);
  const cuts = (side: number): boolean => individual || inside(side) !== members.has(faceAcross(adjacency, side));
  const vertices = new Set(faces.flatMap((face) => faceVertices(polygons, face)));
  const fans = [...vertices]
    .flatMap((vertex) => fansAt(adjacency, vertex, cuts))
    .filter((fan) => inside(fan.corners[0]));
  return { faces: [...members], fans };
}

/** The sharpest of the edges that run from an open fan's vertex into the fan. */
export function innerSharpness(editor: CageEditor, fan: Fan): number {
  return Math.max(0, ...fan.corners.slice(1).map((side) => editor.sideSharpness(side)));
}

/** The quad between a border side and where its two corners went. */
export function wallOf(editor: CageEditor, side: number, moved: ReadonlyMap<number, Corner>): Corner[] {
  const ends = [side, editor.adjacency.next(side)];
  return [
    ...ends.map((end) => editor.corner(end)),
    ...ends.toReversed().map((end) => moved.get(end) ?? editor.corner(end)),
  ];
}
