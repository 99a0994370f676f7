import type { Geometry, Id } from '../../document/types';
import type { DisplayChunk, DisplayRequest } from '../../mesh/display/types';
import type { RequestContext } from '../context';
import { createDisplayer } from '../create-displayer';
import type { ObjectDisplayUpdate } from '../display-cache';

export const displayHandlers = {
  /** What changed in an object's display since the last call; nothing if the object is gone. */
  display(
    { id, request, fromScratch }: { id: Id; request: DisplayRequest; fromScratch: boolean },
    { document, displays }: RequestContext,
  ): (ObjectDisplayUpdate & { milliseconds: number }) | undefined {
    if (!(id in document.objects)) return undefined;
    const start = performance.now();
    const update = displays.update(document.objects[id], request, fromScratch);
    return { ...update, milliseconds: performance.now() - start };
  },

  /** Meshes geometry that is not in the document. */
  displayLoose({ geometries, request }: { geometries: Geometry[]; request: DisplayRequest }): DisplayChunk[] {
    return geometries.flatMap((geometry) => createDisplayer(geometry.kind).update(geometry, request).chunks);
  },
};
