import { createEffect, on, onCleanup } from 'solid-js';
import { chordOf } from '../../commands/framework/chords';
import type { Editor } from '../editor';
import { focusPrompt, focusViewport, isTextField } from './focus';

const TEXT_EDITING = /^Mod\+(Shift\+)?([ZYACVX]|Arrow\w+|Home|End|Backspace|Delete)$/;
const STARTS_A_VALUE = /^[\d@.,+(-]$/;
/** Elements that answer Enter, Space and the arrows themselves. */
const CONTROLS = 'button, a, select, summary, [role=tree], [role=menuitem], [role=tab]';

export function listenToKeyboard(editor: Editor): void {
  const listener = (event: KeyboardEvent): void => {
    if (!event.defaultPrevented && !event.isComposing && handle(editor, event)) event.preventDefault();
  };
  window.addEventListener('keydown', listener);
  onCleanup(() => window.removeEventListener('keydown', listener));
  createEffect(on(editor.tools.active, () => editor.dialogs.all().length === 0 && focusViewport(), { defer: true }));
}

/** Gives true if the key was used. */
function handle(editor: Editor, event: KeyboardEvent, target = event.target as Element): boolean {
  const { tools, commands, selection, notices } = editor;
  const chord = chordOf(event, editor.host.platform);
  if (!chord || editor.dialogs.all().length > 0 || target.closest('[role=menu], [role=menubar]')) return false;
  if (isTextField(target) && (!chord.startsWith('Mod+') || TEXT_EDITING.test(chord))) return false;

  if (chord === 'Escape') tools.queue.clear();
  else if (tools.queue.defer(() => replay(editor, event))) return true;

  if (chord === 'Escape') {
    const work = editor.longWork.current();
    if (tools.active()) tools.cancel();
    else if (work) work.cancel();
    else if (notices.all().length > 0) notices.clear();
    else if (selection.isEmpty()) selection.reset();
    else selection.clear();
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
  const command = commands.withShortcut(chord);
  if (!command) return false;
  // What was typed into a field counts before, say, a save.
  if (isTextField(target)) focusViewport();
  commands.run(command.id);
  return true;
}

/** A key that had to wait. The browser no longer types it, so this does. */
function replay(editor: Editor, event: KeyboardEvent): void {
  const { tools } = editor;
  const { key } = event;
  const typed = tools.typed();
  const isCharacter = key.length === 1 && !event.ctrlKey && !event.metaKey;
  if (typed !== '' && key === 'Backspace') tools.typed.set(typed.slice(0, -1));
  else if (isCharacter && tools.step()?.onText && (typed !== '' || STARTS_A_VALUE.test(key)))
    tools.typed.set(typed + key);
  else handle(editor, event, document.body);
  if (tools.typed() !== '' && tools.queue.isEmpty()) focusPrompt();
}
