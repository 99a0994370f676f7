import { requirePositive } from '../../../errors/require';
import { addScaled, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { openSides } from '../chains';
import { refuseCrossingLayer } from '../collisions';
import { cornerNormal, liftStep } from '../directions';
import { arrivingSide, fansAt } from '../fans';
import { refuseFold } from '../folds';
import type { CageEdit, Corner } from '../types';
import { unfoldLayer } from '../unfold-layer';
import { innerSharpness, wallOf } from './region';

export interface ThickenOptions {
  /** Positive towards the outside. */
  thickness: number;
  /** For the edges on both sides of the new rim. */
  rimSharpness?: number;
  /** Accepts a layer that folds or crosses itself, as in the small details of a sculpted shape. */
  allowFolds?: boolean;
}

/** Adds a second layer and closes the borders between the two. A closed cage becomes hollow. */
export function thicken(cage: Cage, { thickness, rimSharpness = 0, allowFolds }: ThickenOptions): CageEdit {
  requirePositive(Math.abs(thickness), 'thickness');
  const editor = new CageEditor(cage);
  const { adjacency } = editor;
  const moved = new Map<number, Corner>();
  const fanOf = new Map<number, number[]>();
  for (let vertex = 0; vertex < adjacency.vertexCount; vertex++) {
    const corners = [...adjacency.cornersAt(vertex)];
    const fans = fansAt(adjacency, vertex);
    // Sheets that only touch get a vertex each; those on a branching edge must stay together.
    const apart = fans.every(
      (fan) => fan.closed || [fan.corners[0], arrivingSide(adjacency, fan)].every((side) => adjacency.isOpen(side)),
    );
    for (const fan of apart ? fans : [{ corners, closed: true }]) {
      const copy = editor.copyVertex(vertex, addScaled(editor.point(vertex), liftStep(cage, fan.corners), thickness));
      fanOf.set(copy, fan.corners);
      for (const corner of fan.corners) moved.set(corner, editor.corner(corner, copy));
      if (fan.closed) continue;
      const isCorner = fan.corners.length === 1 && cage.boundary === 'edgesAndCorners';
      editor.sharpen(vertex, copy, Math.max(innerSharpness(editor, fan), isCorner ? rimSharpness : 0));
    }
  }
  const layerVertex = (corner: number): number => moved.get(corner)?.vertex ?? cage.corners[corner];
  const layer = [...cage.faceSizes.keys()].map((face) => adjacency.cornersOf(face).map(layerVertex));
  const normalsAt = (vertex: number): Vec3[] => (fanOf.get(vertex) ?? []).map((corner) => cornerNormal(cage, corner));
  const fold = unfoldLayer(editor, layer, normalsAt);
  if (!allowFolds) {
    refuseFold(fold, 'thickness', thickness);
    refuseCrossingLayer(cage, (corner) => editor.point(layerVertex(corner)));
  }
  const facingOut = (corners: Corner[]): Corner[] => (thickness > 0 ? corners : corners.toReversed());
  for (const face of cage.faceSizes.keys()) {
    editor.addFace(facingOut(editor.mapFace(face, (corner) => [moved.get(corner) ?? editor.corner(corner)])), face);
    if (thickness > 0) editor.setFace(face, editor.faceCorners(face).reverse());
  }
  for (const side of openSides(adjacency)) {
    const wall = wallOf(editor, side, moved);
    editor.addFace(facingOut(wall), adjacency.cornerFace[side]);
    editor.sharpen(wall[0].vertex, wall[1].vertex, rimSharpness);
    editor.sharpen(wall[2].vertex, wall[3].vertex, rimSharpness);
  }
  return editor.finish();
}
