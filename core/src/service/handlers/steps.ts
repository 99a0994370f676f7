import type { StepRequest } from '../../document/construction/call';
import type { CompactOutcome } from '../../document/construction/copy-parts';
import type { Reference } from '../../document/construction/types';
import { sectionSeams, type SectionSeam } from '../../steps/constructions/section-seams';
import { addReferences, locateReferences, type Located, type Picked } from '../../steps/references/picks';
import { runStepCompactly } from '../../steps/run-step';
import type { RequestContext } from '../context';

export const stepHandlers = {
  runStep: (request: StepRequest, { progress }: RequestContext): Promise<CompactOutcome> =>
    runStepCompactly(request, progress),

  addReferences: (
    { picks, ...request }: StepRequest & { picks: Picked[] },
    { progress }: RequestContext,
  ): Promise<Reference[]> => addReferences(request, picks, progress),

  sectionSeams: (request: StepRequest): SectionSeam[] => sectionSeams(request),

  locateReferences: (request: StepRequest, { progress }: RequestContext): Promise<Located[]> =>
    locateReferences(request, progress),
};
