import { EventEmitter } from 'node:events';
import { insist } from '../messages';
import { app, emitCancellable } from './app';
import { WebContents } from './web-contents';

type Life = 'loadURL' | 'close' | 'destroy' | 'isDestroyed' | 'focus' | 'isFocused';
type Frame = 'getNormalBounds' | 'setBounds' | 'maximize' | 'isMaximized' | 'isMinimized';
type MacTitle = 'setTitle' | 'setDocumentEdited' | 'setRepresentedFilename';

let lastId = 0;
let focused: number | undefined;

export class BrowserWindow extends EventEmitter implements Pick<Electron.BrowserWindow, Life | Frame | MacTitle> {
  readonly id = ++lastId;
  private readonly contents: WebContents;
  private bounds: Electron.Rectangle;
  private maximized = false;

  /** Newest first, as in Electron. */
  static getAllWindows = () => [...app.windows].reverse() as BrowserWindow[];

  constructor({ x = 0, y = 0, width = 800, height = 600, webPreferences }: Electron.BrowserWindowConstructorOptions) {
    super();
    insist(app.isReady(), 'a window can be made only once the app is ready');
    this.bounds = { x, y, width, height };
    this.contents = new WebContents(this.id, webPreferences ?? {});
    app.windows.add(this);
    app.emit('web-contents-created', {}, this.contents);
    focused = this.id;
  }

  get webContents(): WebContents {
    return this.alive().contents;
  }

  isDestroyed = () => !app.windows.has(this);
  isFocused = () => this.alive().id === focused;
  isMinimized = () => !this.alive();
  isMaximized = () => this.alive().maximized;
  maximize = () => void (this.alive().maximized = true);
  getNormalBounds = () => this.alive().bounds;
  setBounds = (bounds: Partial<Electron.Rectangle>) => void Object.assign(this.alive().bounds, bounds);
  setTitle = () => void this.alive();
  setDocumentEdited = () => void this.alive();
  setRepresentedFilename = () => void this.alive();
  loadURL = (url: string) => this.webContents.load(url);

  focus(): void {
    focused = this.alive().id;
    this.emit('focus');
  }

  close(): void {
    if (emitCancellable(this.alive(), 'close')) this.destroy();
  }

  destroy(): void {
    this.webContents.end('destroyed');
    app.windows.delete(this);
    this.emit('closed');
    app.windowClosed();
  }

  private alive(): this {
    insist(!this.isDestroyed(), 'Object has been destroyed');
    return this;
  }
}
