import { ModelError } from '../../../errors/model-error';
import { mean } from '../../../math/vec3';
import type { Cage } from '../../types';
import type { Edge } from '../adjacency';
import { CageEditor } from '../cage-editor';
import { linkSides, openSides } from '../chains';
import { requireSides } from '../require-sides';
import type { Symmetry } from '../symmetry';
import type { CageEdit, Corner } from '../types';
import { meanUv } from '../uvs';
import { addMirrorImages } from './mirror-faces';

export type CapStyle = 'face' | 'quads';

/** Closes every hole that one of the edges borders on, or all holes without any edges. */
export function fillHoles(cage: Cage, edges: readonly Edge[], style: CapStyle = 'face', symmetry?: Symmetry): CageEdit {
  const editor = new CageEditor(cage);
  const open = openSides(editor.adjacency);
  const chosen = new Set(
    edges.length > 0 ? requireSides(cage, edges, 'border', 'Select edges on the border of a hole.') : open,
  );
  const holes = linkSides(editor.adjacency, open).filter(
    ({ sides, closed }) => closed && sides.length > 2 && sides.some((side) => chosen.has(side)),
  );
  if (holes.length === 0) throw new ModelError('There is no hole to fill here.');
  const rings = holes.map(({ sides }) => sides.map((side) => editor.corner(side)).reverse());
  const isMirrored = style === 'quads' && symmetry?.pairUp(rings.flat().map(({ vertex }) => vertex));
  if (!symmetry || !isMirrored) return editor.finish({ faces: rings.flatMap((ring) => addCap(editor, ring, style)) });
  const on = (side: number): Corner[][] =>
    rings.filter((ring) => symmetry.sideOf(ring.map(({ vertex }) => vertex)) === side);
  const own = on(1).flatMap((ring) => addCap(editor, ring, style));
  const central = on(0).flatMap((ring) => addCap(editor, ring, style, symmetricCuts(ring, symmetry)));
  return editor.finish({ faces: [...own, ...central, ...addMirrorImages(editor, own, rings.flat(), symmetry)] });
}

/** For a ring that is its own mirror image: every second corner, counted both ways from where it crosses the plane. */
function symmetricCuts(ring: Corner[], symmetry: Symmetry): number[] {
  const count = ring.length;
  const image = symmetry.vertexImages(ring[0].vertex);
  // Corner i is the image of corner `sum` - i, so the plane is at `sum` / 2.
  const sum = ring.findIndex(({ vertex }) => image.includes(vertex));
  const away = (i: number): number => Math.min(...[-2, 0, 2].map((turn) => Math.abs(2 * i - sum + turn * count))) >> 1;
  const isLast = (i: number): boolean => (count - sum) % 2 === 1 && away(i) === (count - 1 - (sum % 2)) >> 1;
  return [...ring.keys()].filter((i) => away(i) % 2 === 0 || isLast(i));
}

/** One face, or quads round a new centre with a triangle where the count is odd. */
export function addCap(
  editor: CageEditor,
  ring: Corner[],
  style: CapStyle,
  cuts = [...ring.keys()].filter((i) => i % 2 === 0),
): number[] {
  if (style === 'face' || ring.length < 5) return [editor.addFace(ring)];
  return addFan(editor, ring, cuts, editor.addVertex(mean(ring.map((corner) => editor.point(corner.vertex)))));
}

/** Faces round `vertex`, with an edge from it to each of the ring's corners that `cuts` lists. */
export function addFan(editor: CageEditor, ring: Corner[], cuts: number[], vertex: number): number[] {
  const center = { vertex, uv: meanUv(ring.map(({ uv }) => uv)) };
  const twice = [...ring, ...ring];
  return cuts.map((cut, i) =>
    editor.addFace([center, ...twice.slice(cut, (cuts.at(i + 1) ?? cuts[0] + ring.length) + 1)]),
  );
}
