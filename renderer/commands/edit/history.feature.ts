import Redo2 from 'lucide-solid/icons/redo-2';
import Undo2 from 'lucide-solid/icons/undo-2';
import type { Editor } from '../../editor/editor';
import { isTextField } from '../../editor/input/focus';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';

/** In a text field only the typing is undone, and in a tool only the tool. */
function travel({ store, tools }: Editor, direction: 'undo' | 'redo'): void {
  if (isTextField(document.activeElement)) document.execCommand(direction);
  else if (tools.active()) tools.cancel();
  else store[direction]();
}

export default defineFeature({
  order: 0,
  commands: [
    defineCommand({
      id: 'edit.undo',
      title: 'Undo',
      description: 'Takes back the last step.',
      menu: 'Edit',
      icon: Undo2,
      shortcut: 'Mod+Z',
      action: (editor) => travel(editor, 'undo'),
    }),
    defineCommand({
      id: 'edit.redo',
      title: 'Redo',
      description: 'Does the step again that was last taken back.',
      menu: 'Edit',
      icon: Redo2,
      shortcut: 'Mod+Shift+Z',
      otherShortcut: 'Mod+Y',
      action: (editor) => travel(editor, 'redo'),
    }),
  ],
});
