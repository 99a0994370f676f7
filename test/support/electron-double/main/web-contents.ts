import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { insist, type FromMain, type Wire } from '../messages';
import { PortLink } from '../ports';
import { emitCancellable } from './app';
import { Menu } from './menu';
import { loopbackUrl } from './protocol';

type Handler = Parameters<Electron.IpcMain['handle']>[1];
type Modelled =
  'send' | 'postMessage' | 'isCrashed' | 'isDestroyed' | 'setWindowOpenHandler' | 'forcefullyCrashRenderer';

const handlers = new Map<string, Handler>();

export const ipcMain: Pick<Electron.IpcMain, 'handle'> = {
  handle(channel, handler) {
    insist(!handlers.has(channel), `${channel} already has a handler`);
    handlers.set(channel, handler);
  },
};

export const tellTest = (message: FromMain) => process.connected && process.send!(message);

export class WebContents extends EventEmitter implements Pick<Electron.WebContents, Modelled> {
  /** A test may change this to stand for a foreign page or an iframe. */
  mainFrame: { url: string; parent: object | null } = { url: '', parent: null };
  private state: 'alive' | 'crashed' | 'destroyed' = 'alive';
  private link = new PortLink((wire) => this.toPage(wire));
  private openHandler?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];

  constructor(
    readonly id: number,
    private readonly preferences: Electron.WebPreferences,
  ) {
    super();
  }

  isCrashed = () => this.state === 'crashed';
  isDestroyed = () => this.state === 'destroyed';
  setWindowOpenHandler = (handler: WebContents['openHandler']) => void (this.openHandler = handler);
  forcefullyCrashRenderer = () => void tellTest({ type: 'crash', window: this.id });

  async load(url: string): Promise<void> {
    const { sandbox, contextIsolation, nodeIntegration, preload } = this.preferences;
    insist(sandbox && contextIsolation && !nodeIntegration && preload, 'only a sandboxed, isolated page is modelled');
    insist(!emitCancellable(this, 'will-navigate', 'about:blank'), 'the page could navigate away');
    insist(this.openHandler?.({ url: 'about:blank' } as never).action === 'deny', 'the page could open windows');
    insist(Menu.getApplicationMenu(), 'without a menu of its own the app gets one with Reload');
    this.state = 'alive';
    this.mainFrame = { url, parent: null };
    this.link = new PortLink((wire) => this.toPage(wire));
    tellTest({ type: 'load', window: this.id, url: await loopbackUrl(url), preload: readFileSync(preload, 'utf8') });
  }

  send(channel: string, ...args: unknown[]): void {
    insist(this.state === 'alive', `the page is ${this.state}`);
    // A port has functions among its properties, so cloning refuses it, as `send` does.
    this.toPage({ kind: 'event', channel, args: structuredClone(args), ports: [] });
  }

  postMessage(channel: string, message: unknown, transfer?: unknown[]): void {
    insist(this.state === 'alive', `the page is ${this.state}`);
    this.link.sendEvent(channel, message, transfer);
  }

  async receive(wire: Wire): Promise<void> {
    if (this.state !== 'alive') return;
    if (wire.kind !== 'invoke') return this.link.receive(wire);
    try {
      const handler = handlers.get(wire.channel);
      insist(handler, `no handler is registered for ${wire.channel}`);
      const value = await handler({ sender: this, senderFrame: this.mainFrame } as never, ...wire.args);
      this.toPage({ kind: 'answer', id: wire.id, value: structuredClone(value) });
    } catch (error) {
      this.toPage({ kind: 'answer', id: wire.id, error: `Error invoking remote method '${wire.channel}': ${error}` });
    }
  }

  end(state: 'crashed' | 'destroyed'): void {
    this.state = state;
    this.link.closeAll();
    if (state === 'crashed') this.emit('render-process-gone', {}, { reason: 'crashed', exitCode: 1 });
    else tellTest({ type: 'destroy', window: this.id });
  }

  private toPage(wire: Wire): void {
    if (this.state === 'alive') tellTest({ type: 'to-page', window: this.id, wire });
  }
}
