import { extractObjects } from '../../document/organise/exchange';
import type { Id, ModelDocument } from '../../document/types';
import { readProject } from '../../formats/project/read-project';
import { writeProject } from '../../formats/project/write-project';
import { ModelError } from '../../errors/model-error';
import { meshToCage, type Conversion } from '../../subdivision/edit/from-mesh';
import type { RequestContext } from '../context';

export const cageHandlers = {
  meshToCage({ id }: { id: Id }, { document }: RequestContext): Conversion {
    const mesh = document.objects[id];
    if (mesh?.kind !== 'mesh') throw new ModelError('Select a mesh to turn into a cage.');
    return meshToCage(mesh);
  },

  /** The clipboard holds objects as the text of a project file. */
  writeClipboard({ ids }: { ids: Id[] }, { document }: RequestContext): string {
    return new TextDecoder().decode(writeProject(extractObjects(document, ids)));
  },

  readClipboard({ text }: { text: string }): ModelDocument {
    if (!/"format"\s*:\s*"batten"/.test(text))
      throw new ModelError('The clipboard holds no Batten objects. Copy some first.');
    return readProject(new TextEncoder().encode(text));
  },
};
