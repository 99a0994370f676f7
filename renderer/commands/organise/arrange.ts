import { flagObjects, isolate, type Flag } from '@batten/core/document/organise/flags';
import { groupObjects, ungroupObjects } from '@batten/core/document/organise/groups';
import type { Id, ModelDocument } from '@batten/core/document/types';
import Eye from 'lucide-solid/icons/eye';
import EyeOff from 'lucide-solid/icons/eye-off';
import Focus from 'lucide-solid/icons/focus';
import Group from 'lucide-solid/icons/group';
import Lock from 'lucide-solid/icons/lock';
import LockOpen from 'lucide-solid/icons/lock-open';
import Pencil from 'lucide-solid/icons/pencil';
import Ungroup from 'lucide-solid/icons/ungroup';
import type { Editor } from '../../editor/editor';
import { defineCommand, type Command } from '../framework/command';
import { needsObjects, selectedResults } from './edit-objects';

type Description = Pick<
  Command,
  'id' | 'title' | 'description' | 'section' | 'icon' | 'shortcut' | 'otherShortcut' | 'keywords' | 'unavailable'
>;

function onSelection(description: Description, edit: (draft: ModelDocument, ids: Id[]) => unknown): Command {
  return defineCommand({
    menu: 'Edit',
    endsTool: true,
    unavailable: needsObjects,
    ...description,
    action: (editor) => editor.store.commit(description.title, (draft) => edit(draft, selectedResults(editor))),
  });
}

function clearing(flag: Flag, description: Description): Command {
  const flagged = ({ store }: Editor): Id[] =>
    Object.values(store.committed().objects).flatMap((object) => (object[flag] && !object.consumed ? [object.id] : []));
  return defineCommand({
    ...description,
    menu: 'Edit',
    endsTool: true,
    unavailable(editor) {
      if (flagged(editor).length > 0) return undefined;
      const byLayer = Object.values(editor.store.committed().layers).some((layer) => layer[flag]);
      return byLayer ? `Only layers are ${flag}. See the Layers panel.` : `Nothing is ${flag}.`;
    },
    action: (editor) =>
      editor.store.commit(description.title, (draft) => flagObjects(draft, flagged(editor), flag, false)),
  });
}

const renameObject = defineCommand({
  id: 'edit.rename',
  title: 'Rename',
  description: 'Puts the cursor in the name of the selected object.',
  menu: 'Edit',
  section: 'Organise',
  icon: Pencil,
  shortcut: 'F2',
  endsTool: true,
  unavailable: ({ selection }) => (selection.owners().length === 1 ? undefined : 'Select one object first.'),
  action({ workspace }) {
    workspace.panel.set('properties');
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.panel input[aria-label=Name]')?.focus());
  },
});

const section = 'Show and Lock';

export const arrangeCommands = [
  onSelection(
    {
      id: 'edit.hide',
      title: 'Hide',
      description: 'Hides the selected objects.',
      section,
      icon: EyeOff,
      shortcut: 'H',
    },
    (draft, ids) => flagObjects(draft, ids, 'hidden', true),
  ),
  onSelection(
    {
      id: 'edit.isolate',
      title: 'Isolate',
      description: 'Hides all but the selected objects.',
      keywords: 'solo',
      section,
      icon: Focus,
      shortcut: 'Shift+H',
      otherShortcut: '/',
    },
    isolate,
  ),
  clearing('hidden', {
    id: 'edit.showAll',
    title: 'Show All',
    description: 'Shows every hidden object again.',
    keywords: 'unhide reveal',
    section,
    icon: Eye,
    shortcut: 'Alt+H',
  }),
  onSelection(
    {
      id: 'edit.lock',
      title: 'Lock',
      description: 'Keeps the selected objects in view but out of reach.',
      section,
      icon: Lock,
      shortcut: 'Mod+L',
    },
    (draft, ids) => flagObjects(draft, ids, 'locked', true),
  ),
  clearing('locked', {
    id: 'edit.unlockAll',
    title: 'Unlock All',
    description: 'Lets every locked object be selected again.',
    section,
    icon: LockOpen,
    shortcut: 'Mod+Shift+L',
  }),
  renameObject,
  onSelection(
    {
      id: 'edit.group',
      title: 'Group',
      description: 'Makes the selected objects select and move as one.',
      section: 'Organise',
      icon: Group,
      shortcut: 'Mod+G',
    },
    groupObjects,
  ),
  onSelection(
    {
      id: 'edit.ungroup',
      title: 'Ungroup',
      description: 'Takes the selected objects out of their groups.',
      section: 'Organise',
      icon: Ungroup,
      shortcut: 'Mod+Shift+G',
      unavailable: ({ selection }) =>
        selection.owners().some(({ group }) => group) ? undefined : 'Select a group first.',
    },
    ungroupObjects,
  ),
];
