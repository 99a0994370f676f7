import type { Editor } from '../../editor/editor';
import type { Menu, MenuCommand, MenuItem } from '../../host/host';
import type { Command } from './command';
import { MENUS } from './command-definition';

/** A menu longer than this folds its titled sections into submenus. */
const MAX_FLAT_ITEMS = 20;

/** The same template feeds the system's menus and the page's own. Commands stay enabled, since running one says what it lacks. */
export function menuTemplate(editor: Editor): Menu[] {
  const { commands } = editor;
  const itemOf = (command: Command): MenuCommand => ({
    id: command.id,
    label: command.title,
    shortcut: commands.shortcut(command),
    enabled: true,
    checked: command.checked?.(editor),
  });
  const menus = MENUS.map((label): Menu => {
    const sections = commands.sections(label);
    const folds = sections.flatMap((section) => section.commands).length > MAX_FLAT_ITEMS;
    const items = sections.flatMap((section, index): MenuItem[] => {
      const own = section.commands.map(itemOf);
      if (folds && section.title) return [{ label: section.title, items: own }];
      return index > 0 ? ['separator', ...own] : own;
    });
    return { label, items };
  });
  return menus.filter(({ items }) => items.length > 0);
}
