import { isResult, withItsText, type StepResult } from '@batten/core/document/construction/graph';
import { ModelError } from '@batten/core/errors/model-error';
import type { Editor } from '../../editor/editor';

const SELECT_A_STEP = 'Select one step in the tree, or an object that a step made.';

/** The one object that is selected, whole or in part, if a step made it. The curves of one text count as one. */
export function selectedStep({ selection, store }: Editor): StepResult | undefined {
  const [object, ...others] = selection.owners();
  if (!isResult(object)) return undefined;
  const letters = others.length > 0 ? withItsText(store.committed().objects, object) : [];
  return others.every((other) => letters.some(({ id }) => id === other.id)) ? object : undefined;
}

export function requireStep(editor: Editor): StepResult {
  const result = selectedStep(editor);
  if (!result) throw new ModelError(SELECT_A_STEP);
  return result;
}

/** For a command's `unavailable`. `fault` may find something wrong with the selected step. */
export const needsStep =
  (fault?: (result: StepResult, editor: Editor) => string | false | undefined) =>
  (editor: Editor): string | undefined => {
    const result = selectedStep(editor);
    return result ? fault?.(result, editor) || undefined : SELECT_A_STEP;
  };

export const STEP_COMMAND = { menu: 'Edit', section: 'Steps' } as const;
