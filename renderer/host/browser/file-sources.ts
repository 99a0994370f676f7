import { messageOf } from '@batten/core/errors/model-error';
import type { FileRef, NamedBytes } from '../host';

/** One of the ways in which a page can hold a file. */
export interface FileSource {
  ref: FileRef;
  read(): Promise<Uint8Array>;
  write(bytes: Uint8Array): Promise<void>;
  stamp?(): Promise<string | undefined>;
  readCompanion?(name: string): Promise<Uint8Array | undefined>;
  /** A handle can be kept for the list of recent files. */
  handle?: FileSystemFileHandle;
}

interface PermittedHandle extends FileSystemFileHandle {
  requestPermission?(options: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
}

/** From a file input or a drop. The page cannot write back to it, so saving downloads a copy. */
export function uploadSource(file: File): FileSource {
  return {
    ref: { id: crypto.randomUUID(), name: file.name },
    read: () => explained('read', file.name, async () => new Uint8Array(await file.arrayBuffer())),
    write: (bytes) => Promise.resolve(download({ name: file.name, bytes })),
  };
}

/** From the File System Access API, which writes to a swap file and moves it into place on closing. */
export function handleSource(handle: PermittedHandle, id: string = crypto.randomUUID()): FileSource {
  const { name } = handle;
  const stampOf = (file: File): string => `${file.size}-${file.lastModified}`;
  return {
    ref: { id, name },
    handle,
    read: () =>
      explained('read', name, async () => {
        await handle.requestPermission?.({ mode: 'read' });
        return new Uint8Array(await (await handle.getFile()).arrayBuffer());
      }),
    write: (bytes) =>
      explained('write', name, async () => {
        const stream = await handle.createWritable();
        await stream.write(bytes as Uint8Array<ArrayBuffer>);
        await stream.close();
      }),
    stamp: () => handle.getFile().then(stampOf, () => undefined),
  };
}

/** The files named on the command line, which the server reads and writes. */
export async function launchSources(): Promise<FileSource[]> {
  const response = await askServer('list', {});
  return ((await response?.json()) as FileRef[]).map(launchSource);
}

function launchSource(ref: FileRef): FileSource {
  const path = ref.id;
  const bytesOf = async (response?: Response): Promise<Uint8Array> =>
    new Uint8Array((await response?.arrayBuffer()) ?? []);
  return {
    ref,
    read: async () => bytesOf(await askServer('file', { path })),
    async write(bytes) {
      await askServer('file', { path }, { method: 'PUT', body: blobOf(bytes) });
    },
    stamp: async () => (await askServer('stamp', { path }).catch(() => undefined))?.text(),
    async readCompanion(name) {
      const response = await askServer('companion', { path, name });
      return response && bytesOf(response);
    },
  };
}

async function askServer(
  route: string,
  query: Record<string, string>,
  init?: RequestInit,
): Promise<Response | undefined> {
  const response = await fetch(`/launch/${route}?${new URLSearchParams(query)}`, init).catch(() => {
    throw new Error('The "batten open" command that serves this page has ended. Save As still keeps your work.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.status === 204 ? undefined : response;
}

export function download({ name, bytes }: NamedBytes): void {
  const href = URL.createObjectURL(blobOf(bytes));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function blobOf(bytes: Uint8Array): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
}

async function explained<Result>(verb: string, name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw new Error(`Cannot ${verb} ${name}: ${messageOf(error)}`, { cause: error });
  }
}
