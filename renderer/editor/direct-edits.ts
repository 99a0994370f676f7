import { sourcesOf, stepTitle } from '@batten/core/document/construction/chains';
import { editedDirectly, keepCurveSides, tidySteps } from '@batten/core/document/construction/edits';
import type { StepResult } from '@batten/core/document/construction/graph';
import type { ModelDocument } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { Cancelled } from './core-client';
import type { Question } from './dialogs';
import type { Step } from './document-store';
import type { EditorParts } from './editor-parts';
import { selectSources } from './selection/sources';

export const BAKE_CHOICES = { bake: 'Bake and Edit', source: 'Edit the Source', cancel: 'Cancel' };

type Host = EditorParts & { tools: { cancel(): void } };

/**
 * Keeps the steps whole after every edit. An edit that would cut a result off from its step is held back until the
 * user has agreed; the tool that made it sees it as cancelled.
 */
export function guardSteps(editor: Host): void {
  const { store, notices } = editor;
  let isAgreed = false;

  store.addRule((draft, edit) => {
    if (edit.preview) return;
    const results = isAgreed ? [] : editedDirectly(edit);
    if (results.length > 0) {
      queueMicrotask(() => notices.guard(() => ask(edit.before, results, edit)));
      throw new Cancelled();
    }
    const [remark, ...others] = tidySteps(draft, edit);
    if (remark) notices.warn(others.length > 0 ? `${remark} ${others.length} more like it.` : remark);
  });

  store.addRule((draft, edit) => {
    if (!edit.preview) keepCurveSides(draft, edit);
  });

  async function ask(before: ModelDocument, results: StepResult[], { name, patches, inverse }: Step): Promise<void> {
    editor.tools.cancel();
    // The preview also keeps a rebuild from changing the document under these patches.
    if (store.committed() === before) store.preview({ patches, inverse });
    const answer = await editor.dialogs.ask(questionFor(before, results));
    if (answer !== BAKE_CHOICES.bake || store.committed() !== before) store.cancelPreview();
    if (answer === undefined || answer === BAKE_CHOICES.cancel) return;
    if (store.committed() !== before) throw new ModelError('The model has changed meanwhile. Make the edit again.');
    if (answer === BAKE_CHOICES.source) return selectSources(editor, results[0].id);
    try {
      isAgreed = true;
      store.commit(name, { patches, inverse });
    } finally {
      isAgreed = false;
      store.cancelPreview();
    }
  }
}

function questionFor({ objects }: ModelDocument, results: StepResult[]): Question {
  const { bake, source, cancel } = BAKE_CHOICES;
  const [result] = results;
  if (results.length > 1) {
    const detail = 'Steps made them. Editing them directly bakes them: they keep their shapes, and lose their steps.';
    return { title: `Bake ${results.length} objects?`, detail, choices: [bake, cancel] };
  }
  const title = `Bake “${result.name}”?`;
  if (sourcesOf(objects, result).length === 0) {
    const detail = 'Editing it directly makes it a plain object, whose sizes can no longer be set in Properties.';
    return { title, detail, choices: [bake, cancel] };
  }
  const detail = `It is the result of a step, ${stepTitle(result)}. Editing it directly bakes it: it no longer follows its inputs, and those that it used up are deleted. Edit its source to keep the steps live.`;
  return { title, detail, choices: [bake, source, cancel] };
}
