import { controlPoints, netGrids, type NetGrid } from '@batten/core/document/control-net';
import { trimmedFaces } from '@batten/core/document/shell-geometry';
import type { SceneObject } from '@batten/core/document/types';
import { unpackPoints } from '@batten/core/math/vec3';
import { boundaryCurves, domainRect } from '@batten/core/shell/face';
import { faceVertices } from '@batten/core/subdivision/edit/queries';
import type { Edge, Item } from './items';

/** The control points that move when the item does. */
export function pointsOfItem(object: SceneObject, item: Item): number[] {
  const polygons = object.kind === 'cage' || object.kind === 'mesh';
  switch (item.type) {
    case 'object':
      return Array.from({ length: controlPoints(object).length / 3 }, (_, point) => point);
    case 'point':
      return [item.point];
    case 'face':
      return polygons ? faceVertices(object, item.face) : netGrids(object)[item.face].indices;
    case 'edge':
      return polygons ? item.edge : sidePoints(object, item.edge);
  }
}

/** An edge along a side of its surface is that side's row of points. A trimmed edge has none of its own. */
function sidePoints(object: SceneObject, [faceIndex, curveIndex]: Edge): number[] {
  const face = trimmedFaces(object).at(faceIndex);
  const curve = face && boundaryCurves(face).at(curveIndex);
  if (!face || !curve) return [];
  const rect = domainRect(face.surface);
  const parameters = unpackPoints(curve.points);
  const bound = rect.findIndex((limit, i) => {
    const slack = 1e-9 * (rect[2 + (i % 2)] - rect[i % 2]);
    return parameters.every((point) => Math.abs(point[i % 2] - limit) <= slack);
  });
  const { columns, rows, indices }: NetGrid = netGrids(object)[faceIndex];
  const liesOn = [
    (i: number) => i % columns === 0,
    (i: number) => i < columns,
    (i: number) => i % columns === columns - 1,
    (i: number) => i >= columns * (rows - 1),
  ];
  return bound < 0 ? [] : indices.filter((_, i) => liesOn[bound](i));
}
