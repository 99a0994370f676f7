import type {
  AbandonedJournal,
  CoreRole,
  DocumentStatus,
  FileRef,
  Host,
  Menu,
  NamedBytes,
  OpenRequest,
  SaveRequest,
} from '../host';

/** What the page may ask of the main process. A file is named by its `FileRef.id`. */
export interface Requests {
  /** The first request of every page load. */
  pageStarted(): void;
  /** It takes the place of the window's core of that role. */
  startCore(role: CoreRole, generation: number): void;
  stopCore(role: CoreRole): void;
  takeOpenRequests(): FileRef[];
  chooseFiles(request: OpenRequest): FileRef[];
  chooseTarget(request: SaveRequest): FileRef | undefined;
  readFile(id: string): Uint8Array;
  readCompanion(id: string, name: string): Uint8Array | undefined;
  writeFile(id: string, bytes: Uint8Array, companions: NamedBytes[]): void;
  fileStamp(id: string): string | undefined;
  recentFiles(): FileRef[];
  addRecentFile(id: string): void;
  clearRecentFiles(): void;
  beginJournal(entries: string[]): void;
  appendJournal(entries: string[]): void;
  clearJournal(): void;
  claimJournal(): AbandonedJournal | undefined;
  readJournal(id: string): string[];
  discardJournal(id: string): void;
  loadPreferences(): unknown;
  savePreferences(json: string): void;
  /** `typing` says that a text field has the focus. */
  setMenus(menus: Menu[], typing: boolean): void;
  showDocumentStatus(status: DocumentStatus): void;
  finishClosing(saved: boolean): void;
}

/** Only the preload script sends this one, with paths that it took from real dropped files. */
export interface PreloadRequests {
  admitDropped(paths: string[]): FileRef[];
}

export type HostEvent =
  | { type: 'core-exit'; generation: number }
  | { type: 'command'; id: string }
  | { type: 'open-request' }
  | { type: 'save-before-close' };

/** Errors cross as plain data, because Electron rewords a rejection. */
export type Outcome<Value> = { value: Value } | { error: string };

export type Remote<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Outcome<Value>>
    : never;
};

/** What the preload script puts on `window`. */
export interface DesktopBridge {
  platform: Host['platform'];
  requests: Remote<Requests>;
  admitDropped(file: File): Promise<Outcome<FileRef[]>>;
  onEvent(listener: (event: HostEvent) => void): void;
}

/** A port cannot cross the context bridge, so the preload script posts it to the window with this message. */
export interface CorePortMessage {
  type: 'core-port';
  generation: number;
}

export const BRIDGE_NAME = 'battenDesktop';
export const EVENT_CHANNEL = 'event';
export const PORT_CHANNEL = 'core-port';

export async function unwrap<Value>(request: Promise<Outcome<Value>>): Promise<Value> {
  const outcome = await request;
  if ('error' in outcome) throw new Error(outcome.error);
  return outcome.value;
}
