import { controlPoints } from '@batten/core/document/control-net';
import type { SceneObject } from '@batten/core/document/types';
import { netPointsAt } from '@batten/core/document/move-points';
import { pointAt } from '@batten/core/math/vec3';
import { edgeBetween } from '@batten/core/subdivision/edit/adjacency';
import { MIRROR_SLACK, mirrored, Symmetry } from '@batten/core/subdivision/edit/symmetry';
import type { Editor } from '../editor';
import { edgeItem, faceItem, itemKey, pointItem, type Item } from './items';

/** The control points at a point's mirror image. One on the plane is its own partner. */
export function mirrorPartners(object: SceneObject, point: number, axis: number): number[] {
  const points = controlPoints(object);
  return netPointsAt(points, mirrored(pointAt(points, point), axis), MIRROR_SLACK);
}

/** On cages and meshes, where edits besides moves can use it. */
function mirrorImage({ store, workspace }: Editor, item: Item): Item | undefined {
  const axis = workspace.symmetry();
  const object = store.committed().objects[item.id] as SceneObject | undefined;
  if (axis === undefined || item.type === 'object' || (object?.kind !== 'cage' && object?.kind !== 'mesh'))
    return undefined;
  const symmetry = new Symmetry(object, axis);
  if (item.type === 'point')
    return symmetry
      .vertexImages(item.point)
      .map((point) => pointItem(item.id, point))
      .at(0);
  if (item.type === 'face')
    return symmetry
      .faceImages(item.face)
      .map((face) => faceItem(item.id, face))
      .at(0);
  return symmetry
    .edgeImages(item.edge)
    .map((edge) => edgeItem(item.id, edgeBetween(...edge)))
    .at(0);
}

/** With symmetry on, a pick takes its mirror image too, so that extruding, creasing and the like happen on both sides. */
export function withMirrorImages(editor: Editor, items: Item[]): Item[] {
  return items.concat(items.flatMap((item) => mirrorImage(editor, item) ?? []));
}

/** The selection less the mirror images of earlier picks: what the gizmo stands on. */
export function leadingItems(editor: Editor): Item[] {
  const images = new Set<string>();
  return editor.selection.items().filter((item) => {
    if (images.has(itemKey(item))) return false;
    const image = mirrorImage(editor, item);
    if (image) images.add(itemKey(image));
    return true;
  });
}
