import { controlPoints } from '@batten/core/document/control-net';
import { isShell, trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { boxOfPoints, unionOfBoxes, type Box } from '@batten/core/math/box';
import { memoize } from '@batten/core/math/memoize';
import { pointAt, type Vec3 } from '@batten/core/math/vec3';
import { faceBounds } from '@batten/core/shell/bounds';
import type { Face } from '@batten/core/shell/types';
import type { Editor } from '../editor';
import { pointsOfItem } from '../selection/element-points';
import type { Item } from '../selection/items';
import { leadingItems } from '../selection/mirrored';

export interface Extent extends Box {
  /** It was read off display meshes, and may fall short by half a pixel. */
  fromMesh?: boolean;
}

/** An exact box takes a few milliseconds per face, so larger selections are measured by their meshes. */
const MAX_EXACT_FACES = 24;

const exactFaceBox = memoize((face: Face) => exactBox([face]));
const exactObjectBox = memoize((object: SceneObject) => exactBox(trimmedFaces(object)));

/**
 * The box around what is selected. Objects, and the faces and edges of surfaces, count by their trimmed shape, since
 * a net can reach far beyond that. The elements of a cage count by its vertices, which are what they move.
 */
export function selectionBox(editor: Editor): Extent {
  const { objects } = editor.store.committed();
  const items = leadingItems(editor).filter(({ id }) => id in objects);
  const faces = items.reduce((sum, { id, type }) => sum + (type === 'object' ? faceCountOf(objects[id]) : 1), 0);
  const boxes = items.map((item) => itemBox(editor, objects[item.id], item, faces <= MAX_EXACT_FACES));
  return { ...unionOfBoxes(boxes), fromMesh: boxes.some(({ fromMesh }) => fromMesh) };
}

const faceCountOf = (object: SceneObject): number =>
  object.kind === 'nurbs' ? object.faces.length : object.kind === 'bezierSet' ? object.patches.length : 0;

function itemBox({ displays }: Editor, object: SceneObject, item: Item, exact: boolean): Extent {
  const netBox = (): Box => boxOfPoints(pointsOfItem(object, item).flatMap((i) => pointAt(controlPoints(object), i)));
  if (item.type === 'point' || (item.type !== 'object' && !isShell(object))) return netBox();

  displays.revision();
  const display = displays.get(object.id);
  const meshBox = (points: Vec3[] = []): Extent =>
    points.length > 0 ? { ...boxOfPoints(points.flat()), fromMesh: true } : netBox();
  if (item.type === 'edge') return meshBox(display?.edgeSegments(item.edge));
  if (item.type === 'face') {
    const face = exact ? trimmedFaces(object).at(item.face) : undefined;
    return (face && exactFaceBox(face)) ?? meshBox(display?.faceTriangles(item.face));
  }
  const box = exact && isShell(object) && !display?.provisional ? exactObjectBox(object) : undefined;
  return box ?? (display ? { ...display.box, fromMesh: true } : boxOfPoints(controlPoints(object)));
}

/** Nothing for faces whose trims are too faulty to follow. */
function exactBox(faces: Face[]): Box | undefined {
  try {
    return faceBounds(faces);
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
