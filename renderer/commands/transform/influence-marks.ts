import { controlPoints } from '@batten/core/document/control-net';
import { boxCenter, boxDiagonal, isEmptyBox } from '@batten/core/math/box';
import { pointAt, type Vec3 } from '@batten/core/math/vec3';
import { createEffect, createMemo } from 'solid-js';
import type { Editor } from '../../editor/editor';
import type { Mark, MarkColor } from '../../editor/marks';
import { pointsOfItem } from '../../editor/selection/element-points';
import { groupByObject } from '../../editor/selection/items';
import { pointWeights } from '../../editor/transform/point-mover';

/** From the points that barely follow to those that follow almost fully. */
const FALLOFF_COLORS: MarkColor[] = ['#c3d9fb', '#9cc2fc', '#6ea7fd'];

/** Shows which points soft selection takes along, and where the mirror plane is. */
export function showInfluence(editor: Editor): void {
  const { selection, store, workspace, displays } = editor;
  const followers = createMemo(() => {
    if (workspace.softRadius() === 0 || selection.objects().length > 0) return [];
    return [...groupByObject(selection.items())].flatMap(([id, items]) => {
      const object = store.committed().objects[id];
      const weights = pointWeights(
        controlPoints(object),
        items.flatMap((item) => pointsOfItem(object, item)),
        workspace.softRadius(),
      );
      return [...weights]
        .filter(([, weight]) => weight < 1)
        .map(([point, weight]) => ({ id, point, shade: Math.floor(weight * FALLOFF_COLORS.length) }));
    });
  });

  const falloffMarks = (): Mark[] =>
    FALLOFF_COLORS.map((color, shade) => ({
      type: 'points',
      color,
      size: 8 + shade,
      points: followers()
        .filter((follower) => follower.shade === shade && follower.id in store.document().objects)
        .map(({ id, point }) => pointAt(controlPoints(store.document().objects[id]), point)),
    }));

  function mirrorMarks(): Mark[] {
    const axis = workspace.symmetry();
    const box = displays.boxOf(selection.focus());
    if (axis === undefined || isEmptyBox(box)) return [];
    const corner = (first: number, second: number): Vec3 => {
      const place = boxCenter(box);
      place[axis] = 0;
      place[(axis + 1) % 3] += 0.45 * first * boxDiagonal(box);
      place[(axis + 2) % 3] += 0.45 * second * boxDiagonal(box);
      return place;
    };
    return [
      {
        type: 'polyline',
        points: [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)],
        color: 'guide',
        size: 1,
      },
    ];
  }

  const layer = editor.marks.addLayer();
  createEffect(() => layer.set([...(followers().length > 0 ? falloffMarks() : []), ...mirrorMarks()]));
}
