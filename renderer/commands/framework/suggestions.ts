import type { ObjectKind } from '@batten/core/document/types';
import type { Editor } from '../../editor/editor';
import type { Command } from './command';
import type { MenuName } from './command-definition';
import { judgeBySelection } from './selection-fit';

export const MODELING_MENUS: MenuName[] = ['Curve', 'Surface', 'SubD', 'Solid'];
const TOOL_MENUS: MenuName[] = ['Transform', ...MODELING_MENUS, 'Analyze'];

/** Where most of the work on each kind of object is done, the likeliest menu first. */
const HOME_MENUS: Record<ObjectKind, MenuName[]> = {
  curve: ['Surface', 'Curve'],
  nurbs: ['Solid', 'Surface'],
  bezierSet: ['Surface', 'Solid'],
  cage: ['SubD'],
  mesh: ['SubD'],
};

export const isCommon = ({ common, shortcut }: Command): boolean => common ?? shortcut !== undefined;

export const commonFirst = (commands: Command[]): Command[] => [
  ...commands.filter(isCommon),
  ...commands.filter((command) => !isCommon(command)),
];

export function homeMenus({ selection, store }: Editor): MenuName[] {
  const [first] = selection.state().items.values();
  const object = first && store.committed().objects[first.id];
  return object ? HOME_MENUS[object.kind] : [];
}

const within = ({ commands }: Editor, menus: MenuName[]): Command[] =>
  menus.flatMap((name) => commands.all().filter(({ menu }) => menu === name));

/** The tools that work on the selection, the likeliest first. With nothing selected, the common ones that draw. */
export function suggestedTools(editor: Editor, limit = Infinity): Command[] {
  const fitOf = judgeBySelection(editor);
  const draws = editor.selection.isEmpty();
  const home = homeMenus(editor);
  const candidates = draws
    ? within(editor, MODELING_MENUS).filter((command) => 'run' in command && isCommon(command))
    : [home, TOOL_MENUS.filter((menu) => !home.includes(menu))].flatMap((menus) => commonFirst(within(editor, menus)));
  const found: Command[] = [];
  for (const command of new Set([...candidates.filter(({ leads }) => leads?.(editor)), ...candidates]))
    if (found.length < limit && fitOf(command) === (draws ? 'ignores' : 'takes')) found.push(command);
  return found;
}

/** The commands of the Select and Edit menus that work on the selection. */
export function suggestedEdits(editor: Editor): Command[] {
  const fitOf = judgeBySelection(editor);
  return within(editor, ['Select', 'Edit']).filter((command) => fitOf(command) === 'takes');
}
