import type { Editor } from '../../editor/editor';
import type { Menu, MenuCommand, MenuItem } from '../../host/host';
import type { Command } from './command';
import { MENUS } from './command-definition';
import { suggestedEdits, suggestedTools } from './suggestions';

/** A menu longer than this folds its titled sections into submenus. */
const MAX_FLAT_ITEMS = 20;

/** The context menu shows this many tools at once, and the rest by their menus. */
const MAX_CONTEXT_TOOLS = 8;
const WITH_NOTHING_SELECTED = ['edit.paste', 'select.all', 'edit.showAll', 'edit.unlockAll', 'view.frameAll'];
/** Those of the Edit menu that the context menu does not fold away. */
const PLAIN_EDITS = ['steps.editSource', 'edit.hide', 'edit.delete'];

const itemOf = (editor: Editor, command: Command): MenuCommand => ({
  id: command.id,
  label: command.title,
  shortcut: editor.commands.workingShortcut(command),
  enabled: true,
  checked: command.checked?.(editor),
});

/** The same template feeds the system's menus and the page's own. Commands stay enabled, since running one says what it lacks. */
export function menuTemplate(editor: Editor): Menu[] {
  const { commands } = editor;
  const menus = MENUS.map((label): Menu => {
    const sections = commands.sections(label);
    const folds = sections.flatMap((section) => section.commands).length > MAX_FLAT_ITEMS;
    const items = sections.flatMap((section, index): MenuItem[] => {
      const own = section.commands.map((command) => itemOf(editor, command));
      if (folds && section.title) return [{ label: section.title, items: own }];
      return index > 0 ? ['separator', ...own] : own;
    });
    return { label, items };
  });
  return menus.filter(({ items }) => items.length > 0);
}

/** Only what works on the selection: the likeliest tools, then all that fit under the names of their menus. */
export function contextMenuTemplate(editor: Editor): MenuItem[] {
  const { commands, selection } = editor;
  const tools = suggestedTools(editor);
  const edits = selection.isEmpty() ? [] : suggestedEdits(editor);
  const items = (list: Command[]): MenuCommand[] => list.map((command) => itemOf(editor, command));
  const last = commands.last();
  const folded = [...(selection.isEmpty() ? [] : tools), ...edits.filter(({ id }) => !PLAIN_EDITS.includes(id))];
  const general = selection.isEmpty()
    ? commands.all().filter((command) => WITH_NOTHING_SELECTED.includes(command.id) && !command.unavailable?.(editor))
    : edits.filter(({ id }) => PLAIN_EDITS.includes(id));
  const groups: MenuItem[][] = [
    last ? [{ ...itemOf(editor, last), label: `Repeat ${last.title}` }] : [],
    items(tools.slice(0, MAX_CONTEXT_TOOLS)),
    MENUS.map((label) => ({ label, items: items(folded.filter(({ menu }) => menu === label)) })).filter(
      (menu) => menu.items.length > 0,
    ),
    items(general),
  ];
  return groups.flatMap((group): MenuItem[] => (group.length > 0 ? ['separator', ...group] : [])).slice(1);
}
