import { extractObjects } from '../../document/organise/exchange';
import type { Id, ModelDocument } from '../../document/types';
import { readProject } from '../../formats/project/read-project';
import { writeProject } from '../../formats/project/write-project';
import { ModelError } from '../../errors/model-error';
import type { RequestContext } from '../context';

/** The clipboard holds objects as the text of a project file. */
export const clipboardHandlers = {
  writeClipboard({ ids }: { ids: Id[] }, { document }: RequestContext): string {
    return new TextDecoder().decode(writeProject(extractObjects(document, ids)));
  },

  readClipboard({ text }: { text: string }): ModelDocument {
    if (!/"format"\s*:\s*"batten"/.test(text))
      throw new ModelError('The clipboard holds no Batten objects. Copy some first.');
    return readProject(new TextEncoder().encode(text));
  },
};
