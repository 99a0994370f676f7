import { messageOf } from '@batten/core/errors/model-error';
import { createEffect, createSignal, on, Show, type JSX } from 'solid-js';
import { Cancelled } from '../../editor/core-client';
import { focusViewport } from '../../editor/input/focus';

interface TextInputProps {
  label: string;
  value: string;
  /** On Enter or on leaving. What it throws is shown at the field, and the text stays for correction. */
  onChange: (text: string) => void;
  /** For the up and down arrows. */
  onStep?: (direction: 1 | -1) => void;
  suffix?: string;
}

export function TextInput(props: TextInputProps): JSX.Element {
  const [typed, setTyped] = createSignal<string>();
  const [error, setError] = createSignal('');
  const reset = (): void => {
    setTyped(undefined);
    setError('');
  };
  createEffect(on(() => props.value, reset));

  function attempt(change: () => void): boolean {
    try {
      change();
      reset();
    } catch (thrown) {
      if (thrown instanceof Cancelled) reset();
      else setError(messageOf(thrown));
    }
    return error() === '';
  }

  function submit(): boolean {
    const text = typed();
    return attempt(() => text !== undefined && text !== props.value && props.onChange(text));
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const inDialog = event.currentTarget.closest('dialog');
    if (event.key === 'Enter') {
      const accepted = submit();
      // In a dialog, Enter goes on to submit the form.
      if (inDialog && accepted) return;
      if (accepted) focusViewport();
    } else if (event.key === 'Escape' && !inDialog) {
      reset();
      focusViewport();
    } else if (props.onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      attempt(() => props.onStep?.(event.key === 'ArrowUp' ? 1 : -1));
    } else return;
    event.preventDefault();
  }

  return (
    <span class="text-input">
      <input
        type="text"
        spellcheck={false}
        aria-label={props.label}
        aria-invalid={error() !== ''}
        classList={{ 'with-suffix': Boolean(props.suffix) }}
        value={typed() ?? props.value}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onFocus={(event) => event.currentTarget.select()}
        onBlur={submit}
        onKeyDown={onKeyDown}
      />
      <Show when={props.suffix}>
        <span class="suffix">{props.suffix}</span>
      </Show>
      <Show when={error()}>
        <span class="field-error" role="alert">
          {error()}
        </span>
      </Show>
    </span>
  );
}
