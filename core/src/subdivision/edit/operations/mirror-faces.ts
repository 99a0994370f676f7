import type { CageEditor } from '../cage-editor';
import { mirrored, type Symmetry } from '../symmetry';
import type { Corner } from '../types';

/**
 * Adds the mirror images of faces that the editor has added. `rim` has the corners of the source that they and their
 * images stand on. Building the other side afresh would settle ties, such as where a triangle goes, another way.
 */
export function addMirrorImages(
  editor: CageEditor,
  faces: readonly number[],
  rim: Corner[],
  symmetry: Symmetry,
): number[] {
  const pairs = symmetry.pairUp(rim.map(({ vertex }) => vertex));
  const onRim = new Map(rim.map((corner) => [corner.vertex, corner]));
  const added = new Map<number, Corner>();
  function imageOf({ vertex, uv }: Corner): Corner {
    const image = onRim.get(pairs?.get(vertex) ?? -1) ??
      added.get(vertex) ?? { vertex: editor.addVertex(mirrored(editor.point(vertex), symmetry.axis)), uv };
    added.set(vertex, image);
    return image;
  }
  return faces.map((face) => editor.addFace(editor.editedCorners(face).map(imageOf).reverse()));
}
