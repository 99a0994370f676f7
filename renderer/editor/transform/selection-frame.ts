import { controlLines, controlPoints, netGrids } from '@batten/core/document/control-net';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { boxCenter, isEmptyBox } from '@batten/core/math/box';
import { memoize } from '@batten/core/math/memoize';
import { planeFromNormal, WORLD_XY, type Plane } from '@batten/core/math/plane';
import { add, cross, length, normalize, pointAt, scale, subtract, type Vec3 } from '@batten/core/math/vec3';
import { grevilleParameters } from '@batten/core/spline/knots/knot-vector';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { faceNormal, vertexFaces } from '@batten/core/subdivision/edit/queries';
import type { Editor } from '../editor';
import { pointsOfItem } from '../selection/element-points';
import type { Item } from '../selection/items';
import { leadingItems } from '../selection/mirrored';
import { flatFacesPlane } from '../selection/solid-faces';
import { selectionBox } from './selection-box';

/** Normals are averaged over no more items and points than this. */
const MAX_NORMALS = 200;

/** Where the gizmo stands and how its axes lie; nothing if nothing can be moved. */
export function selectionFrame(editor: Editor, axes = editor.preferences.get('gizmoAxes')): Plane | undefined {
  const { store, workspace, views } = editor;
  const box = selectionBox(editor);
  if (isEmptyBox(box)) return undefined;
  const { objects } = store.committed();
  const items = leadingItems(editor)
    .filter(({ id }) => id in objects)
    .slice(0, MAX_NORMALS);
  // A trimmed edge has no control points to move.
  if (items.every((item) => item.type === 'edge' && pointsOfItem(objects[item.id], item).length === 0))
    return undefined;
  const origin = workspace.pivot() ?? boxCenter(box);
  // A flat face of a solid moves only along its normal.
  const flat = flatFacesPlane(editor);
  if (flat) return { ...flat, origin };
  if (axes === 'world') return { ...(views.constructionPlane() ?? WORLD_XY), origin };

  const local = localFrame(objects[items[0].id]);
  if (axes === 'local' || items[0].type === 'object') return { ...local, origin };
  const normal = items.map((item) => normalOf(objects[item.id], item)).reduce(add);
  return length(normal) > 1e-9
    ? planeFromNormal(origin, normal, alongItem(objects[items[0].id], items[0]) ?? local.xAxis)
    : { ...local, origin };
}

/** Objects store no transform, so their own axes are read off the first lines of their net, which turn with them. */
const localFrame = memoize((object: SceneObject): Plane => {
  const points = controlPoints(object);
  const lines = controlLines(object).slice(0, 2 * MAX_NORMALS);
  const directions = Array.from({ length: lines.length / 2 }, (_, i) =>
    normalize(subtract(pointAt(points, lines[2 * i + 1]), pointAt(points, lines[2 * i]))),
  ).filter((direction) => length(direction) > 0);
  const across = directions.find((direction) => length(cross(directions[0], direction)) > 1e-3);
  if (across) return planeFromNormal([0, 0, 0], cross(directions[0], across), directions[0]);
  return directions.length > 0 ? planeFromNormal([0, 0, 0], directions[0]) : WORLD_XY;
});

function alongItem(object: SceneObject, item: Item): Vec3 | undefined {
  const [from, to] = pointsOfItem(object, item);
  return to === undefined
    ? undefined
    : subtract(pointAt(controlPoints(object), to), pointAt(controlPoints(object), from));
}

function normalOf(object: SceneObject, item: Item): Vec3 {
  const polygons = object.kind === 'cage' || object.kind === 'mesh' ? object : undefined;
  if (polygons && item.type === 'face') return faceNormal(polygons, item.face);
  const normals = pointsOfItem(object, item)
    .slice(0, MAX_NORMALS)
    .flatMap((point) =>
      polygons
        ? vertexFaces(polygons, point).map((face) => faceNormal(polygons, face))
        : normalsBelow(object, point, item),
    );
  return normalize(normals.reduce(add, [0, 0, 0]));
}

/** The surface's normal where the control point pulls hardest, for each face that has the point. */
function normalsBelow(object: SceneObject, point: number, item: Item): Vec3[] {
  return netGrids(object).flatMap(({ indices, columns }, faceIndex) => {
    const at = item.type === 'face' && item.face !== faceIndex ? -1 : indices.indexOf(point);
    if (at < 0) return [];
    const { surface, reversed } = trimmedFaces(object)[faceIndex];
    const u = grevilleParameters(surface.degreeU, surface.knotsU)[at % columns];
    const v = grevilleParameters(surface.degreeV, surface.knotsV)[Math.floor(at / columns)];
    return [scale(surfaceNormal(surface, u, v), reversed ? -1 : 1)];
  });
}
