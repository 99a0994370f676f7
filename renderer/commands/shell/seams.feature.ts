import type { BezierSetGeometry, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { distance, pointAt, unpackPoints } from '@batten/core/math/vec3';
import type { Recipe } from '@batten/core/document/patches';
import { formatNumber } from '../../editor/input/expression';
import { plural } from '../../editor/selection/describe';
import { showMarks } from '../analyze/inspection';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { choiceOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import { chosenSeams, heldSeamMarks, HOLD_LABELS } from './seam-holds';
import { SeamProperties } from './seam-properties';

const holdSeams = defineCommand({
  id: 'surface.holdSeams',
  title: 'Seam Continuity',
  description:
    'Makes the selected seams of a Bézier set, or all of them, stay G1, C1 or C2 while its points are dragged.',
  keywords: 'smooth hold constraint tangent bezier',
  menu: 'Surface',
  section: 'Fill and Blend',
  icon: drawnIcon('M2 19q4-10 10-10t10 10', 'M4 9h16', 'M4 7v4M20 7v4M12 6v6'),
  options: { continuity: choiceOption({ label: 'Hold at', choices: HOLD_LABELS, initial: 'present' }) },
  async run(tool) {
    const owners = tool.editor.selection.owners('bezierSet');
    const [set] =
      owners.length === 1
        ? owners
        : await pickObjects(tool, { prompt: 'Select a Bézier set', kinds: ['bezierSet'], max: 1 });
    const seams = chosenSeams(tool.editor, set);
    if (seams.length === 0)
      throw new ModelError('There is no seam here. Select edges where two patches share their points.');
    const apply =
      ({ points, seams: held }: BezierSetGeometry): Recipe =>
      (draft) =>
        void (draft.objects[set.id] = { ...set, points, seams: held });
    const result = await adjust(tool, {
      compute: ({ continuity }) => tool.call('holdSeams', { set, seams, continuity }),
      preview(held) {
        const moved = unpackPoints(held.points).reduce(
          (most, point, i) => Math.max(most, distance(point, pointAt(set.points, i))),
          0,
        );
        const effect =
          moved > 0 ? `Points move by up to ${formatNumber(moved, 3)} ${tool.document.units}.` : 'No point moves.';
        tool.note.set(`${plural(seams.length, 'seam')}. ${effect}`);
        tool.preview(apply(held));
      },
    });
    tool.commit(apply(result));
  },
});

export default defineFeature({
  order: 56,
  commands: [holdSeams],
  properties: [SeamProperties],
  install(editor) {
    const { selection, store, workspace } = editor;
    showMarks(editor, () =>
      selection.focus().flatMap((id) => {
        const object = store.document().objects[id] as SceneObject | undefined;
        return object?.kind === 'bezierSet' && !workspace.carried().has(id) ? heldSeamMarks(editor, object) : [];
      }),
    );
  },
});
