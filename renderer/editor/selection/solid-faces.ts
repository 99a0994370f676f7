import { isSolid } from '@batten/core/document/shell-geometry';
import type { ObjectOf } from '@batten/core/document/types';
import type { Plane } from '@batten/core/math/plane';
import { dot } from '@batten/core/math/vec3';
import type { Face } from '@batten/core/shell/types';
import { planeOf } from '@batten/core/spline/surface/plane-of';
import type { EditorParts } from '../editor-parts';
import type { ItemOf } from './items';

type Parts = Pick<EditorParts, 'selection' | 'store'>;

/** The selection, if it is all faces of solids. Those are edited by steps, and not through their control points. */
export function solidFaces({ selection, store }: Parts): ItemOf<'face'>[] {
  const [faces, { objects }] = [selection.faces(), store.committed()];
  return faces.every(({ id }) => id in objects && objects[id].kind === 'nurbs' && isSolid(objects[id])) ? faces : [];
}

export const faceOf = ({ store }: Parts, { id, face }: ItemOf<'face'>): Face =>
  (store.committed().objects[id] as ObjectOf<'nurbs'>).faces[face];

/** The plane of the first of the selected faces of solids, if they are all flat and face its way. */
export function flatFacesPlane(editor: Parts): Plane | undefined {
  let first: Plane | undefined;
  for (const item of solidFaces(editor)) {
    const { surface, reversed } = faceOf(editor, item);
    const plane = planeOf(surface, reversed ? -1 : 1);
    first ??= plane;
    if (!plane || !first || dot(plane.normal, first.normal) < 1 - 1e-9) return undefined;
  }
  return first;
}
