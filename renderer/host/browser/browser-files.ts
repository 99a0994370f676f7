import type { FileRef, HostFiles, NamedBytes, OpenRequest, SaveRequest } from '../host';
import { transact } from './database';
import { download, handleSource, launchSources, type FileSource } from './file-sources';
import { droppedSources, pickSources, pickTarget } from './pickers';

const RECENT_COUNT = 10;

interface RecentFile {
  id: string;
  handle: FileSystemFileHandle;
}

export class BrowserFiles implements HostFiles {
  /** `batch` holds all the files that were chosen together. */
  private readonly known = new Map<string, { source: FileSource; batch: FileSource[] }>();
  private readonly launched = launchSources().then(
    (sources) => this.admit(sources),
    () => [],
  );

  async choose(request: OpenRequest): Promise<FileRef[]> {
    return this.admit(await pickSources(request));
  }

  async chooseTarget(request: SaveRequest): Promise<FileRef | undefined> {
    const source = await pickTarget(request);
    return source && this.admit([source])[0];
  }

  async dropped(transfer: DataTransfer): Promise<FileRef[]> {
    return this.admit(await droppedSources(transfer));
  }

  onOpenRequest(listener: (files: FileRef[]) => void): void {
    void this.launched.then((files) => files.length > 0 && listener(files));
  }

  async read(file: FileRef): Promise<Uint8Array> {
    return this.sourceOf(file).read();
  }

  async readCompanion(file: FileRef, name: string): Promise<Uint8Array | undefined> {
    const fold = (path: string): string =>
      path
        .replace(/.*[\\/]/s, '')
        .normalize()
        .toLowerCase();
    const chosen = this.known.get(file.id)?.batch.find(({ ref }) => fold(ref.name) === fold(name));
    return chosen ? chosen.read() : this.sourceOf(file).readCompanion?.(name);
  }

  async write(file: FileRef, bytes: Uint8Array, companions: NamedBytes[] = []): Promise<void> {
    await this.sourceOf(file).write(bytes);
    companions.forEach(download);
  }

  async stamp(file: FileRef): Promise<string | undefined> {
    await this.launched;
    return this.known.get(file.id)?.source.stamp?.();
  }

  async recent(): Promise<FileRef[]> {
    const stored = await loadRecent();
    return stored.map(({ id, handle }) => this.known.get(id)?.source.ref ?? this.admit([handleSource(handle, id)])[0]);
  }

  async addRecent(file: FileRef): Promise<void> {
    const { handle } = this.sourceOf(file);
    if (!handle) return;
    const stored = await loadRecent();
    const same = await Promise.all(stored.map((other) => other.handle.isSameEntry(handle)));
    await saveRecent([{ id: file.id, handle }, ...stored.filter((_, index) => !same[index])].slice(0, RECENT_COUNT));
  }

  clearRecent(): Promise<void> {
    return saveRecent([]);
  }

  private admit(batch: FileSource[]): FileRef[] {
    for (const source of batch) this.known.set(source.ref.id, { source, batch });
    return batch.map(({ ref }) => ref);
  }

  private sourceOf(file: FileRef): FileSource {
    const entry = this.known.get(file.id);
    if (!entry) throw new Error(`The browser has no access to ${file.name} any more. Choose it again.`);
    return entry.source;
  }
}

async function loadRecent(): Promise<RecentFile[]> {
  return (await transact<RecentFile[] | undefined>('readonly', ({ recent }) => recent.get('files'))) ?? [];
}

function saveRecent(files: RecentFile[]): Promise<void> {
  return transact('readwrite', ({ recent }) => void recent.put(files, 'files'));
}
