import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ModelError } from '../../errors/model-error';

/** The folder that holds the build in `out/`, whether this code runs from that build or from its sources. */
export function packageFolder(): string {
  for (let folder = fileURLToPath(import.meta.url); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'out/renderer/index.html'))) return folder;
  }
  throw new ModelError('The modeler is not built. Run "npm run build" first.');
}
