import { companionNames } from '@batten/core/document/companions';
import type { FileRef, HostFiles, NamedBytes } from '../../host/host';

/** Reads a model with those of its material libraries that can be found, ready for the core's `readFile`. */
export async function readModelFile(files: HostFiles, file: FileRef): Promise<NamedBytes & { companions: NamedBytes[] }> {
  const bytes = await files.read(file);
  const companions: NamedBytes[] = [];
  for (const name of companionNames(file.name, bytes)) {
    const companion = await files.readCompanion(file, name).catch(() => undefined);
    if (companion) companions.push({ name, bytes: companion });
  }
  return { name: file.name, bytes, companions };
}
