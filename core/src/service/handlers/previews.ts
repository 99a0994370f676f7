import { transformWithInputs } from '../../document/construction/transform';
import type { Id, ModelDocument, SceneObject } from '../../document/types';
import type { Affine } from '../../math/affine';
import type { DisplayChunk, DisplayRequest } from '../../mesh/display/types';
import { isExact, type Shape } from '../../steps/preview/preview-call';
import { previewChunk } from '../../steps/preview/preview-chunk';
import type { RequestContext } from '../context';
import { createDisplayer } from '../create-displayer';

/** Whole objects that are being moved, which the mirror does not know. */
export interface Carrying {
  ids: Id[];
  map: Affine;
  /** As committed, those that the mirror has under the map already. */
  originals: SceneObject[];
}

export interface PreviewRequest {
  request: DisplayRequest;
  /** The signatures of the shapes that the window has. */
  held: Record<Id, string>;
  carrying?: Carrying;
}

/** Without chunks, the window keeps what it shows. */
export interface ProvisionalDisplay {
  id: Id;
  signature: string;
  chunks?: DisplayChunk[];
}

export const previewHandlers = {
  /** An entry for each stale result that is shown. Send the next request only after the answer to this one. */
  async previewSteps(
    { request, held, carrying }: PreviewRequest,
    { document, previewer }: RequestContext,
  ): Promise<ProvisionalDisplay[]> {
    const frame = await previewer.frame(carrying ? carried(document, carrying) : document, held);
    return frame.map(({ shape, ...entry }) => ({ ...entry, chunks: shape && chunksOf(shape, request) }));
  },
};

function carried(document: ModelDocument, { ids, map, originals }: Carrying): ModelDocument {
  const committed = withObjects(document, originals);
  return withObjects(committed, transformWithInputs(committed, [...ids, ...originals.map(({ id }) => id)], map));
}

const withObjects = (document: ModelDocument, objects: SceneObject[]): ModelDocument => ({
  ...document,
  objects: { ...document.objects, ...Object.fromEntries(objects.map((object) => [object.id, object])) },
});

function chunksOf(shape: Shape, request: DisplayRequest): DisplayChunk[] | undefined {
  if (!isExact(shape)) return [previewChunk(shape)];
  try {
    const { chunks } = createDisplayer(shape.kind).update(shape, request);
    return chunks.map(({ cageVertices, ...chunk }) => chunk);
  } catch {
    // Drawing the exact result will say why.
    return undefined;
  }
}
