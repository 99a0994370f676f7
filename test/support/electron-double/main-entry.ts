// Stands for `electron FOLDER [ARGUMENT...]`.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as electron from './main/electron';
import { tellTest } from './main/web-contents';
import type { ToMain } from './messages';

const double = JSON.stringify(new URL('main/electron.ts', import.meta.url).href);
const hook = `export const resolve = (name, context, next) => next(name === 'electron' ? ${double} : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

process.on('disconnect', () => process.exit());
process.on('message', async (message: ToMain) => {
  if (message.type !== 'evaluate') {
    const contents = electron.BrowserWindow.getAllWindows().find(({ id }) => id === message.window)?.webContents;
    return message.type === 'from-page' ? contents?.receive(message.wire) : contents?.end('crashed');
  }
  const { id, source, argument } = message;
  try {
    await electron.app.whenReady();
    tellTest({ type: 'evaluated', id, value: await new Function(`return ${source}`)()(electron, argument) });
  } catch (error) {
    tellTest({ type: 'evaluated', id, error: String(error) });
  }
});

process.argv.splice(1, 1);
Object.assign(process, { defaultApp: true });
const folder = process.argv[1];
const { main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
// As in Electron, a main module that awaits `whenReady` at its top level never starts.
await import(pathToFileURL(join(folder, main)).href);
electron.app.becomeReady();
