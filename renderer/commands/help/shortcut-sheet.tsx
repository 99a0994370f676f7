import { createMemo, createSignal, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { Modal } from '../../panels/fields/modal';
import { MOUSE_PRESETS } from '../../viewport/input/navigation';
import { chordOf, formatChord } from '../framework/chords';
import type { Command } from '../framework/command';
import { MENUS } from '../framework/command-definition';
import { searchCommands } from './search-commands';

const RESERVED = ['Enter', 'Space', 'Tab', 'Shift+Tab'];

export function ShortcutSheet(props: { close: () => void }): JSX.Element {
  const { commands, preferences, host } = useEditor();
  const all = commands.all().sort((a, b) => MENUS.indexOf(a.menu) - MENUS.indexOf(b.menu));
  const [query, setQuery] = createSignal('');
  const [recording, setRecording] = createSignal<Command>();
  const [remark, setRemark] = createSignal('');
  const found = createMemo(() => {
    const byKey = all.filter(
      (command) => commands.shortcutLabel(command)?.toLowerCase() === query().trim().toLowerCase(),
    );
    return [...new Set([...byKey, ...searchCommands(all, query())])];
  });

  function record(command: Command, event: KeyboardEvent): void {
    const chord = chordOf(event, host.platform);
    if (recording() !== command || !chord || RESERVED.includes(chord)) return;
    event.preventDefault();
    event.stopPropagation();
    setRecording(undefined);
    if (chord === 'Escape') return;
    const holder = commands.withShortcut(chord);
    const taken = holder && holder !== command && chord !== 'Backspace';
    setRemark(taken ? `${formatChord(chord, host.platform)} no longer runs ${holder.title}.` : '');
    commands.rebind(command, chord === 'Backspace' ? '' : chord);
  }

  return (
    <Modal
      title="Keyboard shortcuts"
      class="shortcut-sheet"
      onClose={props.close}
      buttons={
        <>
          <button type="button" class="button primary" onClick={() => props.close()}>
            Close
          </button>
          <button type="button" class="button" onClick={() => preferences.set('shortcuts', {})}>
            Restore Defaults
          </button>
        </>
      }
    >
      <input
        type="text"
        aria-label="Search shortcuts"
        placeholder="Search by command or key…"
        spellcheck={false}
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
      <p class="muted">
        {MOUSE_PRESETS[preferences.get('mouse')].help} Enter or Space repeats the last command. Click a key to change
        it; Backspace then clears it.
      </p>
      <Show when={preferences.get('letters') === 'names'}>
        <p class="muted">
          Letters type commands, as set in Preferences, so they work as shortcuts only with Ctrl, Cmd or Alt.
        </p>
      </Show>
      <ul>
        <For each={found()}>
          {(command) => (
            <li>
              <span class="muted">{command.menu}</span>
              <span>{command.title}</span>
              <button
                type="button"
                class="button"
                aria-label={`Shortcut for ${command.title}: ${commands.shortcutLabel(command) ?? 'none'}`}
                aria-pressed={recording() === command}
                onClick={() => setRecording(command)}
                onBlur={() => setRecording(undefined)}
                on:keydown={(event) => record(command, event)}
              >
                {recording() === command ? 'Press keys…' : (commands.shortcutLabel(command) ?? '–')}
              </button>
            </li>
          )}
        </For>
      </ul>
      <Show when={remark()}>
        <p role="alert">{remark()}</p>
      </Show>
    </Modal>
  );
}
