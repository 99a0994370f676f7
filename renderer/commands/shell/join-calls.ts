import type { FinishedCall, StepOutcome } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import type { Id } from '@batten/core/document/types';
import { runCalls } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import type { Tool } from '../framework/tool';

/**
 * Runs Join or Cap, and gives a call of its own to each group of objects that meet. The others stay out of it.
 * The warnings are about all the objects.
 */
export async function runOnGroups<O extends Options>(
  tool: Tool<O>,
  ids: Id[],
  callFor: (inputs: Id[]) => StepCall,
): Promise<{ finished: FinishedCall[]; warnings: StepOutcome['warnings'] }> {
  const [whole] = await runCalls(tool, [callFor(ids)]);
  const { parts, warnings } = whole.outcome;
  if (parts.length === 1) return { finished: [whole], warnings };
  const calls = parts.flatMap(({ from = [], unchanged }) => (unchanged ? [] : callFor(from.map((slot) => ids[slot]))));
  return { finished: await runCalls(tool, calls), warnings };
}
