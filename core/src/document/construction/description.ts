import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import type { ObjectKind } from '../types';
import type { OptionValue, OptionValues } from './types';

interface Common<Value> {
  label: string;
  default: Value;
  /** It matters only while another option has none of these values. */
  unless?: { option: string; is: OptionValue[] };
}

export interface NumberOption extends Common<number> {
  type: 'number';
  /** Lengths scale with the model. Angles are in degrees. */
  unit?: 'length' | 'angle';
  min?: number;
  max?: number;
  integer?: boolean;
  /** Shows a slider between `min` and `max` with this step. */
  step?: number;
  /** It changes sign in a mirror. */
  handed?: boolean;
}

export interface ToggleOption extends Common<boolean> {
  type: 'toggle';
}

export interface ChoiceOption<Value extends string = string> extends Common<Value> {
  type: 'choice';
  /** Each value's label. */
  choices: Record<Value, string>;
  /** Those that depend on the world's Z axis, so that the step cannot be tilted along with its inputs. */
  upright?: Value[];
}

export interface VectorOption extends Common<Vec3> {
  type: 'vector';
  /** How it moves with the model. A direction has no length of its own. */
  role: 'point' | 'direction' | 'offset';
  /** It tells left from right, so a mirror also reverses it. */
  handed?: boolean;
}

export interface TextOption extends Common<string> {
  type: 'text';
  /** Text that may have several lines, or the key of a font. */
  role?: 'lines' | 'font';
}

export type StepOption = NumberOption | ToggleOption | ChoiceOption | VectorOption | TextOption;
export type StepOptions = Record<string, StepOption>;
export type ValuesOf<Options extends StepOptions> = { [Key in keyof Options]: Options[Key]['default'] };

/** All of a step but the code that builds it: plain data, which the window and the document's edits may read. */
export interface StepDescription<Options extends StepOptions = StepOptions> {
  /** Also names its results, unless they take an input's place. */
  title: string;
  summary: string;
  /** `curves` also takes edges of surfaces. `surfaces` are NURBS objects, Bézier sets and cages. */
  inputs: { takes: 'curves' | 'surfaces' | 'curvesAndSurfaces' | 'objects'; min: number; max?: number };
  /** Its result takes the place of its first input, and with `all` it uses up the others too. */
  consumes?: 'first' | 'all';
  /** What can be picked on its first input. `parts` are those into which the other inputs divide it. */
  picks?: 'edges' | 'faces' | 'parts';
  /** The number of its results is the user's to change, and a step that takes them all goes on taking them all. */
  givesSet?: boolean;
  /** It may take seconds, so it runs in the second core. */
  slow?: boolean;
  options: Options;
}

/** A step that picks edges and joins its inputs takes picks on any of them, not only on the first. */
export const picksOnAll = ({ picks, consumes }: StepDescription): boolean => picks === 'edges' && consumes === 'all';

/** An edge of a surface can stand for a curve, so only a mesh never does. */
export function takesKind({ inputs: { takes } }: StepDescription, kind: ObjectKind): boolean {
  return takes === 'objects' || (kind !== 'mesh' && (kind !== 'curve' || takes !== 'surfaces'));
}

/** A file may hold anything, so an option of the wrong shape counts as absent. */
export function optionsWithDefaults({ options }: StepDescription, given: Partial<OptionValues>): OptionValues {
  const shape = (value: unknown): string | number => (Array.isArray(value) ? value.length : typeof value);
  return Object.fromEntries(
    Object.entries(options).map(([key, option]) => {
      const value = given[key];
      return [key, value !== undefined && shape(value) === shape(option.default) ? value : option.default];
    }),
  );
}

/** Refuses a value that the option cannot take. */
export function checkOption(option: StepOption, value: OptionValue): void {
  const refuse = (demand: string): never => {
    throw new ModelError(`${option.label} must be ${demand}.`);
  };
  if (option.type === 'number') {
    const { min = -Infinity, max = Infinity, integer } = option;
    if (typeof value !== 'number' || !Number.isFinite(value)) return refuse('a number');
    if (integer && !Number.isInteger(value)) refuse('a whole number');
    if (value < min) refuse(`at least ${min}`);
    if (value > max) refuse(`at most ${max}`);
  } else if (option.type === 'vector') {
    if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) return refuse('three numbers');
    if (option.role === 'direction' && value.every((x) => x === 0)) refuse('a direction, not 0,0,0');
  } else if (option.type === 'choice') {
    if (typeof value !== 'string' || !Object.hasOwn(option.choices, value))
      refuse(`one of ${Object.keys(option.choices).join(', ')}`);
  } else if (typeof value !== typeof option.default) refuse(option.type === 'toggle' ? 'true or false' : 'text');
}
