import type { BrowserContext, Page } from '@playwright/test';
import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { crashPage } from '../hosts/crash-page';
import type { FromMain, ToMain, Wire } from './messages';
import { preloadSandbox, type PageGlobals } from './page-side';

const MAIN_ENTRY = fileURLToPath(new URL('main-entry.ts', import.meta.url));

export interface DoubleOptions {
  /** As for the `electron` command: the app's folder, `--user-data-dir=` and files. */
  args: string[];
  context: BrowserContext;
  /** Where dropped files are, since Chromium does not tell a page. */
  dropFolder: string;
  watch: (page: Page) => Promise<void>;
}

/** Runs the built main script in a Node process and its pages in Chromium. Used like Playwright's ElectronApplication. */
export class ElectronDouble {
  private readonly main: ChildProcess;
  private readonly events = new EventEmitter();
  private readonly pages = new Map<number, Page>();
  private readonly loaded: Page[] = [];
  private deliveries: Promise<unknown> = Promise.resolve();
  private evaluations = 0;

  constructor(private readonly options: DoubleOptions) {
    // With this set, even a stray import of the real package would start no download.
    const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: options.dropFolder };
    this.main = fork(MAIN_ENTRY, options.args, { execArgv: ['--import', 'tsx'], serialization: 'advanced', env });
    this.main.on('message', (message: FromMain) => this.receive(message));
    this.main.on('exit', () => this.pages.forEach((page) => void page.close().catch(() => undefined)));
  }

  process = () => this.main;
  windows = () => this.loaded.filter((page) => !page.isClosed());
  firstWindow = async () => this.loaded[0] ?? this.waitForEvent('window');
  waitForEvent = async (name: 'window'): Promise<Page> => (await once(this.events, name))[0];

  async evaluate(work: (...args: never[]) => unknown, argument?: unknown): Promise<unknown> {
    const id = ++this.evaluations;
    this.send({ type: 'evaluate', id, source: String(work), argument });
    const [{ value, error }] = await once(this.events, `evaluated ${id}`);
    if (error) throw new Error(error);
    return value;
  }

  private send(message: ToMain): void {
    this.main.send(message, () => undefined);
  }

  private receive(message: FromMain): void {
    if (message.type === 'evaluated') return void this.events.emit(`evaluated ${message.id}`, message);
    if (message.type === 'load')
      return void this.load(message).catch((error) => this.main.connected && console.error(error));
    const page = this.pages.get(message.window);
    if (!page) return;
    if (message.type !== 'to-page')
      return void (message.type === 'crash' ? crashPage(page) : page.close()).catch(() => undefined);
    const deliver = () =>
      page.evaluate((wire) => (window as unknown as PageGlobals).doubleToPage(wire as Wire), message.wire as unknown);
    // A message to a page that has just gone is lost, as in Electron.
    this.deliveries = this.deliveries.then(deliver).catch(() => undefined);
  }

  private async load({ window, url, preload }: Extract<FromMain, { type: 'load' }>): Promise<void> {
    const { context, dropFolder, watch } = this.options;
    await this.pages.get(window)?.close();
    const page = await context.newPage();
    await watch(page);
    await page.exposeFunction('doubleToMain', (wire: Wire) => this.send({ type: 'from-page', window, wire }));
    const sandbox = `(${preloadSandbox})(${JSON.stringify({ platform: process.platform, dropFolder })})`;
    // As a function body, a preload script with `import` in it is a syntax error.
    await page.addInitScript(`(function ({ require, process }) {\n${preload}\n})(${sandbox})`);
    page.on('crash', () => this.send({ type: 'page-crashed', window }));
    this.pages.set(window, page);
    await page.goto(url);
    this.loaded.push(page);
    this.events.emit('window', page);
  }
}
