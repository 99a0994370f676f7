import { EventEmitter } from 'node:events';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { insist } from '../messages';

type Modelled = 'whenReady' | 'isReady' | 'quit' | 'exit' | 'getPath' | 'getVersion' | 'requestSingleInstanceLock';
type Inert = 'addRecentDocument' | 'clearRecentDocuments' | 'disableDomainBlockingFor3DAPIs';

/** Emits an event that a listener may cancel, and says whether it went through. */
export function emitCancellable(emitter: EventEmitter, name: string, ...args: unknown[]): boolean {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args);
  return !prevented;
}

const userData = process.argv.find((argument) => argument.startsWith('--user-data-dir='))!.replace(/.*?=/, '');

class App extends EventEmitter implements Pick<Electron.App, Modelled | Inert> {
  readonly windows = new Set<{ close(): void }>();
  readonly utilities = new Set<{ pid?: number; name?: string }>();
  readonly commandLine: Pick<Electron.CommandLine, 'appendSwitch'> = {
    appendSwitch: () => insist(!this.ready, 'switches count only before the app is ready'),
  };

  private ready = false;
  private quitting = false;

  becomeReady(): void {
    this.ready = true;
    this.emit('ready');
  }

  isReady = () => this.ready;
  whenReady = () => new Promise<void>((resolve) => (this.ready ? resolve() : this.once('ready', resolve)));
  getPath = (name: string) => (name === 'userData' ? userData : join(userData, name));
  getVersion = () => '0.0.0';
  getAppMetrics = () => [...this.utilities].map(({ pid, name }) => ({ type: 'Utility', pid, name }));
  addRecentDocument(): void {}
  clearRecentDocuments(): void {}
  disableDomainBlockingFor3DAPIs = () => insist(!this.ready, 'this call counts only before the app is ready');
  exit = (code = 0) => process.exit(code);

  /** A window that refuses to close calls off the quit, and `window-all-closed` is skipped. */
  quit(): void {
    if (this.quitting || !emitCancellable(this, 'before-quit')) return;
    this.quitting = true;
    for (const window of [...this.windows]) window.close();
    if (this.windows.size === 0 && emitCancellable(this, 'will-quit')) this.exit();
    this.quitting = false;
  }

  windowClosed(): void {
    if (this.windows.size === 0 && !this.quitting && !this.emit('window-all-closed')) this.quit();
  }

  requestSingleInstanceLock(data?: Record<string, unknown>): boolean {
    const [lock, letter] = ['instance.pid', 'second-instance.json'].map((name) => join(userData, name));
    mkdirSync(userData, { recursive: true });
    if (existsSync(lock) && isAlive(Number(readFileSync(lock, 'utf8')))) {
      writeFileSync(`${letter}.new`, JSON.stringify(data));
      renameSync(`${letter}.new`, letter);
      return false;
    }
    writeFileSync(lock, String(process.pid));
    setInterval(() => {
      if (!existsSync(letter)) return;
      const sent = JSON.parse(readFileSync(letter, 'utf8'));
      rmSync(letter);
      // Electron does not promise the second instance's own arguments, so none are given.
      this.emit('second-instance', {}, ['electron', '--original-process-start-time=0'], userData, sent);
    }, 100);
    return true;
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export const app = new App();
