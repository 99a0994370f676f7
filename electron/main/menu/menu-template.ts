import type { MenuItemConstructorOptions as NativeItem } from 'electron';
import type { Menu, MenuCommand, MenuItem } from '../../../renderer/host/host';
import { toAccelerator } from './accelerator';

export interface MenuActions {
  runCommand: (id: string) => void;
  newWindow: () => void;
  showLog: () => void;
}

const SEPARATOR: NativeItem = { type: 'separator' };
const TEXT_EDITING = (['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }));
const TEXT_SHORTCUT = /^Mod\+(Shift\+Z|[ZYXCVA])$/i;
const IN_APP_MENU = /\.(about|preferences)$/;

/** The page's menus with what the platform expects around them. While `typing`, Edit acts on the text. */
export function menuTemplate(
  menus: Menu[],
  state: { mac: boolean; typing: boolean },
  actions: MenuActions,
): NativeItem[] {
  const { mac, typing } = state;
  const command = ({ id, label, shortcut, enabled, checked }: MenuCommand): NativeItem => ({
    id,
    label: escapeLabel(label),
    enabled,
    accelerator: toAccelerator(shortcut, mac),
    // The page handles the key, since it knows what has the focus.
    registerAccelerator: false,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    click: () => actions.runCommand(id),
  });
  const givesWay = ({ id, shortcut = '' }: MenuCommand): boolean =>
    (mac && IN_APP_MENU.test(id)) || (typing && TEXT_SHORTCUT.test(shortcut));
  const convert = (items: MenuItem[]): NativeItem[] =>
    items.flatMap((item) => {
      if (item === 'separator') return SEPARATOR;
      if (!('items' in item)) return givesWay(item) ? [] : command(item);
      return { label: escapeLabel(item.label), enabled: item.items.length > 0, submenu: convert(item.items) };
    });
  const own = (label: string): NativeItem[] => convert(menus.find((menu) => menu.label === label)?.items ?? []);
  const top = (label: string, submenu: NativeItem[]): NativeItem => ({ label: mac ? label : `&${label}`, submenu });

  const newWindow = {
    id: 'new-window',
    label: 'New Window',
    accelerator: 'CmdOrCtrl+Shift+N',
    click: actions.newWindow,
  };
  const closing: NativeItem[] = mac ? [{ role: 'close' }] : [{ role: 'close' }, { role: 'quit' }];
  const showLog = { id: 'show-log', label: 'Show Log File', click: actions.showLog };
  const others = menus.filter(({ label }) => !['File', 'Edit', 'Help'].includes(label));
  const fullScreen = (label: string): NativeItem[] =>
    label === 'View' ? [SEPARATOR, { role: 'togglefullscreen' }] : [];
  return [
    ...(mac
      ? [
          appMenu(
            commandsIn(menus)
              .filter(({ id }) => IN_APP_MENU.test(id))
              .map(command),
          ),
        ]
      : []),
    top('File', [newWindow, ...own('File'), SEPARATOR, ...closing]),
    top('Edit', typing || menus.length === 0 ? [...TEXT_EDITING, SEPARATOR, ...own('Edit')] : own('Edit')),
    ...others.map(({ label, items }) => top(label, [...convert(items), ...fullScreen(label)])),
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { ...top('Help', [...own('Help'), SEPARATOR, showLog]), role: 'help' },
  ];
}

export function commandsIn(items: MenuItem[]): MenuCommand[] {
  return items.flatMap((item) => (item === 'separator' ? [] : 'items' in item ? commandsIn(item.items) : item));
}

function appMenu(commands: NativeItem[]): NativeItem {
  const about = commands.filter(({ id }) => id?.endsWith('about'));
  const groups: NativeItem[][] = [
    about.length > 0 ? about : [{ role: 'about' }],
    commands.filter((command) => !about.includes(command)),
    [{ role: 'services' }],
    [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }],
    [{ role: 'quit' }],
  ];
  return { label: 'Batten', submenu: groups.flatMap((group) => [SEPARATOR, ...group]).slice(1) };
}

/** A single ampersand would mark the next letter as an access key. */
function escapeLabel(label: string): string {
  return label.replaceAll('&', '&&');
}
