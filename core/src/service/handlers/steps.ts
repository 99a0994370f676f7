import type { StepRequest } from '../../document/construction/call';
import type { StepOutcome } from '../../document/construction/results';
import { runStep } from '../../steps/run-step';
import type { RequestContext } from '../context';

export const stepHandlers = {
  runStep: (request: StepRequest, { progress }: RequestContext): Promise<StepOutcome> => runStep(request, progress),
};
