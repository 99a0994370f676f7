import { createEffect, createSignal, on, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { Field } from './layout';

interface LinesProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** For a running tool: every key counts at once, and the field takes the keyboard when only Enter is left to press. */
  live?: boolean;
}

/** Text of several lines. Enter confirms it, and Shift+Enter begins a new line. */
export function LinesField(props: LinesProps): JSX.Element {
  const { notices, tools } = useEditor();
  const [typed, setTyped] = createSignal<string>();
  const [element, setElement] = createSignal<HTMLTextAreaElement>();
  const shown = (): string => typed() ?? props.value;
  createEffect(
    on(tools.step, (step) => {
      if (!props.live || !step?.onEnter) return;
      // The click that began this step is about to focus the viewport.
      setTimeout(() => {
        element()?.focus();
        element()?.select();
      });
    }),
  );

  function submit(): void {
    const text = shown();
    setTyped(undefined);
    if (text !== props.value) notices.guard(() => props.onChange(text));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const confirms = event.key === 'Enter' && !event.shiftKey && !event.isComposing;
    if (!confirms && event.key !== 'Escape') return;
    event.preventDefault();
    if (!confirms) setTyped(undefined);
    focusViewport();
    if (props.live) return confirms ? tools.enter() : tools.cancel();
  }

  return (
    <Field label={props.label}>
      <textarea
        ref={setElement}
        spellcheck={false}
        aria-label={props.label}
        title="Shift+Enter begins a new line"
        rows={Math.min(6, Math.max(2, shown().split('\n').length))}
        value={shown()}
        onInput={({ currentTarget: { value } }) => (props.live ? props.onChange(value) : setTyped(value))}
        onBlur={submit}
        onKeyDown={onKeyDown}
      />
    </Field>
  );
}
