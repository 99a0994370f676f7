import type { StepDescription, ValuesOf } from '../document/construction/description';
import { ModelError } from '../errors/model-error';
import { CONSTRUCTIONS } from './constructions';
import { COPIES } from './copies';
import { CURVES } from './curves';
import { DEFORMATIONS } from './deform';
import { DIRECT_EDITS } from './direct';
import { PRIMITIVES } from './primitives';
import { SHELLS } from './shells';
import { SOLIDS } from './solids';
import type { Step } from './step';

/** Every step, under the name that projects store. Run `npm run steps` after changing a description. */
export const STEPS = {
  ...CONSTRUCTIONS,
  ...SHELLS,
  ...CURVES,
  ...COPIES,
  ...DEFORMATIONS,
  ...PRIMITIVES,
  ...SOLIDS,
  ...DIRECT_EDITS,
};

export type StepName = keyof typeof STEPS;
export type OptionsOf<Name extends StepName> = ValuesOf<(typeof STEPS)[Name]['options']>;

export function findStep(name: string): Step {
  if (Object.hasOwn(STEPS, name)) return STEPS[name as StepName];
  throw new ModelError(`This version of Batten has no step named “${name}”.`);
}

/** The text of document/construction/catalogue.json, with a line for each step. */
export function catalogueText(): string {
  const lines = Object.entries<StepDescription>(STEPS).map(([name, step]) => `"${name}": ${JSON.stringify(step)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}
