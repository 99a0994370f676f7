import { writeProject } from '../../formats/project/write-project';
import { companionNames, readModel, type ModelFile, type ReadResult } from '../../formats/read-model';
import type { NamedBytes, ReadOptions } from '../../formats/types';
import type { RequestContext } from '../context';

export const fileHandlers = {
  /** A file of any format as a document of its own, with what was skipped or repaired. */
  readFile(
    { options, ...file }: ModelFile & { options?: ReadOptions },
    { progress }: RequestContext,
  ): Promise<ReadResult> {
    return readModel(file, options, progress);
  },

  /** The material libraries that a file names. Its beginning is enough for those named there. */
  companionNames({ encoding, ...file }: NamedBytes & { encoding?: string }): string[] {
    return companionNames(file, encoding);
  },

  /** The document as a project file, refused if it could not be opened again. */
  writeProject(_params: object, { document }: RequestContext): Uint8Array {
    return writeProject(document);
  },
};
