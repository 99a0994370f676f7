import { describeStep } from '@batten/core/document/construction/catalogue';
import { stepTitle } from '@batten/core/document/construction/chains';
import { optionsWithDefaults } from '@batten/core/document/construction/description';
import { changeCall } from '@batten/core/document/construction/edits';
import { callOf, type StepResult } from '@batten/core/document/construction/graph';
import type { FinishedCall } from '@batten/core/document/construction/results';
import type { Recipe } from '@batten/core/document/patches';
import { defineCommand } from '../framework/command';
import { adjustSections } from '../surface/adjust-sections';
import { needsStep, requireStep, STEP_COMMAND } from './selected-step';

const RAILS: Record<string, number | undefined> = { sweep: 1, sweepTwoRails: 2 };

/** A sweep of one profile has nothing to match it with. */
export function hasSeams({ construction: { tool, inputs } }: StepResult): boolean {
  const rails = RAILS[tool];
  return describeStep(tool)?.options.seams !== undefined && (rails === undefined || inputs.length > rails + 1);
}

export const editSeams = defineCommand({
  ...STEP_COMMAND,
  id: 'steps.seams',
  title: 'Edit Seams',
  description: 'Moves the seams and the tips of a loft or a sweep, and flips the directions of its sections.',
  keywords: 'step twist direction reverse start point',
  unavailable: needsStep((result) => !hasSeams(result) && `${stepTitle(result)} has no sections to match.`),
  async run(tool) {
    const { id, construction } = requireStep(tool.editor);
    const step = describeStep(construction.tool);
    const call = { ...callOf(construction), options: step ? optionsWithDefaults(step, construction.options) : {} };
    const change =
      ([{ call: edited }]: FinishedCall[]): Recipe =>
      (draft) =>
        changeCall(draft, tool.document, id, { options: edited.options });
    const finished = await adjustSections(tool, {
      call: () => call,
      preview: (each) => tool.preview(change(each)),
      placed: ['startPoint', 'endPoint'],
    });
    tool.commit(change(finished));
  },
});
