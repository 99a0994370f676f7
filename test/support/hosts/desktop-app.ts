import { findElectron } from '@batten/core/cli/launch/electron-binary';
import { _electron, expect, type ElectronApplication, type Page } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CHROMIUM_FLAGS, VIEWPORT } from '../chromium';
import { ElectronDouble } from '../electron-double/launch-double';
import type { DriverOptions } from './host-driver';

type Application = Pick<ElectronApplication, 'evaluate' | 'firstWindow' | 'windows' | 'waitForEvent' | 'process'>;

export interface DesktopOptions extends DriverOptions {
  double: boolean;
  /** The folder with the app's package.json. */
  appFolder?: string;
}

/** What stands in for the user at native dialogs. It lives in the main process. */
export interface DialogScript {
  open: string[];
  /** Buttons to press in the next message boxes. */
  answers: string[];
  asked: string[];
}

/** The desktop app, in Electron or in its double. Launches with the same folder share their settings. */
export class DesktopApp {
  private constructor(
    readonly electron: Application,
    private readonly logFile: string,
  ) {}

  static async launch(options: DesktopOptions): Promise<DesktopApp> {
    const electron = options.double ? launchDouble(options) : await launchElectron(options);
    const logs = await electron.evaluate(({ app, dialog }, folder) => {
      const script: DialogScript = { open: [], answers: [], asked: [] };
      Object.assign(globalThis, { dialogScript: script });
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: script.open.length === 0, filePaths: script.open.splice(0) }),
        showSaveDialog: async (_: unknown, { defaultPath = '' }: Electron.SaveDialogOptions) => ({
          canceled: false,
          filePath: defaultPath.replace(/^.*(?=[\\/])/, () => folder),
        }),
        async showMessageBox(_: unknown, { message, buttons = [], cancelId }: Electron.MessageBoxOptions) {
          const answer = script.answers.shift();
          script.asked.push(message);
          return { response: answer ? buttons.indexOf(answer) : cancelId };
        },
      });
      return app.getPath('logs');
    }, options.folder);
    return new DesktopApp(electron, join(logs, 'batten.log'));
  }

  /** Changes the script, and gives it as it stands. */
  dialogs(change: Partial<DialogScript> = {}): Promise<DialogScript> {
    return this.electron.evaluate(
      (_, change) => Object.assign(Reflect.get(globalThis, 'dialogScript'), change),
      change,
    );
  }

  log(): string {
    return existsSync(this.logFile) ? readFileSync(this.logFile, 'utf8') : '';
  }

  async exited(): Promise<void> {
    const child = this.electron.process();
    if (child.exitCode === null && child.signalCode === null) await once(child, 'exit');
  }

  async kill(): Promise<void> {
    this.electron.process().kill('SIGKILL');
    await this.exited();
    expect(this.log(), 'the log of the main process').not.toMatch(/Uncaught in|Electron double:|Could not start/);
  }
}

/** Starts the app while it is already running, as a double click does. */
export function launchAgain(options: DesktopOptions): ChildProcess {
  return options.double
    ? launchDouble(options).process()
    : spawn(electronPath(), ['--no-sandbox', ...appArguments(options)]);
}

function appArguments({ appFolder = resolve('.'), folder, launchFiles }: DesktopOptions): string[] {
  return [appFolder, `--user-data-dir=${folder}-settings`, ...launchFiles];
}

function launchDouble(options: DesktopOptions): Application {
  const { context, folder, watch } = options;
  return new ElectronDouble({
    args: appArguments(options),
    context,
    dropFolder: folder,
    watch,
  }) as unknown as Application;
}

async function launchElectron(options: DesktopOptions): Promise<Application> {
  const electron = await _electron.launch({
    executablePath: electronPath(),
    args: [...appArguments(options), ...CHROMIUM_FLAGS],
  });
  const prepare = (page: Page) => Promise.all([options.watch(page), page.setViewportSize(VIEWPORT)]);
  await prepare(await electron.firstWindow());
  electron.on('window', prepare);
  return electron;
}

/** Without a path, Playwright would import the package, and that starts a download. */
function electronPath(): string {
  const { path } = findElectron(resolve('.'));
  if (!path) throw new Error("Electron's binary is not present.");
  return path;
}
