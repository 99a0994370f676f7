import { standInsOf } from '@batten/core/document/construction/chains';
import { faceMaterialsOf } from '@batten/core/document/face-materials';
import { isSelectable } from '@batten/core/document/object-state';
import { assignFaceMaterial, assignMaterial } from '@batten/core/document/organise/materials';
import type { Id, ModelDocument } from '@batten/core/document/types';
import type { Editor } from '../../editor/editor';

/** The objects that are selected, whole or in part. */
export const selectedIds = ({ selection }: Editor): Id[] => selection.owners().map(({ id }) => id);

/** The same, with an input that was used up taken as the results that it lives on in. */
export const selectedResults = (editor: Editor): Id[] =>
  standInsOf(editor.store.committed().objects, selectedIds(editor));

/** Gives a material to the selected faces, or else to the whole of the selected objects. */
export function assignToSelection(draft: ModelDocument, editor: Editor, material: Id): void {
  const faces = editor.selection.faces();
  if (faces.length === 0) return assignMaterial(draft, selectedResults(editor), material);
  for (const object of editor.selection.owners()) {
    const own = faces.filter(({ id }) => id === object.id).map(({ face }) => face);
    assignFaceMaterial(draft, object, own, material);
  }
}

/** The materials of the selected faces, or else those of the selected objects. */
export function selectedMaterials({ selection }: Editor): Id[] {
  const faces = selection.faces();
  const materials = selection.owners().flatMap((object) => {
    if (faces.length === 0) return object.material;
    const own = faceMaterialsOf(object);
    return faces.filter(({ id }) => id === object.id).map(({ face }) => own?.[face] ?? object.material);
  });
  return [...new Set(materials)];
}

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
