import { controlPoints } from '@batten/core/document/control-net';
import type { SceneObject } from '@batten/core/document/types';
import { netPointsAt } from '@batten/core/document/move-points';
import { pointAt, type Vec3 } from '@batten/core/math/vec3';
import { faceVertices, vertexFaces, vertexNeighbours } from '@batten/core/subdivision/edit/queries';
import type { Editor } from '../editor';
import { edgeItem, faceItem, itemKey, pointItem, type Item } from './items';

/** How far a point may be from its partner's mirror image, as a fraction of the net's diagonal. */
const MIRROR_SLACK = 1e-4;

/** A factor of 0 projects onto the mirror plane. */
export const mirrored = (place: Vec3, axis: number, factor = -1): Vec3 =>
  place.map((value, k) => (k === axis ? factor * value : value)) as Vec3;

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
  const own = item.type === 'face' ? faceVertices(object, item.face) : item.type === 'edge' ? item.edge : [item.point];
  const images = own.flatMap((point) => mirrorPartners(object, point, axis).slice(0, 1)).sort((a, b) => a - b);
  if (images.length < own.length) return undefined;
  if (item.type === 'point') return pointItem(item.id, images[0]);
  if (item.type === 'edge')
    return vertexNeighbours(object, images[0]).includes(images[1])
      ? edgeItem(item.id, [images[0], images[1]])
      : undefined;
  const face = vertexFaces(object, images[0]).find((other) =>
    images.every((image) => faceVertices(object, other).includes(image)),
  );
  return face === undefined ? undefined : faceItem(item.id, face);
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
