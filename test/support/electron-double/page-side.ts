import type { Wire } from './messages';

export interface PageGlobals {
  doubleToMain(wire: Wire): Promise<void>;
  doubleToPage(wire: Wire): void;
}

/** Runs in the page before its own scripts, and must be self-contained. Gives the preload script its sandbox. */
export function preloadSandbox({ platform, dropFolder }: { platform: string; dropFolder: string }) {
  const globals = window as unknown as PageGlobals;
  const calls: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  const listeners: { channel: string; listener(event: unknown, ...args: unknown[]): void }[] = [];
  const farEnds: MessagePort[] = [];
  const droppedFiles = new WeakSet<File>();

  function receivePort(port: number): MessagePort {
    const { port1: near, port2: far } = new MessageChannel();
    farEnds[port] = far;
    far.onmessage = ({ data }) => void globals.doubleToMain({ kind: 'port-data', port, data });
    return near;
  }

  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message: unknown, transfer?: unknown) {
    if (transfer) throw new Error('Electron double: a port loses any message that transfers a buffer');
    postMessage.call(this, message);
  };
  window.prompt = () => {
    throw new Error('Electron double: prompt() is not supported');
  };
  addEventListener(
    'drop',
    ({ isTrusted, dataTransfer }) => Array.from(isTrusted ? dataTransfer!.files : [], (file) => droppedFiles.add(file)),
    true,
  );

  globals.doubleToPage = (wire) => {
    if (wire.kind === 'port-data') farEnds[wire.port].postMessage(wire.data);
    if (wire.kind === 'port-close') farEnds[wire.port].close();
    if (wire.kind === 'answer' && wire.error) calls[wire.id].reject(new Error(wire.error));
    if (wire.kind === 'answer') calls[wire.id].resolve(wire.value);
    if (wire.kind !== 'event') return;
    const event = { ports: wire.ports.map(receivePort) };
    for (const { channel, listener } of listeners) if (channel === wire.channel) listener(event, ...wire.args);
  };

  /** The context bridge copies values, keeps only the message of an error, and carries no ports. */
  function cross(value: unknown): unknown {
    const crossError = (error: Error) => Promise.reject(new Error(error.message));
    if (typeof value === 'function') return (...args: unknown[]) => cross(value(...args.map(cross)));
    if (value instanceof Promise) return value.then(cross, crossError);
    if (value instanceof MessagePort || value === ipcRenderer) throw new Error('Electron double: that cannot cross');
    if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
    if (ArrayBuffer.isView(value)) return structuredClone(value);
    if (Array.isArray(value)) return value.map(cross);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, cross(item)]));
  }

  const ipcRenderer = {
    invoke: (channel, ...args) =>
      new Promise((resolve, reject) => {
        const id = calls.push({ resolve, reject }) - 1;
        void globals.doubleToMain({ kind: 'invoke', id, channel, args: structuredClone(args) });
      }),
    on: (channel, listener) => void listeners.push({ channel, listener }) as never,
  } satisfies Pick<Electron.IpcRenderer, 'invoke' | 'on'>;
  const contextBridge: Pick<Electron.ContextBridge, 'exposeInMainWorld'> = {
    exposeInMainWorld: (name, api) => Object.defineProperty(window, name, { value: cross(api) }),
  };
  const webUtils: Electron.WebUtils = {
    getPathForFile: (file) => (droppedFiles.has(file) ? `${dropFolder}/${file.name}` : ''),
  };
  const sandboxedRequire = (name: string) => {
    if (name !== 'electron') throw new Error(`Electron double: a sandboxed preload script cannot require ${name}`);
    return { contextBridge, ipcRenderer, webUtils };
  };
  return { require: sandboxedRequire, process: { platform } };
}
