import { endingOf, fileTypeOf } from '@batten/core/document/file-types';
import type { ModelFile } from '@batten/core/formats/read-model';
import { ModelError } from '@batten/core/errors/model-error';
import type { FileRef, Host, NamedBytes } from '../../host/host';
import type { CoreClient } from '../core-client';

/** Only so much of a file is searched for material libraries, since sending it to the core copies it. */
const SEARCHED_BYTES = 16_000_000;

/** Reads a model with those of its material libraries that can be found, ready for the core's `readFile`. */
export async function readModelFile(
  { host, core }: { host: Pick<Host, 'files'>; core: Pick<CoreClient, 'call'> },
  file: FileRef,
): Promise<ModelFile> {
  const model = { name: file.name, bytes: await host.files.read(file) };
  const companions: NamedBytes[] = [];
  const start = fileTypeOf(file.name) === 'obj' && { ...model, bytes: model.bytes.slice(0, SEARCHED_BYTES) };
  for (const name of start ? await core.call('companionNames', start) : []) {
    const bytes = await host.files.readCompanion(file, name).catch(() => undefined);
    if (bytes) companions.push({ name, bytes });
  }
  return { ...model, companions };
}

/** Material libraries are chosen along with models, but are read only through them. */
export function modelsAmong(files: FileRef[]): FileRef[] {
  const models = files.filter(({ name }) => endingOf(name) !== 'mtl');
  if (models.length === 0) throw new ModelError(`${files[0].name} holds only materials. Choose its OBJ file with it.`);
  return models;
}
