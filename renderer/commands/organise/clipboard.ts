import { duplicateObjects } from '@batten/core/document/organise/copies';
import { insertDocument } from '@batten/core/document/organise/exchange';
import { removeObjects } from '@batten/core/document/organise/groups';
import { ModelError } from '@batten/core/errors/model-error';
import ClipboardPaste from 'lucide-solid/icons/clipboard-paste';
import Copy from 'lucide-solid/icons/copy';
import CopyPlus from 'lucide-solid/icons/copy-plus';
import Scissors from 'lucide-solid/icons/scissors';
import type { Editor } from '../../editor/editor';
import { isTextField } from '../../editor/input/focus';
import { plural } from '../../editor/selection/describe';
import { defineCommand } from '../framework/command';
import { commitAndSelect, needsObjects, selectedIds } from './edit-objects';

/** What was last copied here, for when the browser keeps the system's clipboard from the page. */
let own: { text: string; shared: boolean } | undefined;

const isTyping = (): boolean => isTextField(document.activeElement);

async function copy(editor: Editor, verb: 'copy' | 'cut'): Promise<unknown> {
  // The system's menu sends these commands here even from a text field.
  if (isTyping() || getSelection()?.toString()) return document.execCommand(verb);
  editor.tools.cancel();
  const ids = editor.selection.objects().map(({ id }) => id);
  if (ids.length === 0) throw new ModelError(`Select whole objects to ${verb}.`);
  const text = await editor.core.call('writeClipboard', { ids });
  const shared = await navigator.clipboard.writeText(text).then(
    () => true,
    () => false,
  );
  own = { text, shared };
  if (verb === 'cut') return editor.store.commit('Cut', (draft) => removeObjects(draft, ids));
  return editor.notices.info(`Copied ${plural(ids.length, 'object')}.`);
}

async function paste(editor: Editor): Promise<unknown> {
  if (isTyping()) return document.execCommand('insertText', false, await navigator.clipboard.readText());
  editor.tools.cancel();
  const text = own?.shared === false ? own.text : await navigator.clipboard.readText().catch(() => own?.text);
  if (text === undefined)
    throw new ModelError('The browser does not let this page read the clipboard. Allow it and paste again.');
  const pasted = await editor.core.call('readClipboard', { text });
  return commitAndSelect(editor, 'Paste', (draft) => insertDocument(draft, pasted));
}

const CLIPBOARD = { menu: 'Edit', section: 'Clipboard' } as const;

export const clipboardCommands = [
  defineCommand({
    ...CLIPBOARD,
    id: 'edit.cut',
    title: 'Cut',
    description: 'Moves the selected objects to the clipboard.',
    icon: Scissors,
    shortcut: 'Mod+X',
    repeats: false,
    action: (editor) => copy(editor, 'cut'),
  }),
  defineCommand({
    ...CLIPBOARD,
    id: 'edit.copy',
    title: 'Copy',
    description: 'Puts the selected objects on the clipboard, for this or another window.',
    icon: Copy,
    shortcut: 'Mod+C',
    action: (editor) => copy(editor, 'copy'),
  }),
  defineCommand({
    ...CLIPBOARD,
    id: 'edit.paste',
    title: 'Paste',
    description: 'Adds the objects on the clipboard, in their place and at their real size.',
    icon: ClipboardPaste,
    shortcut: 'Mod+V',
    action: paste,
  }),
  defineCommand({
    ...CLIPBOARD,
    id: 'edit.duplicate',
    title: 'Duplicate',
    description: 'Copies the selected objects in place and selects the copies, ready to move.',
    keywords: 'clone',
    icon: CopyPlus,
    shortcut: 'Mod+D',
    otherShortcut: 'Shift+D',
    endsTool: true,
    unavailable: needsObjects,
    action: (editor) =>
      commitAndSelect(editor, 'Duplicate', (draft) =>
        duplicateObjects(draft, editor.store.committed(), selectedIds(editor)),
      ),
  }),
];
