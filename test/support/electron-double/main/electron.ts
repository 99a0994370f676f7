// What `import ... from 'electron'` gives the built main script. Anything that is not here fails to import.
import { EventEmitter } from 'node:events';
import { insist } from '../messages';
import { Port } from '../ports';
import { app } from './app';
import { UtilityProcess } from './utility-process';

export { app } from './app';
export { BrowserWindow } from './browser-window';
export { Menu } from './menu';
export { protocol } from './protocol';
export { ipcMain } from './web-contents';

export const utilityProcess = {
  fork: (...args: Parameters<typeof Electron.UtilityProcess.fork>) => new UtilityProcess(...args),
};

export class MessageChannelMain {
  private readonly ports = Port.pair();
  readonly port1 = this.ports[0];
  readonly port2 = this.ports[1];
}

const unexpected = (...args: unknown[]): never => {
  throw new Error(`Electron double: no test answers the dialog ${JSON.stringify(args.at(-1))}`);
};

/** Tests replace these, as they must in Electron itself. */
export const dialog: Pick<Electron.Dialog, 'showOpenDialog' | 'showSaveDialog' | 'showMessageBox' | 'showErrorBox'> = {
  showOpenDialog: unexpected,
  showSaveDialog: unexpected,
  showMessageBox: unexpected,
  showErrorBox: unexpected,
};

export const shell: Pick<Electron.Shell, 'showItemInFolder'> = { showItemInFolder: unexpected };

function whenReady<Value>(value: Value): Value {
  insist(app.isReady(), 'this module works only once the app is ready');
  return value;
}

const display = { workArea: { x: 0, y: 0, width: 1920, height: 1080 } } as Electron.Display;

export const screen: Pick<Electron.Screen, 'getPrimaryDisplay' | 'getDisplayMatching'> = {
  getPrimaryDisplay: () => whenReady(display),
  getDisplayMatching: () => whenReady(display),
};

type SessionSetter = `setPermission${'Request' | 'Check'}Handler` | `setSpellChecker${'Enabled' | 'Languages'}`;

const ignore = (): void => undefined;
const defaultSession = Object.assign(new EventEmitter(), {
  webRequest: { onBeforeRequest: ignore } satisfies Pick<Electron.WebRequest, 'onBeforeRequest'>,
  ...({
    setPermissionRequestHandler: ignore,
    setPermissionCheckHandler: ignore,
    setSpellCheckerEnabled: ignore,
    setSpellCheckerLanguages: ignore,
  } satisfies Pick<Electron.Session, SessionSetter>),
});

export const session = {
  get defaultSession() {
    return whenReady(defaultSession);
  },
};
