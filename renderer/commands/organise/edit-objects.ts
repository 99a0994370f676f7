import { isSelectable } from '@batten/core/document/object-state';
import type { Id, ModelDocument } from '@batten/core/document/types';
import type { Editor } from '../../editor/editor';

/** The objects that are selected, whole or in part. */
export const selectedIds = ({ selection }: Editor): Id[] => selection.owners().map(({ id }) => id);

export const needsObjects = ({ selection }: Editor): string | undefined =>
  selection.owners().length > 0 ? undefined : 'Select some objects first.';

/** Commits an edit that adds objects, and selects those that can be. */
export function commitAndSelect(
  { store, selection, notices }: Editor,
  name: string,
  add: (draft: ModelDocument) => Id[],
): void {
  let ids: Id[] = [];
  store.commit(name, (draft) => void (ids = add(draft)));
  selection.setObjects(ids.filter((id) => isSelectable(store.committed(), store.committed().objects[id])));
  if (selection.objects().length < ids.length) notices.info('Some of the new objects are on a hidden or locked layer.');
}

export function showDocumentProperties({ selection, workspace }: Editor): void {
  selection.setMode('object');
  selection.clear();
  workspace.panel.set('properties');
}
