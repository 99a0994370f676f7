import type { FinishedCall } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import { previewCalls, runCalls } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';

/** Open CASCADE does not say how far its faces stray, so no deviation does not mean exact. */
export function previewSolids<O extends Options>(tool: Tool<O>, finished: readonly FinishedCall[]): void {
  previewCalls(tool, finished);
  if (finished.every(({ outcome }) => outcome.deviation === 0)) tool.note.set('');
}

/** Previews as the options change, until Enter. */
export function adjustSolids<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  calls: () => readonly StepCall[],
): Promise<FinishedCall[]> {
  // The preview numbers its faces and edges anew.
  tool.editor.selection.clear();
  return adjust(tool, {
    prompt,
    compute: () => runCalls(tool, calls()),
    preview: (finished) => previewSolids(tool, finished),
  });
}
