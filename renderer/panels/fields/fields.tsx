import { For, type JSX } from 'solid-js';
import type { NumberRange } from '../../commands/framework/options';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { Field } from './layout';
import { TextInput } from './text-input';

interface FieldProps<Value> {
  label: string;
  value: Value;
  /** What it throws is shown to the user. */
  onChange: (value: Value) => void;
}

/** Takes expressions, units and decimal commas, and refuses what is not finite or out of range. */
export function NumberInput(props: FieldProps<number> & NumberRange): JSX.Element {
  const { store } = useEditor();
  const take = (text: string): void => props.onChange(readNumber(text, props, store.committed().units));
  return (
    <TextInput
      label={props.label}
      value={formatNumber(props.value)}
      suffix={props.unit && { length: store.committed().units, angle: '°' }[props.unit]}
      onChange={take}
      onStep={(direction) => take(formatNumber(props.value + direction, 15))}
    />
  );
}

export function NumberField(props: FieldProps<number> & NumberRange): JSX.Element {
  return (
    <Field label={props.label}>
      <NumberInput {...props} />
    </Field>
  );
}

interface SliderProps extends FieldProps<number>, NumberRange {
  step: number;
  /** While the slider moves; `onChange` follows on release. Preview here, so that the drag is one undo step. */
  onInput?: (value: number) => void;
}

export function SliderField(props: SliderProps): JSX.Element {
  const { notices } = useEditor();
  return (
    <div class="field">
      <span class="field-label">{props.label}</span>
      <span class="slider">
        <input
          type="range"
          aria-label={props.label}
          min={props.min}
          max={props.max}
          step={props.step}
          value={props.value}
          onInput={({ currentTarget: { valueAsNumber } }) => notices.guard(() => props.onInput?.(valueAsNumber))}
          onChange={({ currentTarget: { valueAsNumber } }) => notices.guard(() => props.onChange(valueAsNumber))}
        />
        <NumberInput {...props} />
      </span>
    </div>
  );
}

export function TextField(props: FieldProps<string>): JSX.Element {
  return (
    <Field label={props.label}>
      <TextInput {...props} />
    </Field>
  );
}

export function ToggleField(props: FieldProps<boolean>): JSX.Element {
  const { notices } = useEditor();
  return (
    <Field label={props.label}>
      <input
        type="checkbox"
        checked={props.value}
        onChange={({ currentTarget }) => {
          notices.guard(() => props.onChange(currentTarget.checked));
          currentTarget.checked = props.value;
        }}
      />
    </Field>
  );
}

/** `choices` gives each value's label. */
export function ChoiceField<Value extends string>(
  props: FieldProps<Value> & { choices: Record<Value, string> },
): JSX.Element {
  const { notices } = useEditor();
  return (
    <Field label={props.label}>
      <select
        aria-label={props.label}
        onChange={({ currentTarget }) => {
          notices.guard(() => props.onChange(currentTarget.value as Value));
          // A refused change must not stay on show.
          currentTarget.value = props.value;
        }}
      >
        <For each={Object.keys(props.choices) as Value[]}>
          {(value) => (
            <option value={value} selected={value === props.value}>
              {props.choices[value]}
            </option>
          )}
        </For>
      </select>
    </Field>
  );
}
