import { insist } from '../messages';

type Template = Electron.MenuItemConstructorOptions;

class MenuItem {
  readonly submenu?: Menu;
  readonly id?: string;
  enabled = true;
  checked = false;

  constructor(private readonly template: Template) {
    insist(template.label || template.role || template.type === 'separator', 'a menu item needs a label or a role');
    insist(!/reload/i.test(template.role ?? ''), 'Reload would discard the work in the page');
    const { submenu, click, ...properties } = template;
    Object.assign(this, properties);
    if (Array.isArray(submenu)) this.submenu = Menu.buildFromTemplate(submenu);
  }

  click(): void {
    if (this.template.type === 'checkbox') this.checked = !this.checked;
    this.template.click?.(this as never, undefined, {});
  }
}

export class Menu {
  private static current: Menu | null = null;

  private constructor(readonly items: MenuItem[]) {}

  static buildFromTemplate = (template: Template[]) => new Menu(template.map((item) => new MenuItem(item)));
  static setApplicationMenu = (menu: Menu | null) => void (Menu.current = menu);
  static getApplicationMenu = () => Menu.current;

  getMenuItemById(id: string): MenuItem | null {
    return this.items.map((item) => (item.id === id ? item : item.submenu?.getMenuItemById(id))).find(Boolean) ?? null;
  }
}
