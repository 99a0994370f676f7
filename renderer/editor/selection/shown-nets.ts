import { isEditable } from '@batten/core/document/construction/chains';
import { controlPoints } from '@batten/core/document/control-net';
import { isSelectable } from '@batten/core/document/object-state';
import { isShell, isSolid, trimmedFaces } from '@batten/core/document/shell-geometry';
import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import type { SelectionState } from './selection';

/** In object mode a net shows by itself only while it stays legible. Point mode shows any. */
const MAX_POINTS_UNASKED = 3000;
const MAX_NETS = 200;

export function shownNets(document: ModelDocument, { mode, focus }: SelectionState, inObjectMode: boolean): Id[] {
  const present = focus.filter((id) => id in document.objects);
  if (mode === 'point') {
    const [candidates, shows] =
      present.length > 0 ? [present, isEditable] : [Object.keys(document.objects), isSelectable];
    return candidates.filter((id) => shows(document, document.objects[id])).slice(0, MAX_NETS);
  }
  if (mode !== 'object' || !inObjectMode || present.length !== 1) return [];
  const object = document.objects[present[0]];
  // The points of a result are not meant to be dragged.
  if (object.construction || isShapedByFaces(object)) return [];
  return object.kind !== 'mesh' && controlPoints(object).length <= 3 * MAX_POINTS_UNASKED ? present : [];
}

/** A solid, or joined faces with trims: their nets reach into the air, and moving a point would tear them. */
function isShapedByFaces(object: SceneObject): boolean {
  if (!isShell(object)) return false;
  // An input that was used up is selected only to be edited.
  if (!object.consumed && isSolid(object)) return true;
  const faces = trimmedFaces(object);
  return faces.length > 1 && faces.some(({ loops }) => loops.length > 0);
}
