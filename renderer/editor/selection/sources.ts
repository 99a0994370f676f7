import { isEditable, sourcesOf } from '@batten/core/document/construction/chains';
import type { Id } from '@batten/core/document/types';
import type { EditorParts } from '../editor-parts';

/** Goes from a result to the cage, primitive or curves that it started from. An object without any is left selected. */
export function selectSources({ store, selection, notices }: EditorParts, id: Id): void {
  const document = store.committed();
  const sources = sourcesOf(document.objects, document.objects[id]);
  const ids = sources.filter((source) => isEditable(document, source)).map((source) => source.id);
  // Object mode shows only one net at a time.
  if (ids.length > 1) selection.restore({ mode: 'point', items: new Map(), focus: ids });
  else if (ids.length === 1) selection.setObjects(ids);
  else if (sources.length > 0) notices.warn(`“${sources[0].name}” is hidden or locked. Show or unlock it in the tree.`);
}
