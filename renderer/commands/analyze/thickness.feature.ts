import { isShown } from '@batten/core/document/object-state';
import type { Id, SceneObject } from '@batten/core/document/types';
import { messageOf } from '@batten/core/errors/model-error';
import type { WallThickness } from '@batten/core/service/inspect/wall-thickness';
import { batch, createEffect, untrack } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { formatNumber } from '../../editor/input/expression';
import type { Mark } from '../../editor/marks';
import type { WallMap } from '../../editor/workspace';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { pickObjects } from '../framework/steps/pick-items';
import { MEASURED_KINDS, showMarks } from './inspection';
import type { Answer } from './live-query';
import { minimumInUnits, RAMP_FACTOR, thicknessOf, thinBelow, thinnestWall } from './thickness';

const wallThickness = defineCommand({
  id: 'analyze.thickness',
  title: 'Wall Thickness',
  description: 'Colours closed objects by how thick they are, and marks the thinnest place.',
  keywords: 'map thin minimum printing measure',
  menu: 'Analyze',
  section: 'Shading',
  icon: drawnIcon('M9 3v18M15 3v18', 'M2 12h7M6 9l3 3-3 3', 'M22 12h-7M18 9l-3 3 3 3'),
  checked: (editor) => thicknessOf(editor).ids().length > 0,
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the closed objects to map', kinds: MEASURED_KINDS });
    const answers = new Map<SceneObject, Answer<WallThickness>>();
    for (const object of objects) answers.set(object, { value: await tool.call('wallThickness', { object }) });
    const { editor } = tool;
    editor.workspace.analysis.set(undefined);
    editor.selection.clear();
    batch(() => {
      thicknessOf(editor).answers.set(answers);
      thicknessOf(editor).ids.set(objects.map(({ id }) => id));
    });
  },
});

/** Measures again, one at a time, what has been edited. A drag waits for its end. */
function followEdits(editor: Editor): void {
  const { store, longWork, workspace } = editor;
  const { ids, answers } = thicknessOf(editor);
  let busy = false;
  store.committedChanged.on(({ document, patches }) => {
    const left = ids().filter((id) => patches && id in document.objects);
    if (left.length < ids().length) ids.set(left);
  });
  createEffect(() => workspace.analysis() && ids.set([]));
  createEffect(() => {
    const objects = ids().flatMap((id) => (store.committed().objects[id] as SceneObject | undefined) ?? []);
    const current = [...answers()].filter(([object]) => objects.includes(object));
    if (current.length < answers().size) return answers.set(new Map(current));
    const object = objects.find((each) => !answers().has(each));
    if (object && !busy) void untrack(() => measure(object));
  });

  async function measure(object: SceneObject): Promise<void> {
    busy = true;
    const answer = await longWork.call('Wall Thickness', 'wallThickness', { object }).then(
      (value) => ({ value }),
      (error: unknown) => ({ problem: messageOf(error) }),
    );
    busy = false;
    answers.set(new Map([...answers(), [object, answer]]));
  }
}

/** The maps of the objects that show as they were measured. */
function shownMaps(editor: Editor): Map<Id, WallMap> {
  const { store, workspace } = editor;
  const minimum = minimumInUnits(editor);
  const maps = new Map<Id, WallMap>();
  for (const [object, { value }] of thicknessOf(editor).answers()) {
    const { id } = object;
    const document = store.document();
    if (!value || document.objects[id] !== object || !isShown(document, object) || workspace.carried().has(id))
      continue;
    maps.set(id, { mesh: value, thin: thinBelow(minimum, value), thick: RAMP_FACTOR * minimum });
  }
  return maps;
}

function markThinnest(editor: Editor): Mark[] {
  const wall = editor.workspace.wallMaps().size > 0 && thinnestWall(editor);
  if (!wall) return [];
  const text = `Thinnest: ${formatNumber(wall.thickness, 3)} ${editor.store.committed().units}`;
  const color = wall.isThin ? 'error' : 'selected';
  return [
    { type: 'polyline', points: [wall.from, wall.to], color, size: 2.5, onTop: true },
    { type: 'points', points: [wall.from, wall.to], color, onTop: true },
    { type: 'label', position: wall.from, text },
  ];
}

export default defineFeature({
  order: 81,
  commands: [wallThickness],
  install(editor) {
    followEdits(editor);
    const { wallMaps } = editor.workspace;
    createEffect(() => {
      const [maps, before] = [shownMaps(editor), untrack(wallMaps)];
      const isSame = ([id, map]: [Id, WallMap]): boolean =>
        before.get(id)?.mesh === map.mesh && before.get(id)?.thick === map.thick;
      if (maps.size !== before.size || ![...maps].every(isSame)) wallMaps.set(maps);
    });
    showMarks(editor, () => markThinnest(editor));
  },
});
