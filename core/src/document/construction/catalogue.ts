import catalogue from './catalogue.json' with { type: 'json' };
import type { StepDescription } from './description';

// The registry in steps/ is the one source. It holds code that the window must not load, so `npm run steps` writes
// its descriptions to catalogue.json, and a test fails while that is out of date.

export const STEP_DESCRIPTIONS = catalogue as unknown as Record<string, StepDescription>;

export const describeStep = (name: string): StepDescription | undefined =>
  Object.hasOwn(STEP_DESCRIPTIONS, name) ? STEP_DESCRIPTIONS[name] : undefined;
