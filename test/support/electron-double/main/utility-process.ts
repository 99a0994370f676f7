import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { insist, type Wire } from '../messages';
import { PortLink } from '../ports';
import { app } from './app';

const ENTRY = fileURLToPath(new URL('../utility-entry.ts', import.meta.url));

type Modelled = 'pid' | 'kill' | 'postMessage' | 'stdout' | 'stderr';

/** A real child process. */
export class UtilityProcess extends EventEmitter implements Pick<Electron.UtilityProcess, Modelled> {
  pid: number | undefined;
  readonly name?: string;
  readonly stdout;
  readonly stderr;
  private readonly child: ChildProcess;
  private readonly link = new PortLink((wire) => this.child.send(wire, () => undefined));

  constructor(path: string, args: string[] = [], options: Electron.ForkOptions = {}) {
    super();
    insist(app.isReady(), 'utilityProcess.fork is legal only once the app is ready');
    insist(isAbsolute(path), 'utilityProcess.fork needs an absolute path');
    this.name = options.serviceName;
    this.child = fork(ENTRY, [path, ...args], { serialization: 'advanced', silent: options.stdio === 'pipe' });
    ({ stdout: this.stdout, stderr: this.stderr } = this.child);
    this.child.on('message', (wire: Wire) => this.link.receive(wire));
    this.child.on('spawn', () => {
      this.pid = this.child.pid;
      app.utilities.add(this);
      this.emit('spawn');
    });
    this.child.on('exit', (code) => {
      this.pid = undefined;
      app.utilities.delete(this);
      this.link.closeAll();
      this.emit('exit', code ?? 1);
    });
  }

  postMessage(message: unknown, transfer?: unknown[]): void {
    this.link.sendEvent('message', message, transfer);
  }

  kill(): boolean {
    return this.pid !== undefined && this.child.kill();
  }
}
