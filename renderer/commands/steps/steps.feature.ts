import { firstFailure, isEditable, sourcesOf, stepTitle } from '@batten/core/document/construction/chains';
import { bakeResult, changeCall, removeStep } from '@batten/core/document/construction/edits';
import { isResult, type StepResult } from '@batten/core/document/construction/graph';
import { stateOf } from '@batten/core/document/construction/state';
import { controlPoints } from '@batten/core/document/control-net';
import { pruneGroups } from '@batten/core/document/organise/groups';
import type { Id } from '@batten/core/document/types';
import { boxDiagonal, boxOfPoints } from '@batten/core/math/box';
import { addScaled } from '@batten/core/math/vec3';
import { createEffect } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { selectSources } from '../../editor/selection/sources';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { editPicksCommands } from './edit-picks';
import { editSeams } from './edit-seams';
import { GhostBar } from './ghost-bar';
import { needsStep, requireStep, STEP_COMMAND } from './selected-step';

/** How much of its object shows around the place of a failure. */
const SURROUNDINGS = 0.12;

const failureOf = (editor: Editor, { id }: StepResult): StepResult | undefined =>
  firstFailure(editor.store.committed(), id);

const editSource = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.editSource',
  title: 'Edit Source',
  description: 'Selects the cage, primitive or curves that a result started from. A double click on it does the same.',
  keywords: 'input ghost history reshape',
  endsTool: true,
  unavailable: needsStep(
    (result, { store }) =>
      sourcesOf(store.committed().objects, result).length === 0 && 'It has no inputs. Its sizes are in Properties.',
  ),
  action: (editor) => selectSources(editor, requireStep(editor).id),
});

const switchStep = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.switch',
  title: 'Switch Step On or Off',
  description: 'Leaves the selected step out for now, or brings it back.',
  keywords: 'suppress disable enable bypass',
  endsTool: true,
  unavailable: needsStep(),
  action(editor) {
    const { store } = editor;
    const result = requireStep(editor);
    const off = !result.construction.off;
    store.commit(`Switch ${stepTitle(result)} ${off ? 'Off' : 'On'}`, (draft) =>
      changeCall(draft, store.committed(), result.id, { off }),
    );
  },
});

const deleteStep = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.delete',
  title: 'Delete Step',
  description: 'Takes the selected step out. Its inputs come back, and the later steps are rebuilt without it.',
  keywords: 'remove feature',
  endsTool: true,
  unavailable: needsStep(),
  action(editor) {
    const { store, selection } = editor;
    const { id } = requireStep(editor);
    let inputs: Id[] = [];
    store.commit('Delete Step', (draft) => {
      inputs = removeStep(draft, store.committed(), id);
      pruneGroups(draft);
    });
    const document = store.committed();
    selection.reset();
    selection.setObjects(
      inputs.filter((each) => each in document.objects && isEditable(document, document.objects[each])),
    );
  },
});

const bake = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.bake',
  title: 'Bake',
  description: 'Makes the selected results plain objects. They keep their shapes, and what they used up is deleted.',
  keywords: 'apply collapse freeze history step',
  endsTool: true,
  unavailable({ selection, store }) {
    const results = selection.owners().filter(isResult);
    if (results.length === 0) return 'Select objects that steps made.';
    if (results.some(({ id }) => stateOf(store.committed(), id) === 'stale')) return 'Wait until it has been rebuilt.';
    return results.some(({ construction }) => construction.empty)
      ? 'It is empty. Switch its step on first.'
      : undefined;
  },
  action({ selection, store }) {
    const results = selection.owners().filter(isResult);
    store.commit('Bake', (draft) => results.forEach(({ id }) => bakeResult(draft, id)));
  },
});

const retry = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.retry',
  title: 'Try Again',
  description: 'Runs a step again that failed or was cancelled.',
  keywords: 'retry rebuild step',
  endsTool: true,
  unavailable: needsStep((result, editor) => !failureOf(editor, result) && 'No step of it has failed.'),
  action(editor) {
    const result = requireStep(editor);
    editor.rebuilder.retry((failureOf(editor, result) ?? result).id);
  },
});

const showFailure = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.showFailure',
  title: 'Show Failure',
  description: 'Selects the step that failed, and zooms to where it did.',
  keywords: 'error place where step',
  endsTool: true,
  unavailable: needsStep((result, editor) => !failureOf(editor, result) && 'No step of it has failed.'),
  action(editor) {
    const failure = failureOf(editor, requireStep(editor));
    if (!failure) return;
    const margin = SURROUNDINGS * boxDiagonal(boxOfPoints(controlPoints(failure)));
    const places = failure.construction.error?.places ?? [];
    editor.selection.setObjects([failure.id]);
    if (places.length === 0) return;
    editor.views.frame(places.flatMap((place) => [-margin, margin].map((far) => addScaled(place, [1, 1, 1], far))));
  },
});

/** While a failed step is selected, or anything that is made from it. */
function markFailures({ marks, selection, store }: Editor): void {
  const layer = marks.addLayer();
  createEffect(() => {
    const failures = new Set(selection.focus().flatMap((id) => firstFailure(store.committed(), id) ?? []));
    const points = [...failures].flatMap(({ construction }) => construction.error?.places ?? []);
    layer.set(points.length > 0 ? [{ type: 'points', points, color: 'error', size: 13, onTop: true }] : []);
  });
}

export default defineFeature({
  order: 62,
  commands: [editSource, ...editPicksCommands, editSeams, switchStep, deleteStep, bake, showFailure, retry],
  overlays: [GhostBar],
  install: markFailures,
});
