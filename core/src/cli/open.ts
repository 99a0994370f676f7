import { spawn } from 'node:child_process';
import { open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf, ModelError } from '../errors/model-error';
import { diskError, errorCode } from '../disk/disk-error';
import { hasDisplay, runDesktopApp } from './launch/desktop-app';
import { packageFolder } from './launch/package-folder';
import { startServer, type RunningServer } from './server/start-server';

/** A browser keeps preferences and recovery journals by port, so the same one is used whenever it is free. */
const USUAL_PORT = 5837;
const SPARE_PORTS = 20;

export interface OpenOptions {
  files: string[];
  /** Use the browser host even where Electron can be had. */
  browser?: boolean;
  port?: number;
  /** Show the browser host's page in the default browser. */
  open?: boolean;
}

/** Resolves when the desktop app has quit, or when the browser host is being served. */
export async function openModeler({ files, browser = false, port, open = true }: OpenOptions): Promise<void> {
  const paths = files.map((file) => resolve(file));
  await Promise.all(paths.map(checkReadable));
  const folder = packageFolder();
  if (!browser) {
    const obstacle = await runDesktopApp(folder, paths);
    if (!obstacle) return;
    console.error(`${obstacle}, so Batten runs in the browser.`);
  }
  const { url } = await serve(join(folder, 'out/renderer'), paths, port);
  console.log(url);
  if (open && hasDisplay()) showInBrowser(url);
}

async function checkReadable(path: string): Promise<void> {
  try {
    const file = await open(path);
    await file.read(Buffer.alloc(1), 0, 1).finally(() => file.close());
  } catch (error) {
    throw diskError(error, 'read', path);
  }
}

async function serve(pageFolder: string, files: string[], chosenPort?: number): Promise<RunningServer> {
  for (let port = chosenPort ?? USUAL_PORT; ; port++) {
    try {
      return await startServer({ pageFolder, files, port });
    } catch (error) {
      const busy = errorCode(error) === 'EADDRINUSE';
      if (busy && chosenPort === undefined && port < USUAL_PORT + SPARE_PORTS) continue;
      throw new ModelError(`Cannot listen on port ${port}: ${busy ? 'it is in use' : messageOf(error)}.`);
    }
  }
}

function showInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer.exe' }[process.platform as string] ?? 'xdg-open';
  const child = spawn(opener, [url], { stdio: 'ignore', detached: true });
  // The address is printed in any case.
  child.on('error', () => undefined).unref();
}
