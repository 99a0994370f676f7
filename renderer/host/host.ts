import type { MessageFromCore, MessageToCore } from '@batten/core/service/protocol';

/** A window has at most one core of each role. `main` mirrors the document and draws; `steps` runs slow steps. */
export type CoreRole = 'main' | 'steps';

export interface CoreConnection {
  /** Messages sent before the core is up wait for it. */
  send(message: MessageToCore): void;
  /** Ends the core at once, whatever it is doing. No event follows. */
  stop(): void;
}

export interface CoreEvents {
  onMessage(message: MessageFromCore): void;
  onExit(): void;
}

/** A file that the user chose. It is plain data, and only the host knows what `id` means. */
export interface FileRef {
  id: string;
  name: string;
  /** For showing only, where the host knows it. */
  folder?: string;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface FileFilter {
  name: string;
  /** In lower case, without the dot. */
  extensions: string[];
}

export interface OpenRequest {
  title: string;
  filters: FileFilter[];
}

export interface SaveRequest extends OpenRequest {
  /** The name to suggest, with its ending. */
  name: string;
}

/** A failure rejects with an error whose message is fit to show. */
export interface HostFiles {
  /** Several files, so that a browser user can pick an OBJ with its MTL; none if the dialog was cancelled. */
  choose(request: OpenRequest): Promise<FileRef[]>;
  /** Call it straight from the click or key, before long work: browsers show the dialog only then. */
  chooseTarget(request: SaveRequest): Promise<FileRef | undefined>;
  /** Call it during the drop event. */
  dropped(transfer: DataTransfer): Promise<FileRef[]>;
  /** Files named at launch, and those that the system hands over later. */
  onOpenRequest(listener: (files: FileRef[]) => void): void;

  read(file: FileRef): Promise<Uint8Array>;
  /** A material library that `file` names, if it lies beside the file or was chosen with it. */
  readCompanion(file: FileRef, name: string): Promise<Uint8Array | undefined>;
  /** Replaces the file whole or not at all. Companions are material libraries, written beside it. */
  write(file: FileRef, bytes: Uint8Array, companions?: NamedBytes[]): Promise<void>;
  /** Changes whenever the file does. Absent if the file is gone or the host cannot tell. */
  stamp(file: FileRef): Promise<string | undefined>;

  /** Newest first. */
  recent(): Promise<FileRef[]>;
  addRecent(file: FileRef): Promise<void>;
  clearRecent(): Promise<void>;
}

export interface MenuCommand {
  id: string;
  label: string;
  /** Such as `Mod+Shift+S`, where Mod is Cmd on macOS and Ctrl elsewhere. The page still handles the key. */
  shortcut?: string;
  enabled: boolean;
  checked?: boolean;
}

export interface Menu {
  label: string;
  items: MenuItem[];
}

export type MenuItem = MenuCommand | Menu | 'separator';

export interface NativeMenus {
  /** The host adds what the platform expects, such as Quit and the Window menu. An unchanged template costs nothing. */
  set(menus: Menu[]): void;
  onCommand(listener: (id: string) => void): void;
}

export interface AbandonedJournal {
  id: string;
  /** Of the last entry, in milliseconds since 1970. */
  time: number;
  /** This very window has just crashed, so the work can come back without a question. */
  resume?: boolean;
}

/** Text without a line break. A long one may come in pieces, and is read back whole. */
export type JournalEntry = string | string[];

/** Each window has a journal of its own. */
export interface RecoveryStore {
  /** Replaces this window's journal, whole or not at all. */
  begin(entries: JournalEntry[]): Promise<void>;
  append(entries: JournalEntry[]): Promise<void>;
  clear(): Promise<void>;
  /** The newest unclaimed journal of a window that is gone. No other window gets it while this one lives. */
  claimAbandoned(): Promise<AbandonedJournal | undefined>;
  read(id: string): Promise<string[]>;
  discard(id: string): Promise<void>;
}

export interface DocumentStatus {
  name: string;
  /** While true, the title carries a mark and closing asks first. */
  unsaved: boolean;
  file?: FileRef;
}

/** All that the window needs from its surroundings. No feature code asks which host it is in. */
export interface Host {
  platform: 'mac' | 'windows' | 'linux';
  files: HostFiles;
  recovery: RecoveryStore;
  /** Absent where the page must draw its own menus. */
  nativeMenus?: NativeMenus;
  startCore(events: CoreEvents, role: CoreRole): CoreConnection;
  /** The JSON value last saved, unchecked; `undefined` if there is none. Never rejects. */
  loadPreferences(): Promise<unknown>;
  savePreferences(value: unknown): void;
  showDocumentStatus(status: DocumentStatus): void;
  /** The user answered Save to the prompt on closing. The window closes if `save` gives true. */
  onSaveBeforeClose(save: () => Promise<boolean>): void;
}
