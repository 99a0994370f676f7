import { fileTypeOf } from '@batten/core/document/file-types';
import type { ModelFile } from '@batten/core/formats/read-model';
import type { FileRef, Host, NamedBytes } from '../../host/host';
import type { CoreClient } from '../core-client';

/** Reads a model with those of its material libraries that can be found, ready for the core's `readFile`. */
export async function readModelFile(
  { host, core }: { host: Pick<Host, 'files'>; core: Pick<CoreClient, 'call'> },
  file: FileRef,
): Promise<ModelFile> {
  const model = { name: file.name, bytes: await host.files.read(file) };
  const companions: NamedBytes[] = [];
  for (const name of fileTypeOf(file.name) === 'obj' ? await core.call('companionNames', model) : []) {
    const bytes = await host.files.readCompanion(file, name).catch(() => undefined);
    if (bytes) companions.push({ name, bytes });
  }
  return { ...model, companions };
}
