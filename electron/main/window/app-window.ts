import { BrowserWindow, type Rectangle, type WebContents } from 'electron';
import { EVENT_CHANNEL, type HostEvent } from '../../../renderer/host/desktop/bridge';
import type { CoreRole, DocumentStatus, FileRef, Menu } from '../../../renderer/host/host';
import { APP_URL } from '../app-protocol';
import { bundlePath } from '../bundle-path';
import { PageJournal, type JournalFolder } from '../files/journals';
import { log } from '../log';
import { CoreProcess } from './core-process';
import { askAboutChanges, askToReload } from './window-prompts';

const CRASH_MEMORY_MS = 60_000;
const RELOADS_WITHOUT_ASKING = 2;

export interface WindowOptions {
  bounds: Partial<Rectangle>;
  journals: JournalFolder;
  /** Whether the window went after the user was asked about its changes. */
  onCloseAnswered: (closed: boolean) => void;
}

/** One window with its document, cores and journal. */
export class AppWindow {
  readonly native: BrowserWindow;
  readonly page: WebContents;
  readonly cores: Record<CoreRole, CoreProcess> = {
    main: new CoreProcess('Batten Core'),
    steps: new CoreProcess('Batten Steps'),
  };
  journal: PageJournal;
  /** Absent until the page has loaded, and after it has crashed. */
  status?: DocumentStatus;
  menus: { template: Menu[]; typing: boolean } = { template: [], typing: false };

  private openRequests: FileRef[] = [];
  private crashTimes: number[] = [];
  private closing?: 'asking' | 'saving';

  constructor(private readonly options: WindowOptions) {
    this.journal = new PageJournal(options.journals);
    this.native = new BrowserWindow({
      ...options.bounds,
      minWidth: 800,
      minHeight: 560,
      title: 'Batten',
      backgroundColor: '#16191f',
      ...(process.platform === 'linux' && { icon: bundlePath('icon.png') }),
      webPreferences: {
        preload: bundlePath('../preload/preload.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    this.page = this.native.webContents;
    this.watch();
    this.load();
  }

  /** Nothing is open or on its way here. */
  get blank(): boolean {
    const { name = 'Untitled', unsaved = false, file } = this.status ?? {};
    return name === 'Untitled' && !unsaved && !file && this.openRequests.length === 0;
  }

  send(event: HostEvent): void {
    if (!this.page.isDestroyed() && !this.page.isCrashed()) this.page.send(EVENT_CHANNEL, event);
  }

  /** The files wait here until the page takes them, since it may still be loading. */
  requestOpen(files: FileRef[]): void {
    this.openRequests.push(...files);
    this.send({ type: 'open-request' });
  }

  takeOpenRequests(): FileRef[] {
    return this.openRequests.splice(0);
  }

  bringForward(): void {
    if (this.native.isMinimized()) this.native.restore();
    this.native.focus();
  }

  pageStarted(): void {
    const previous = this.journal;
    this.journal = new PageJournal(this.options.journals);
    // After a second crash the work itself may be the cause, so the user gets to decide.
    this.journal.succeed(previous, { resume: this.recentCrashes() === 1 });
  }

  showStatus(status: DocumentStatus): void {
    this.status = status;
    if (process.platform !== 'darwin') return;
    this.native.setTitle(status.unsaved ? `${status.name} — Edited` : status.name);
    this.native.setDocumentEdited(status.unsaved);
    this.native.setRepresentedFilename(status.file?.id ?? '');
  }

  finishClosing(saved: boolean): void {
    if (this.closing === 'saving') this.endClosing(saved && !this.status?.unsaved);
  }

  private stopCores(): void {
    for (const core of Object.values(this.cores)) core.stop();
  }

  private watch(): void {
    const { native, page } = this;
    native.on('close', (event) => {
      if (!this.status?.unsaved) return;
      event.preventDefault();
      if (this.closing !== 'asking') void this.confirmClose(this.status.name);
    });
    native.on('closed', () => {
      this.stopCores();
      this.journal.release();
    });
    // Elsewhere the window takes the page's title.
    native.on('page-title-updated', (event) => process.platform === 'darwin' && event.preventDefault());
    native.on('unresponsive', () => void this.offerToEndPage());
    page.on('render-process-gone', (_, { reason }) => void this.recoverPage(reason));
    page.on('preload-error', (_event, _path, error) => log('Preload failed', error));
    page.on('console-message', ({ level, message }) => level === 'error' && log(`Page: ${message}`));
  }

  private load(): void {
    this.native.loadURL(APP_URL).catch((error) => log('The page did not load', error));
  }

  /** Asked here and not in the page, so that a page that hangs cannot keep its window open. */
  private async confirmClose(name: string): Promise<void> {
    this.closing = 'asking';
    this.bringForward();
    const answer = await askAboutChanges(this.native, name);
    if (answer === 'Save') {
      this.closing = 'saving';
      return this.send({ type: 'save-before-close' });
    }
    if (answer === "Don't Save") this.journal.clear().catch(log);
    this.endClosing(answer === "Don't Save");
  }

  private endClosing(close: boolean): void {
    this.closing = undefined;
    if (close && !this.native.isDestroyed()) this.native.destroy();
    this.options.onCloseAnswered(close);
  }

  private async offerToEndPage(): Promise<void> {
    const responsive = new AbortController();
    this.native.once('responsive', () => responsive.abort());
    const question = { message: 'This window is not responding.', otherwise: 'Wait', signal: responsive.signal };
    if ((await askToReload(this.native, question)) && !this.native.isDestroyed()) {
      this.page.forcefullyCrashRenderer();
    }
  }

  private async recoverPage(reason: string): Promise<void> {
    log(`The page is gone: ${reason}`);
    this.stopCores();
    if (this.status?.file) this.openRequests = [this.status.file];
    this.status = undefined;
    this.finishClosing(false);
    this.crashTimes.push(Date.now());
    // Navigating from inside this event can bring down the main process, so wait for it to pass.
    await new Promise((resolve) => setTimeout(resolve));
    if (this.native.isDestroyed()) return;
    const question = { message: 'This window keeps crashing.', otherwise: 'Close' };
    if (this.recentCrashes() <= RELOADS_WITHOUT_ASKING || (await askToReload(this.native, question))) this.load();
    else this.native.destroy();
  }

  private recentCrashes(): number {
    this.crashTimes = this.crashTimes.filter((time) => Date.now() - time < CRASH_MEMORY_MS);
    return this.crashTimes.length;
  }
}
