import { MessageChannelMain, utilityProcess, type UtilityProcess, type WebContents } from 'electron';
import { PORT_CHANNEL } from '../../../renderer/host/desktop/bridge';
import { bundlePath } from '../bundle-path';
import { log } from '../log';

/** One of a window's geometry cores. The main process only starts and stops it: the page talks to it directly. */
export class CoreProcess {
  private child?: UtilityProcess;

  /** The name shows in the system's list of processes. */
  constructor(private readonly serviceName: string) {}

  start(page: WebContents, generation: number, onExit: () => void): void {
    this.stop();
    const child = utilityProcess.fork(bundlePath('core.js'), [], { serviceName: this.serviceName, stdio: 'pipe' });
    this.child = child;
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => log(`Core: ${String(text)}`));
    child.on('error', (type, location) => log(`Core fault: ${type} at ${location}`));
    child.once('exit', (code) => {
      if (this.child !== child) return;
      this.child = undefined;
      log(`The core exited with code ${code} (${this.serviceName})`);
      onExit();
    });
    const { port1, port2 } = new MessageChannelMain();
    child.postMessage(null, [port1]);
    page.postMessage(PORT_CHANNEL, generation, [port2]);
  }

  stop(): void {
    const { child } = this;
    this.child = undefined;
    // A process cannot be killed before it has spawned.
    if (child && !child.kill()) child.once('spawn', () => child.kill());
  }
}
