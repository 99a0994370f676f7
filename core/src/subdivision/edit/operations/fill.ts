import { ModelError } from '../../../errors/model-error';
import { mean, type Vec3 } from '../../../math/vec3';
import type { Cage } from '../../types';
import type { Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { linkSides, openSides } from '../chains';
import { requireSides } from '../require-sides';
import type { CageEdit, Corner } from '../types';
import { meanUv } from '../uvs';

export type CapStyle = 'face' | 'quads';

/** Closes every hole that one of the edges borders on, or all holes without any edges. */
export function fillHoles(cage: Cage, edges: readonly Edge[], style: CapStyle = 'face'): CageEdit {
  const editor = new CageEditor(cage);
  const open = openSides(editor.adjacency);
  const chosen = new Set(
    edges.length > 0 ? requireSides(cage, edges, 'border', 'Select edges on the border of a hole.') : open,
  );
  const holes = linkSides(editor.adjacency, open).filter(
    ({ sides, closed }) => closed && sides.length > 2 && sides.some((side) => chosen.has(side)),
  );
  if (holes.length === 0) throw new ModelError('There is no hole to fill here.');
  const faces = holes.flatMap(({ sides }) => addCap(editor, sides.map((side) => editor.corner(side)).reverse(), style));
  return editor.finish({ faces });
}

/** One face, or quads round a new centre with a triangle where the count is odd. */
export function addCap(editor: CageEditor, ring: Corner[], style: CapStyle, middle?: Vec3): number[] {
  if (style === 'face' || ring.length < 5) return [editor.addFace(ring)];
  const vertex = editor.addVertex(middle ?? mean(ring.map((corner) => editor.point(corner.vertex))));
  const center = { vertex, uv: meanUv(ring.map(({ uv }) => uv)) };
  const wrapped = [...ring, ring[0]];
  return Array.from({ length: Math.ceil(ring.length / 2) }, (_, i) =>
    editor.addFace([center, ...wrapped.slice(2 * i, 2 * i + 3)]),
  );
}
