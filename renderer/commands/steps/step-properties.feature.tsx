import { describeStep } from '@batten/core/document/construction/catalogue';
import { firstFailure, stepTitle } from '@batten/core/document/construction/chains';
import { checkOption, optionsWithDefaults, type StepOption } from '@batten/core/document/construction/description';
import { changeCall } from '@batten/core/document/construction/edits';
import { isText, type StepResult } from '@batten/core/document/construction/graph';
import { activeCall } from '@batten/core/document/construction/results';
import { stateOf } from '@batten/core/document/construction/state';
import type { OptionValue } from '@batten/core/document/construction/types';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { CommandButton } from '../../panels/fields/buttons';
import { ToggleField } from '../../panels/fields/fields';
import { Fact, Section } from '../../panels/fields/layout';
import { describeDeviation } from '../curve/deviation';
import { defineFeature } from '../framework/feature';
import { useEdit } from '../organise/panels/use-edit';
import { picksOf } from './edit-picks';
import { hasSeams } from './edit-seams';
import { stepOptionField } from './option-field';
import { selectedStep } from './selected-step';

function StepOptions(props: { result: StepResult }): JSX.Element {
  const { store } = useEditor();
  const { commit } = useEdit();
  const step = createMemo(() => describeStep(props.result.construction.tool));
  const options = createMemo(() => Object.entries(step()?.options ?? {}));
  const values = createMemo(() => {
    const description = step();
    return description ? optionsWithDefaults(description, props.result.construction.options) : {};
  });
  const matters = ({ unless }: StepOption): boolean => !unless?.is.includes(values()[unless.option]);
  // Edit Seams sets these. They show once it has, so that they can be cleared.
  const isIdle = (key: string): boolean => ['seams', 'flip'].includes(key) && values()[key] === '';
  function set(key: string, option: StepOption, value: OptionValue): void {
    checkOption(option, value);
    const change = { options: { ...values(), [key]: value } };
    commit(`Change ${stepTitle(props.result)}`, (draft) =>
      changeCall(draft, store.committed(), props.result.id, change),
    );
  }
  return (
    <For each={options()}>
      {([key, option]) => (
        <Show when={matters(option) && !isIdle(key)}>
          {stepOptionField(
            option,
            () => values()[key] ?? option.default,
            (value) => set(key, option, value),
          )}
        </Show>
      )}
    </For>
  );
}

function StepFailure(props: { failure: StepResult; isOwn: boolean }): JSX.Element {
  const error = (): StepResult['construction']['error'] => props.failure.construction.error;
  return (
    <div class="step-failure" role="group" aria-label="Failure">
      <strong class="problem">{stepTitle(props.failure)} failed, and keeps its last shape</strong>
      <p>{error()?.message}</p>
      <div class="button-row">
        <Show when={!props.isOwn || error()?.places.length}>
          <CommandButton id="steps.showFailure" />
        </Show>
        <CommandButton id="steps.retry" />
      </div>
    </div>
  );
}

function StepSection(props: { result: StepResult }): JSX.Element {
  const { store, commands } = useEditor();
  const construction = (): StepResult['construction'] => props.result.construction;
  function describeState(): string | undefined {
    const { off, empty, deviation, tool, inputs } = construction();
    const state = stateOf(store.committed(), props.result.id);
    if (state !== 'current') return state === 'stale' ? 'Rebuilding…' : undefined;
    if (off || empty) return off ? 'Switched off' : 'Empty, because an earlier step is off';
    if (!activeCall(store.committed(), construction())) return 'Unchanged, for lack of a second input';
    // Open CASCADE does not say how far its faces stray, so no deviation does not mean exact.
    if (!deviation && (describeStep(tool)?.slow || inputs.length === 0)) return 'Up to date';
    return describeDeviation(deviation ?? 0, store.committed());
  }
  return (
    <Section title={`Step: ${stepTitle(props.result)}`}>
      <StepOptions result={props.result} />
      <Show when={firstFailure(store.committed(), props.result.id)}>
        {(failure) => <StepFailure failure={failure()} isOwn={failure().id === props.result.id} />}
      </Show>
      <ToggleField label="Switched on" value={!construction().off} onChange={() => commands.run('steps.switch')} />
      <Show when={describeState()}>{(text) => <Fact label="Result">{text()}</Fact>}</Show>
      <Show when={construction().inputs.length > 0}>
        <div class="button-row">
          <CommandButton id="steps.editSource" />
          <Show when={hasSeams(props.result)}>
            <CommandButton id="steps.seams" />
          </Show>
          <Show when={picksOf(props.result)}>{(picks) => <CommandButton id={`steps.${picks()}`} />}</Show>
        </div>
      </Show>
      <div class="button-row">
        <Show when={construction().inputs.length > 0}>
          <CommandButton id="steps.delete" />
        </Show>
        <CommandButton id="steps.bake" />
      </div>
    </Section>
  );
}

function StepProperties(): JSX.Element {
  const editor = useEditor();
  const result = createMemo(() => selectedStep(editor));
  // The words of an emboss are changed more often than its depth.
  const text = createMemo(() =>
    result()
      ?.construction.inputs.map((id) => editor.store.committed().objects[id])
      .find(isText),
  );
  return (
    <>
      <Show when={result()}>{(each) => <StepSection result={each()} />}</Show>
      <Show when={text()}>
        {(each) => (
          <Section title="Its text">
            <StepOptions result={each()} />
          </Section>
        )}
      </Show>
    </>
  );
}

// What is changed most often stands first.
export default defineFeature({ order: -1, properties: [StepProperties] });
