import { For, Show, type JSX } from 'solid-js';
import type { Option } from '../../commands/framework/options';
import type { Tool } from '../../commands/framework/tool';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { ChoiceField, NumberField, SliderField, TextField, ToggleField } from '../fields/fields';
import { FontField } from '../fields/font-field';
import { LinesField } from '../fields/lines-field';

/** The running tool's options, what it has to say, and buttons for Enter and Escape. */
export function OptionsPanel(): JSX.Element {
  const { tools } = useEditor();
  const shows = (tool: Tool): boolean =>
    Object.keys(tool.optionSpecs).length > 0 ||
    tool.note() !== '' ||
    tool.problem() !== '' ||
    Boolean(tools.step()?.onEnter && (!tools.step()?.onRelease || tools.step()?.onOptions));
  const enterLabel = ({ title }: Tool): string =>
    tools.step()?.enterLabel ?? (tools.step()?.selecting ? 'Use Selection' : title.replace('…', ''));
  return (
    <Show when={tools.active()} keyed>
      {(tool) => (
        <Show when={shows(tool)}>
          <section class="options-panel card" aria-label={`${tool.title} options`}>
            <h2>{tool.title}</h2>
            <For each={Object.entries(tool.optionSpecs)}>
              {([key, option]) => (
                <Show when={option.when?.(tool.options) ?? true}>
                  {optionField(
                    option,
                    () => tool.options[key],
                    (value) => tools.setOption(key, value),
                    true,
                  )}
                </Show>
              )}
            </For>
            <Show when={tool.problem() || tool.note()}>
              {(text) => (
                <p class={tool.problem() ? 'problem' : 'muted'} aria-live="polite">
                  {text()}
                </p>
              )}
            </Show>
            <div class="button-row">
              <button type="button" class="button" onClick={() => tools.cancel()}>
                Cancel
              </button>
              <Show when={tools.step()?.onEnter}>
                <button
                  type="button"
                  class="button primary"
                  onClick={() => {
                    focusViewport();
                    tools.enter();
                  }}
                >
                  <span class="truncate">{enterLabel(tool)}</span>
                </button>
              </Show>
            </div>
          </section>
        </Show>
      )}
    </Show>
  );
}

export function optionField(
  option: Option,
  value: () => unknown,
  set: (value: number | boolean | string) => void,
  live = false,
): JSX.Element {
  switch (option.type) {
    case 'number':
      if (option.step === undefined) return <NumberField {...option} value={value() as number} onChange={set} />;
      return <SliderField {...option} step={option.step} value={value() as number} onInput={set} onChange={set} />;
    case 'toggle':
      return <ToggleField label={option.label} value={value() as boolean} onChange={set} />;
    case 'choice':
      return <ChoiceField label={option.label} choices={option.choices} value={value() as string} onChange={set} />;
    case 'text':
      if (option.role === 'font') return <FontField label={option.label} value={value() as string} onChange={set} />;
      if (option.role) return <LinesField label={option.label} value={value() as string} onChange={set} live={live} />;
      return <TextField label={option.label} value={value() as string} onChange={set} />;
  }
}
