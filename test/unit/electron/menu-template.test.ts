import { describe, expect, it } from 'vitest';
import { toAccelerator } from '../../../electron/main/menu/accelerator';
import { menuTemplate } from '../../../electron/main/menu/menu-template';

const command = (id, shortcut) => ({ id, label: id, shortcut, enabled: true });
const MENUS = [
  { label: 'File', items: [command('file.save', 'Mod+S'), { label: 'R&D', items: [] }] },
  {
    label: 'Edit',
    items: [command('edit.undo', 'Mod+Z'), command('edit.delete', 'Delete'), command('edit.preferences')],
  },
  { label: 'Curve', items: [command('curve.line', 'L')] },
  { label: 'Help', items: [command('help.about')] },
];

/** Each menu as the ids, roles or labels of its items. */
function outline(state) {
  const name = ({ id, role, label }) => id ?? role ?? label ?? [];
  const menus = menuTemplate(MENUS, { typing: false, ...state }, {});
  return Object.fromEntries(menus.map((menu) => [menu.label ?? menu.role, menu.submenu?.flatMap(name)]));
}

describe('native menus', () => {
  it('put Quit under File on Windows and Linux', () => {
    expect(outline({ mac: false })).toEqual({
      '&File': ['new-window', 'file.save', 'R&&D', 'close', 'quit'],
      '&Edit': ['edit.undo', 'edit.delete', 'edit.preferences'],
      '&Curve': ['curve.line'],
      '&Help': ['help.about', 'show-log'],
    });
  });

  it('move About, Preferences and Quit to the app menu on macOS', () => {
    const menus = outline({ mac: true });
    expect(Object.keys(menus)).toEqual(['Batten', 'File', 'Edit', 'Curve', 'windowMenu', 'Help']);
    expect(menus.Batten).toEqual([
      'help.about',
      'edit.preferences',
      'services',
      'hide',
      'hideOthers',
      'unhide',
      'quit',
    ]);
    expect([menus.Edit, menus.Help]).toEqual([['edit.undo', 'edit.delete'], ['show-log']]);
  });

  it('undo the typing, not the model, while a text field has the focus', () => {
    expect(outline({ mac: true, typing: true }).Edit).toEqual([
      'undo',
      'redo',
      'cut',
      'copy',
      'paste',
      'selectAll',
      'edit.delete',
    ]);
  });

  it.each([
    ['Mod+Shift+S', 'CmdOrCtrl+Shift+S', 'CmdOrCtrl+Shift+S'],
    ['Mod+ArrowUp', 'CmdOrCtrl+Up', 'CmdOrCtrl+Up'],
    ['Mod+Plus', 'CmdOrCtrl+Plus', 'CmdOrCtrl+Plus'],
    ['Shift+C', 'Shift+C', undefined],
    ['Delete', 'Delete', undefined],
    ['Mod+ß', undefined, undefined],
    [undefined, undefined, undefined],
  ])('show %s as %s, and on macOS as %s', (shortcut, elsewhere, mac) => {
    expect([toAccelerator(shortcut, false), toAccelerator(shortcut, true)]).toEqual([elsewhere, mac]);
  });
});
