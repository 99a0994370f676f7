import type { Cage } from '../../types';
import { CageEditor } from '../cage-editor';
import { floodFaces } from '../fans';
import type { CageEdit } from '../types';

/**
 * Turns over the faces together with all that agree with them on the outside, since flipping fewer
 * would break the surface. A patch that a file had the wrong way round is thereby mended.
 */
export function flipFaces(cage: Cage, faces: readonly number[]): CageEdit {
  const editor = new CageEditor(cage);
  for (const face of floodFaces(editor.adjacency, faces, () => true).flat()) {
    editor.setFace(face, editor.faceCorners(face).reverse());
  }
  return editor.finish({ faces: [...faces] });
}
