import type { Id, ModelDocument } from '../../document/types';
import { writeProject } from '../../formats/project/write-project';
import { companionNames, readModel, type ModelFile, type ReadResult } from '../../formats/read-model';
import type { NamedBytes, ReadOptions, Written } from '../../formats/types';
import type { Box } from '../../math/box';
import type { MeshOptions } from '../../mesh/types';
import type { RequestContext } from '../context';
import { exportModel, surveyExport, type ExportRequest, type MeshSummary } from '../export-model';
import { documentBounds } from '../mesh-document';

export const fileHandlers = {
  /** A file of any format as a document of its own, with what was skipped or repaired. */
  readFile(
    { options, ...file }: ModelFile & { options?: ReadOptions },
    { progress }: RequestContext,
  ): Promise<ReadResult> {
    return readModel(file, options, progress);
  },

  /** The same, with the box around the model, which costs more than reading it. */
  async previewFile(
    { options, ...file }: ModelFile & { options?: ReadOptions },
    { progress }: RequestContext,
  ): Promise<ReadResult & { bounds: Box }> {
    const result = await readModel(file, options, progress);
    return { ...result, bounds: documentBounds(result.document) };
  },

  /** The material libraries that a file names. Its beginning is enough for those named there. */
  companionNames({ encoding, ...file }: NamedBytes & { encoding?: string }): string[] {
    return companionNames(file, encoding);
  },

  /** The given document, or else the mirror, as a project file, refused if it could not be opened again. */
  writeProject({ document }: { document?: ModelDocument }, context: RequestContext): Uint8Array {
    return writeProject(document ?? context.document);
  },

  /** How many triangles these objects would have, and whether they would be closed. */
  surveyExport({ ids, mesh }: { ids: Id[]; mesh: MeshOptions }, { document, progress }: RequestContext): MeshSummary {
    return surveyExport(document, ids, mesh, progress);
  },

  /** In the format that the name's ending gives. */
  exportFile(
    request: ExportRequest & { name: string },
    { document, progress }: RequestContext,
  ): Promise<Written & { warnings: string[] }> {
    return exportModel(document, request, progress);
  },
};
