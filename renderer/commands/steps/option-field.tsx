import type { StepOption } from '@batten/core/document/construction/description';
import type { OptionValue } from '@batten/core/document/construction/types';
import { For, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { TextInput } from '../../panels/fields/text-input';
import { optionField } from '../../panels/chrome/options-panel';
import { fieldOf } from '../framework/modeling-steps';

interface VectorProps {
  label: string;
  isLength: boolean;
  value: number[];
  onChange: (value: number[]) => void;
}

/** The three fields are too narrow to show a unit, but take one. */
function VectorField(props: VectorProps): JSX.Element {
  const { store } = useEditor();
  const read = (text: string): number =>
    readNumber(text, props.isLength ? { unit: 'length' } : {}, store.committed().units);
  return (
    <div class="field">
      <span class="field-label">{props.label}</span>
      <span class="vector-field">
        <For each={['X', 'Y', 'Z']}>
          {(name, axis) => (
            <TextInput
              label={`${props.label} ${name}`}
              value={formatNumber(props.value[axis()], 4)}
              onChange={(text) => props.onChange(props.value.with(axis(), read(text)))}
            />
          )}
        </For>
      </span>
    </div>
  );
}

export function stepOptionField(
  option: StepOption,
  value: () => OptionValue,
  set: (value: OptionValue) => void,
): JSX.Element {
  const field = fieldOf(option);
  // Each move of a slider would be a step of history and a rebuild.
  if (field) return optionField(field.type === 'number' ? { ...field, step: undefined } : field, value, set);
  const isLength = option.type === 'vector' && option.role !== 'direction';
  return <VectorField label={option.label} isLength={isLength} value={value() as number[]} onChange={set} />;
}
