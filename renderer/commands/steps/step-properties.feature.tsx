import { describeStep } from '@batten/core/document/construction/catalogue';
import { optionsWithDefaults } from '@batten/core/document/construction/description';
import { bakeResult, changeCall } from '@batten/core/document/construction/edits';
import { isResult, type StepResult } from '@batten/core/document/construction/graph';
import { stateOf } from '@batten/core/document/construction/state';
import type { OptionValue } from '@batten/core/document/construction/types';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { Fact, Section } from '../../panels/fields/layout';
import { optionField } from '../../viewport/overlays/options-panel';
import { describeDeviation } from '../curve/deviation';
import { defineFeature } from '../framework/feature';
import { fieldOf } from '../framework/modeling-steps';

function StepFields(props: { result: StepResult }): JSX.Element {
  const { store, selection } = useEditor();
  const construction = (): StepResult['construction'] => props.result.construction;
  const step = createMemo(() => describeStep(construction().tool));
  const fields = createMemo(() =>
    Object.entries(step()?.options ?? {}).flatMap(([key, option]) => {
      const field = fieldOf(option);
      return field ? [{ key, field }] : [];
    }),
  );
  const values = createMemo(() => {
    const description = step();
    return description ? optionsWithDefaults(description, construction().options) : {};
  });
  function describeResult(): string {
    const state = stateOf(store.committed(), props.result.id);
    if (state === 'failed') return construction().error?.message ?? '';
    return state === 'stale' ? 'Rebuilding…' : describeDeviation(construction().deviation ?? 0, store.committed());
  }
  function setOption(key: string, value: OptionValue): void {
    const options = { ...values(), [key]: value };
    store.commit('Change Step', (draft) => changeCall(draft, store.committed(), props.result.id, { options }));
  }

  return (
    <Section title="Step">
      <Fact label="Made as">{step()?.title ?? construction().tool}</Fact>
      <For each={fields()}>
        {({ key, field }) => (
          <>
            {optionField(
              field,
              () => values()[key],
              (value) => setOption(key, value),
            )}
          </>
        )}
      </For>
      <Fact label="Result">{describeResult()}</Fact>
      <div class="button-row">
        <button type="button" class="button" onClick={() => selection.setObjects(construction().inputs)}>
          Select Inputs
        </button>
        <button
          type="button"
          class="button"
          onClick={() => store.commit('Bake', (draft) => bakeResult(draft, props.result.id))}
        >
          Bake
        </button>
      </div>
    </Section>
  );
}

function StepProperties(): JSX.Element {
  const { selection } = useEditor();
  const result = createMemo(() => {
    const [object, other] = selection.owners();
    return !other && isResult(object) ? object : undefined;
  });
  return <Show when={result()}>{(each) => <StepFields result={each()} />}</Show>;
}

export default defineFeature({ order: 24, properties: [StepProperties] });
