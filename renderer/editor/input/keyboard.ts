import { createEffect, on, onCleanup } from 'solid-js';
import { chordOf, isLetterChord } from '../../commands/framework/chords';
import { openPalette } from '../../commands/help/palette';
import type { Editor } from '../editor';
import { nextTask } from '../gradually';
import { focusPrompt, focusViewport, isTextField } from './focus';

const TEXT_EDITING = /^Mod\+(Shift\+)?([ZYACVX]|Arrow\w+|Home|End|Backspace|Delete)$/;
/** In a text field these act on the text. */
const TEXT_COMMANDS = ['edit.undo', 'edit.redo', 'select.all'];
const STARTS_A_VALUE = /^[\d@.,+(-]$/;
/** Elements that answer Enter, Space and the arrows themselves. */
const CONTROLS = 'button, a, select, summary, [role=menuitem], [role=tab], [role=separator]';

export function listenToKeyboard(editor: Editor): void {
  const listener = (event: KeyboardEvent): void => {
    if (!event.defaultPrevented && !event.isComposing && handle(editor, event)) event.preventDefault();
  };
  window.addEventListener('keydown', listener);
  onCleanup(() => window.removeEventListener('keydown', listener));
  createEffect(on(editor.tools.active, () => editor.dialogs.all().length === 0 && focusViewport(), { defer: true }));
}

/** A command from the system's menu passes the same guards as its key would. */
export async function runFromNativeMenu({ dialogs, commands }: Editor, id: string): Promise<void> {
  const isTyping = isTextField(document.activeElement);
  if (isTyping && TEXT_COMMANDS.includes(id)) return commands.run(id);
  if (dialogs.all().length > 0) return;
  if (isTyping) {
    // Leaving the field commits what was typed, and that may raise a question of its own.
    focusViewport();
    await nextTask();
  }
  if (dialogs.all().length === 0) commands.run(id);
}

/** Gives true if the key was used. */
function handle(editor: Editor, event: KeyboardEvent, target = event.target as Element): boolean {
  const { tools, commands } = editor;
  const chord = chordOf(event, editor.host.platform);
  if (!chord || editor.dialogs.all().length > 0 || target.closest('[role=menu], [role=menubar]')) return false;
  if (isTextField(target) && (!chord.startsWith('Mod+') || TEXT_EDITING.test(chord))) return false;

  if (chord === 'Escape') tools.queue.clear();
  else if (tools.queue.defer(() => replay(editor, event))) return true;

  if (chord === 'Escape') {
    backOut(editor);
    return true;
  }
  if (chord === 'Enter' || chord === 'Space') {
    if (target.closest(chord === 'Enter' && tools.active() ? 'button, [role=tab]' : `${CONTROLS}, input`)) return false;
    if (tools.active()) tools.enter();
    else if (!event.repeat) commands.repeat();
    return true;
  }

  let used = false;
  tools.send((step) => (used = step.onKey?.(chord) ?? false));
  if (used) return true;
  if (tools.step()?.onText && STARTS_A_VALUE.test(event.key) && !event.ctrlKey && !event.metaKey) {
    // The character then lands in the prompt by itself.
    focusPrompt();
    return false;
  }
  if (isLetterChord(chord) && editor.preferences.get('letters') === 'names') {
    void openPalette(editor, chord.slice(-1).toLowerCase());
    return true;
  }
  const command = commands.withShortcut(chord);
  if (!command) return false;
  // What was typed into a field counts before, say, a save.
  if (isTextField(target)) focusViewport();
  commands.run(command.id);
  return true;
}

/** Escape. Messages go along with the selection, so that one never costs a second press. */
function backOut({ tools, longWork, notices, selection }: Editor): void {
  if (tools.active()) return tools.cancel();
  const work = longWork.current();
  if (work) return work.cancel();
  notices.clear();
  if (selection.isEmpty()) selection.reset();
  else selection.clear();
}

/** A key that had to wait. The browser no longer types it, so this does. */
function replay(editor: Editor, event: KeyboardEvent): void {
  const { tools } = editor;
  const { key } = event;
  const typed = tools.typed();
  const isCharacter = key.length === 1 && !event.ctrlKey && !event.metaKey;
  if (typed !== '' && key === 'Backspace') tools.type(typed.slice(0, -1));
  else if (isCharacter && tools.step()?.onText && (typed !== '' || STARTS_A_VALUE.test(key))) tools.type(typed + key);
  else handle(editor, event, document.body);
  if (tools.typed() !== '' && tools.queue.isEmpty()) focusPrompt();
}
