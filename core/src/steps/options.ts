import type {
  ChoiceOption,
  NumberOption,
  TextOption,
  ToggleOption,
  VectorOption,
} from '../document/construction/description';
import type { Vec3 } from '../math/vec3';

type Rest<Option> = Partial<Omit<Option, 'type' | 'label' | 'default'>>;

export function number(label: string, value: number, rest: Rest<NumberOption> = {}): NumberOption {
  return { type: 'number', label, default: value, ...rest };
}

export const length = (label: string, value: number, rest: Rest<NumberOption> = {}): NumberOption =>
  number(label, value, { unit: 'length', ...rest });

/** In degrees, and anticlockwise, so that a mirror changes its sign. */
export const turn = (label: string, value: number, rest: Rest<NumberOption> = {}): NumberOption =>
  number(label, value, { unit: 'angle', handed: true, ...rest });

export function toggle(label: string, value: boolean, rest: Rest<ToggleOption> = {}): ToggleOption {
  return { type: 'toggle', label, default: value, ...rest };
}

export function choice<Value extends string>(
  label: string,
  value: NoInfer<Value>,
  choices: Record<Value, string>,
  rest: Omit<Rest<ChoiceOption<NoInfer<Value>>>, 'choices'> = {},
): ChoiceOption<Value> {
  return { type: 'choice', label, default: value, choices, ...rest };
}

export function words(label: string, value: string, role: TextOption['role']): TextOption {
  return { type: 'text', label, default: value, role };
}

const vector =
  (role: VectorOption['role']) =>
  (label: string, value: Vec3): VectorOption => ({ type: 'vector', label, default: value, role });

export const point = vector('point');
export const direction = vector('direction');
export const offset = vector('offset');

/** A direction from which left and right are told. */
export const viewDirection = (label: string, value: Vec3): VectorOption => ({
  ...direction(label, value),
  handed: true,
});
