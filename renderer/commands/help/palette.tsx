import { createMemo, createSignal, For, onMount, Show, untrack, type JSX } from 'solid-js';
import { Dynamic } from 'solid-js/web';
import type { Editor } from '../../editor/editor';
import { useEditor } from '../../editor/editor-context';
import { Shortcut } from '../../panels/fields/buttons';
import { Modal } from '../../panels/fields/modal';
import type { Command } from '../framework/command';
import { MENUS } from '../framework/command-definition';
import { commandLine } from './command-line';
import { searchCommands } from './search-commands';

const MAX_SHOWN = 50;

/** With a first letter it is a command line as in Rhino: names have no spaces, and the space bar runs them. */
export function openPalette(editor: Editor, firstLetter?: string): Promise<void> {
  return editor.dialogs.show((close) => <Palette close={close} firstLetter={firstLetter} />);
}

function Palette(props: { close: () => void; firstLetter?: string }): JSX.Element {
  const editor = useEditor();
  const all = editor.commands.all().sort((a, b) => MENUS.indexOf(a.menu) - MENUS.indexOf(b.menu));
  const firstLetter = untrack(() => props.firstLetter);
  const [query, setQuery] = createSignal(firstLetter ?? '');
  const [active, setActive] = createSignal(0);
  const search = firstLetter ? commandLine(editor) : (text: string) => searchCommands(all, text);
  const found = createMemo(() => search(query()).slice(0, MAX_SHOWN));
  let input!: HTMLInputElement;
  onMount(() => input.setSelectionRange(query().length, query().length));

  function run(command: Command | undefined): void {
    if (!command) return;
    props.close();
    // At once, since a browser opens a file dialog only during the key press or click.
    editor.commands.run(command.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === 'Enter' || (event.key === ' ' && props.firstLetter)) run(found().at(active()));
    else if (!step || found().length === 0) return;
    else
      document
        .getElementById(`command-${setActive((active() + step + found().length) % found().length)}`)
        ?.scrollIntoView({ block: 'nearest' });
    event.preventDefault();
  }

  return (
    <Modal title="Command palette" class="palette" onClose={props.close}>
      <input
        ref={input}
        type="text"
        value={props.firstLetter ?? ''}
        role="combobox"
        aria-label="Search commands"
        aria-expanded="true"
        aria-controls="palette-results"
        aria-activedescendant={found().length > 0 ? `command-${active()}` : undefined}
        placeholder="Type a command…"
        spellcheck={false}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <ul id="palette-results" role="listbox" aria-label="Commands">
        <For each={found()}>
          {(command, index) => (
            <li
              id={`command-${index()}`}
              role="option"
              aria-selected={index() === active()}
              onMouseMove={() => setActive(index())}
              onClick={() => run(command)}
            >
              <Show when={command.icon} fallback={<span class="no-icon" />}>
                {(icon) => <Dynamic component={icon()} size={16} />}
              </Show>
              <span>{command.title}</span>
              <span class="palette-detail muted truncate">{command.unavailable?.(editor) ?? command.description}</span>
              <Shortcut command={command} />
              <span class="muted">{command.menu}</span>
            </li>
          )}
        </For>
      </ul>
      <Show when={found().length === 0}>
        <p class="panel-hint muted">No command matches.</p>
      </Show>
    </Modal>
  );
}
