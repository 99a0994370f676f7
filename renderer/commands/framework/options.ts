import type { EditorParts } from '../../editor/editor-parts';

type Initial<Value> = Value | ((editor: EditorParts) => Value);

interface Common<Value> {
  label: string;
  /** A plain value is only the first default, and the last one used is kept. A function is asked on every run. */
  initial: Initial<Value>;
  /** Hides the option while the others make it pointless. */
  when?: (values: Record<string, unknown>) => boolean;
}

export interface NumberRange {
  min?: number;
  max?: number;
  integer?: boolean;
  /** Angles are in degrees. */
  unit?: 'length' | 'angle';
}

export interface NumberOption extends Common<number>, NumberRange {
  type: 'number';
  /** Shows a slider between `min` and `max` with this step. */
  step?: number;
}

export interface ToggleOption extends Common<boolean> {
  type: 'toggle';
}

export interface ChoiceOption<Value extends string = string> extends Common<Value> {
  type: 'choice';
  /** Each value's label. */
  choices: Record<Value, string>;
}

export interface TextOption extends Common<string> {
  type: 'text';
  /** Text that may have several lines, or the key of a font. */
  role?: 'lines' | 'font';
}

export type Option = NumberOption | ToggleOption | ChoiceOption | TextOption;
export type Options = Record<string, Option>;

export type OptionValues<O extends Options> = {
  [Key in keyof O]: O[Key] extends Common<infer Value> ? Value : never;
};

export const numberOption = (option: Omit<NumberOption, 'type'>): NumberOption => ({ type: 'number', ...option });
export const toggleOption = (option: Omit<ToggleOption, 'type'>): ToggleOption => ({ type: 'toggle', ...option });
export const textOption = (option: Omit<TextOption, 'type'>): TextOption => ({ type: 'text', ...option });

export function choiceOption<Value extends string>(
  option: Common<NoInfer<Value>> & { choices: Record<Value, string> },
): ChoiceOption<Value> {
  return { type: 'choice', ...option };
}
