import { controlLines, controlPoints, faceCount, gridLines, netGrids } from '@batten/core/document/control-net';
import { netPointsAt } from '@batten/core/document/move-points';
import type { SceneObject } from '@batten/core/document/types';
import { pointAt } from '@batten/core/math/vec3';
import { allEdges, edgeLoop, edgeRing, faceEdges, faceLoop, vertexFaces } from '@batten/core/subdivision/edit/queries';
import type { Polygons } from '@batten/core/subdivision/types';
import type { Cursor } from '../../viewport/picking/picker';
import type { Editor } from '../editor';
import { pointsOfItem } from './element-points';
import { edgeItem, faceItem, pointItem, type Edge, type Item, type ItemType } from './items';

/** How far from the cursor an edge may be that gives a face loop its direction, in pixels. */
const DIRECTION_RADIUS = 80;

const polygonsOf = (object: SceneObject): Polygons | undefined =>
  object.kind === 'cage' || object.kind === 'mesh' ? object : undefined;

export function allElements({ displays }: Editor, object: SceneObject, type: Exclude<ItemType, 'object'>): Item[] {
  const { id } = object;
  if (type === 'face') return Array.from({ length: faceCount(object) }, (_, face) => faceItem(id, face));
  if (type === 'point') return allPoints(object);
  const polygons = polygonsOf(object);
  const edges = polygons ? allEdges(polygons) : object.kind === 'curve' ? [] : (displays.get(id)?.allEdges() ?? []);
  return edges.map((edge) => edgeItem(id, edge));
}

/** The items, all of one type and object, with those that touch them. */
export function grown(editor: Editor, object: SceneObject, items: Item[]): Item[] {
  const { type, id } = items[0];
  if (type === 'object') return items;
  const polygons = polygonsOf(object);
  const net = controlPoints(object);
  const own = items.flatMap((item) => pointsOfItem(object, item));
  const points = new Set(polygons ? own : own.flatMap((point) => netPointsAt(net, pointAt(net, point))));
  if (type === 'point') {
    const lines = controlLines(object);
    return [...items, ...lines.filter((_, i) => points.has(lines[i ^ 1])).map((point) => pointItem(id, point))];
  }
  if (polygons && type === 'face')
    return [
      ...items,
      ...[...points].flatMap((point) => vertexFaces(polygons, point)).map((face) => faceItem(id, face)),
    ];
  return [
    ...items,
    ...allElements(editor, object, type).filter((item) =>
      pointsOfItem(object, item).some((point) => points.has(point)),
    ),
  ];
}

/** Through a face of a cage, the loop that crosses the edge nearest to the cursor, if there is one. */
export function selectLoop({ store, picker }: Editor, item: Item, cursor?: Cursor): Item[] {
  const object = store.committed().objects[item.id];
  const polygons = polygonsOf(object);
  if (item.type === 'point') return netLine(object, item.point, 'row');
  if (!polygons || item.type === 'object') return [item];
  if (item.type === 'edge') return edgeLoop(polygons, item.edge).map((edge) => edgeItem(item.id, edge));
  const sides = faceEdges(polygons, item.face);
  const isSide = (edge: Edge): boolean => sides.some((side) => side.join() === edge.join());
  const nearest =
    cursor && picker.edges(cursor, ({ id }) => id === item.id, DIRECTION_RADIUS).find((hit) => isSide(hit.item.edge));
  return [item, ...faceLoop(polygons, nearest?.item.edge ?? sides[0]).map((face) => faceItem(item.id, face))];
}

/** The loop at right angles to that of `selectLoop`. */
export function selectRing({ store }: Editor, item: Item): Item[] {
  const object = store.committed().objects[item.id];
  const polygons = polygonsOf(object);
  if (item.type === 'point') return netLine(object, item.point, 'column');
  if (!polygons || item.type === 'object') return [item];
  if (item.type === 'edge') return edgeRing(polygons, item.edge).map((edge) => edgeItem(item.id, edge));
  return [item, ...faceLoop(polygons, faceEdges(polygons, item.face)[1]).map((face) => faceItem(item.id, face))];
}

/** A row or column of a control net. In a Bézier set it runs on through the neighbouring patches. */
function netLine(object: SceneObject, point: number, direction: 'row' | 'column'): Item[] {
  if (object.kind === 'curve') return allPoints(object);
  const lines = netGrids(object).flatMap((grid, face) =>
    gridLines(grid).map((points, i) => ({ face, points, isRow: i < grid.rows })),
  );
  const first = lines.find(({ points, isRow }) => isRow === (direction === 'row') && points.includes(point));
  const taken = new Set(first && [first]);
  const ends = ({ points }: (typeof lines)[number]): number[] => [points[0], points[points.length - 1]];
  for (const line of taken) {
    const goesOn = lines.filter(
      (next) =>
        next.face !== line.face && next.isRow === line.isRow && ends(next).some((end) => ends(line).includes(end)),
    );
    // Many lines meet in a pole, and none of them is the one that goes on.
    if (goesOn.length <= 6) for (const next of goesOn) taken.add(next);
  }
  return [point, ...[...taken].flatMap(({ points }) => points)].map((index) => pointItem(object.id, index));
}

function allPoints(object: SceneObject): Item[] {
  return Array.from({ length: controlPoints(object).length / 3 }, (_, point) => pointItem(object.id, point));
}
