import type { FileFilter, OpenRequest, SaveRequest } from '../host';
import { handleSource, uploadSource, type FileSource } from './file-sources';

interface PickerOptions {
  types: { description: string; accept: Record<string, string[]> }[];
  multiple?: boolean;
  suggestedName?: string;
}

interface FilePickers {
  showOpenFilePicker(options: PickerOptions): Promise<FileSystemFileHandle[]>;
  showSaveFilePicker(options: PickerOptions): Promise<FileSystemFileHandle>;
}

/** Only Chromium has these, and a program that drives it cannot answer them. */
function filePickers(): FilePickers | undefined {
  return 'showSaveFilePicker' in window && !navigator.webdriver ? (window as unknown as FilePickers) : undefined;
}

export async function pickSources({ filters }: OpenRequest): Promise<FileSource[]> {
  const pickers = filePickers();
  if (!pickers) return (await pickUploads(filters)).map(uploadSource);
  const handles = await pickers.showOpenFilePicker({ types: typesOf(filters), multiple: true }).catch(ignoreCancel);
  return handles?.map((handle) => handleSource(handle)) ?? [];
}

export async function pickTarget({ name, filters }: SaveRequest): Promise<FileSource | undefined> {
  const pickers = filePickers();
  // The picker opens only just after a key or click. After a long wait, as for a rebuild, the file is downloaded.
  if (!pickers || !navigator.userActivation.isActive) return uploadSource(new File([], name));
  const handle = await pickers.showSaveFilePicker({ types: typesOf(filters), suggestedName: name }).catch(ignoreCancel);
  return handle && handleSource(handle);
}

export function droppedSources(transfer: DataTransfer): Promise<FileSource[]> {
  const items: (DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> })[] = Array.from(
    transfer.items,
  );
  // The items are emptied when the event ends, so nothing may be awaited before each has been asked.
  const sources = items.map(async (item) => {
    const file = item.getAsFile();
    const handle = file && filePickers() && (await item.getAsFileSystemHandle?.().catch(() => null));
    if (handle instanceof FileSystemFileHandle) return [handleSource(handle)];
    return file ? [uploadSource(file)] : [];
  });
  return Promise.all(sources).then((lists) => lists.flat());
}

function pickUploads(filters: FileFilter[]): Promise<File[]> {
  const accept = filters.flatMap(endingsOf).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(Array.from(input.files ?? []));
    input.click();
  });
}

function typesOf(filters: FileFilter[]): PickerOptions['types'] {
  // A known media type would add that type's own endings to the filter.
  return filters.map((filter) => ({ description: filter.name, accept: { 'model/x-batten': endingsOf(filter) } }));
}

function endingsOf({ extensions }: FileFilter): string[] {
  return extensions.map((extension) => `.${extension}`);
}

function ignoreCancel(error: unknown): undefined {
  if (!(error instanceof DOMException && error.name === 'AbortError')) throw error;
}
