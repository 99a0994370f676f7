import { Menu as NativeMenu } from 'electron';
import type { Menu } from '../../../renderer/host/host';
import { commandsIn, menuTemplate, type MenuActions } from './menu-template';

/** Rebuilding closes an open menu and can flicker, so a change of state alone is made in place. */
export class MenuBar {
  private shown?: { structure: string; menu: NativeMenu; menus: Menu[] };
  private readonly actions: MenuActions;

  constructor(actions: MenuActions) {
    const runCommand = (id: string): void => {
      // Electron has already flipped a checkbox, but only the page knows whether the command will run.
      this.showStates();
      actions.runCommand(id);
    };
    this.actions = { ...actions, runCommand };
  }

  show(menus: Menu[], typing: boolean): void {
    const isState = (key: string): boolean => key === 'enabled' || key === 'checked';
    const structure = JSON.stringify([menus, typing], (key, value: unknown) => isState(key) || value);
    if (this.shown?.structure === structure) {
      this.shown.menus = menus;
      return this.showStates();
    }
    const template = menuTemplate(menus, { mac: process.platform === 'darwin', typing }, this.actions);
    this.shown = { structure, menus, menu: NativeMenu.buildFromTemplate(template) };
    NativeMenu.setApplicationMenu(this.shown.menu);
  }

  private showStates(): void {
    for (const { id, enabled, checked } of commandsIn(this.shown?.menus ?? [])) {
      const item = this.shown?.menu.getMenuItemById(id);
      if (item) item.enabled = enabled;
      if (item && checked !== undefined) item.checked = checked;
    }
  }
}
