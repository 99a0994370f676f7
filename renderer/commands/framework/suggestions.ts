import type { ObjectKind } from '@batten/core/document/types';
import type { Editor } from '../../editor/editor';
import type { Command } from './command';
import type { MenuName } from './command-definition';
import { judgeBySelection } from './selection-fit';

export const MODELING_MENUS: MenuName[] = ['Curve', 'Surface', 'SubD', 'Solid'];
const TOOL_MENUS: MenuName[] = [...MODELING_MENUS, 'Transform', 'Analyze'];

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

export interface Suggestions {
  /** The tools that work on the selection, the likeliest first. With nothing selected, those that draw. */
  tools: Command[];
  /** The commands of the Select and Edit menus that work on it. */
  edits: Command[];
}

export function suggestionsFor(editor: Editor): Suggestions {
  const fitOf = judgeBySelection(editor);
  const within = (menus: MenuName[]): Command[] =>
    menus.flatMap((name) => editor.commands.all().filter(({ menu }) => menu === name));
  if (editor.selection.isEmpty()) {
    const draws = (command: Command): boolean => 'run' in command && isCommon(command) && fitOf(command) === 'ignores';
    return { tools: within(MODELING_MENUS).filter(draws), edits: [] };
  }
  const taking = (menus: MenuName[]): Command[] => within(menus).filter((command) => fitOf(command) === 'takes');
  const home = homeMenus(editor);
  const own = taking(home);
  const others = taking([...new Set<MenuName>(['Transform', ...TOOL_MENUS])].filter((menu) => !home.includes(menu)));
  return { tools: [...commonFirst(own), ...commonFirst(others)], edits: taking(['Select', 'Edit']) };
}
