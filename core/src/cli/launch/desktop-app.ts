import { spawn } from 'node:child_process';
import { obtainElectron } from './electron-binary';

/** A failure this early means that no window came up. */
const START_UP_MS = 10_000;

/** Runs the desktop app until it quits. If it cannot start, gives the reason instead. */
export async function runDesktopApp(packageFolder: string, files: string[]): Promise<string | undefined> {
  const electron = obtainElectron(packageFolder);
  if (electron.path === undefined) return electron.reason;
  if (!hasDisplay()) return 'There is no display for the desktop app';
  // Terminals inside Electron-based editors set this, and it would make the app a plain Node process.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const child = spawn(electron.path, [packageFolder, ...files], { stdio: 'inherit', env });
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(`Electron could not start (${error.message})`));
    child.on('exit', (code, signal) => {
      const failed = code !== 0 && signal !== 'SIGINT' && signal !== 'SIGTERM';
      if (failed && Date.now() - started < START_UP_MS) return resolve(`Electron could not start (${signal ?? code})`);
      if (failed) process.exitCode = 1;
      resolve(undefined);
    });
  });
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
