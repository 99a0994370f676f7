import { fileTypeOf } from '@batten/core/document/file-types';
import { app, shell, type WebContents } from 'electron';
import { join } from 'node:path';
import { z } from 'zod';
import { ChosenFiles } from '../files/chosen-files';
import { FileDialogs } from '../files/file-dialogs';
import { JournalFolder } from '../files/journals';
import { StoredValue } from '../files/stored-value';
import { logPath } from '../log';
import { MenuBar } from '../menu/menu-bar';
import { AppWindow } from './app-window';
import { Placement } from './placement';

const MAX_RECOVERY_WINDOWS = 4;

/** The app's windows and what they share. */
export class Desktop {
  readonly files = new ChosenFiles();
  readonly dialogs = new FileDialogs();
  readonly preferences = new StoredValue('preferences', z.unknown());

  private readonly journals = new JournalFolder(join(app.getPath('userData'), 'recovery'));
  private readonly placement = new Placement();
  private readonly menuBar = new MenuBar({
    runCommand: (id) => this.front()?.send({ type: 'command', id }),
    newWindow: () => this.newWindow(),
    showLog: () => shell.showItemInFolder(logPath()),
  });
  /** The one that last had the focus comes first. */
  private windows: AppWindow[] = [];
  private quitting = false;

  constructor() {
    app.on('before-quit', () => (this.quitting = true));
    this.refreshMenus();
  }

  /** Each window offers one abandoned journal, so there are as many as were lost. */
  launch(paths: string[]): void {
    const lost = Math.min(this.journals.abandoned().length, MAX_RECOVERY_WINDOWS);
    this.open(paths);
    while (this.windows.length < lost) this.newWindow();
  }

  /** Each project gets a window, and other models share one. With no paths, it only makes sure that a window shows. */
  open(paths: string[]): void {
    const projects = paths.filter((path) => fileTypeOf(path) === 'batten');
    const models = paths.filter((path) => !projects.includes(path));
    for (const project of projects) this.openTogether([project]);
    if (models.length > 0) this.openTogether(models);
    if (paths.length === 0) (this.front() ?? this.newWindow()).bringForward();
  }

  windowOf(contents: WebContents): AppWindow | undefined {
    return this.windows.find(({ page }) => page === contents);
  }

  refreshMenus(): void {
    const front = this.front();
    // On macOS a file dialog takes the focus, and its text field needs the menu's Cut and Paste as well.
    const inDialog = process.platform === 'darwin' && !front?.native.isFocused();
    this.menuBar.show(front?.menus.template ?? [], inDialog || (front?.menus.typing ?? false));
  }

  private front(): AppWindow | undefined {
    return this.windows.find(({ native }) => !native.isDestroyed());
  }

  private openTogether(paths: string[]): void {
    const showing = this.windows.find(({ status }) => status?.file?.id === paths[0]);
    const window = showing ?? this.windows.find(({ blank }) => blank) ?? this.newWindow();
    if (!showing) window.requestOpen(paths.map((path) => this.files.admit(path)));
    window.bringForward();
  }

  private newWindow(): AppWindow {
    const { bounds, maximized } = this.placement.next(this.windows.length);
    const window = new AppWindow({
      bounds,
      journals: this.journals,
      onCloseAnswered: (closed) => {
        // Holding a window open for the question called off the quit.
        if (closed && this.quitting) app.quit();
        this.quitting &&= closed;
      },
    });
    const others = (): AppWindow[] => this.windows.filter((other) => other !== window);
    const reorder = (windows: AppWindow[]): void => {
      this.windows = windows;
      this.refreshMenus();
    };
    window.native.on('focus', () => reorder([window, ...others()]));
    window.native.on('blur', () => this.refreshMenus());
    window.native.on('close', () => this.placement.remember(window.native));
    // Windows logs out without closing anything. Unsaved work is in the journal by then.
    window.native.on('session-end', () => this.placement.remember(window.native));
    window.native.on('closed', () => reorder(others()));
    if (maximized) window.native.maximize();
    reorder([window, ...others()]);
    return window;
  }
}
