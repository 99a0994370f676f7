import { controlPoints } from '@batten/core/document/control-net';
import type { Id, SceneObject } from '@batten/core/document/types';
import { pointAt, type Vec3 } from '@batten/core/math/vec3';
import { createEffect } from 'solid-js';
import { defineFeature } from '../commands/framework/feature';
import type { Editor } from '../editor/editor';
import type { Mark, MarkColor } from '../editor/marks';
import type { Item } from '../editor/selection/items';
import { sharpnessColor } from './scene/palette';

function itemMarks({ displays, store }: Editor, items: Item[], color: MarkColor): Mark[] {
  const elements = items.filter(({ type }) => type !== 'object');
  if (elements.length === 0) return [];
  const { objects } = store.document();
  const pointsOf = (item: Item): Vec3[] => {
    if (item.type === 'point') return item.id in objects ? placesOfPoint(objects[item.id], item.point) : [];
    displays.revision();
    if (item.type === 'face') return displays.get(item.id)?.faceTriangles(item.face) ?? [];
    return item.type === 'edge' ? (displays.get(item.id)?.edgeSegments(item.edge) ?? []) : [];
  };
  const gather = (type: Item['type']): Vec3[] => elements.filter((item) => item.type === type).flatMap(pointsOf);
  return [
    { type: 'triangles', points: gather('face'), color },
    { type: 'segments', points: gather('edge'), color, size: 3 },
    { type: 'points', points: gather('point'), color, size: 11, onTop: true },
  ];
}

/** None while a preview has taken the point away. */
function placesOfPoint(object: SceneObject, point: number): Vec3[] {
  const points = controlPoints(object);
  return 3 * point < points.length ? [pointAt(points, point)] : [];
}

/** Sharp edges and vertices, coloured by their sharpness. */
function creaseMarks({ displays, store, workspace }: Editor, id: Id): Mark[] {
  const cage = store.document().objects[id] as SceneObject | undefined;
  if (cage?.kind !== 'cage' || cage.creases.length + cage.sharpVertices.length === 0 || workspace.carried().has(id))
    return [];
  displays.revision();
  const segments = new Map<MarkColor, Vec3[]>();
  for (const [from, to, sharpness] of cage.creases) {
    const color = sharpnessColor(sharpness);
    if (!segments.has(color)) segments.set(color, []);
    segments.get(color)?.push(...(displays.get(id)?.edgeSegments([from, to]) ?? []));
  }
  const vertexColors = new Set(cage.sharpVertices.map(([, sharpness]) => sharpnessColor(sharpness)));
  const verticesIn = (color: MarkColor): Vec3[] =>
    cage.sharpVertices
      .filter(([, sharpness]) => sharpnessColor(sharpness) === color)
      .map(([vertex]) => pointAt(cage.points, vertex));
  return [
    ...[...segments].map(([color, points]): Mark => ({ type: 'segments', points, color, size: 2.25 })),
    ...[...vertexColors].map((color): Mark => ({ type: 'points', points: verticesIn(color), color })),
  ];
}

/** Not while a preview numbers a cage's faces anew, nor while it sets a crease, which the selection would hide. */
function showsSelection({ store }: Editor, id: Id): boolean {
  const shown = store.document().objects[id] as SceneObject | undefined;
  const committed = store.committed().objects[id] as SceneObject | undefined;
  if (shown?.kind !== 'cage') return true;
  const lists = ['corners', 'creases', 'sharpVertices'] as const;
  return committed?.kind === 'cage' && lists.every((list) => shown[list] === committed[list]);
}

export default defineFeature({
  order: 0,
  install(editor) {
    const { selection, notices } = editor;
    const follow = (marks: () => Mark[]): void => {
      const layer = editor.marks.addLayer();
      createEffect(() => layer.set(marks()));
    };
    follow(() => selection.focus().flatMap((id) => creaseMarks(editor, id)));
    follow(() =>
      itemMarks(
        editor,
        selection.items().filter((item) => showsSelection(editor, item.id)),
        'selected',
      ),
    );
    follow(() => itemMarks(editor, [selection.hovered() ?? []].flat(), 'hover'));
    follow(() =>
      notices.all().map(({ places }) => ({ type: 'points', points: places, color: 'error', size: 13, onTop: true })),
    );
  },
});
