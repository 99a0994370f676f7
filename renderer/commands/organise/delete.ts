import { modifiedInput } from '@batten/core/document/construction/chains';
import { usersOf } from '@batten/core/document/construction/graph';
import { replaceGeometry } from '@batten/core/document/create';
import { removeObjects } from '@batten/core/document/organise/groups';
import { separateFaces, SHELL_KINDS, shellFaces } from '@batten/core/document/shell-geometry';
import type { Geometry, Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { removeCurvePoints } from '@batten/core/spline/forms/remove-points';
import Trash from 'lucide-solid/icons/trash';
import type { Editor } from '../../editor/editor';
import { groupByObject, type Item } from '../../editor/selection/items';
import { solidFaces } from '../../editor/selection/solid-faces';
import { defineCommand } from '../framework/command';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { HeldCages } from '../subd/held-cages';
import { elementsOf, selectedTargets } from '../subd/targets';

/** Nothing, if no face would be left. */
function remainderOf(object: SceneObject, items: Item[]): Geometry | undefined {
  if (items.some(({ type }) => type === 'object')) return undefined;
  const elements = elementsOf(items);
  if (object.kind === 'curve') return { kind: 'curve', curve: removeCurvePoints(object.curve, elements.vertices) };
  if (object.kind === 'mesh' || object.kind === 'cage')
    throw new ModelError('Parts of a mesh cannot be deleted. Run Mesh to Cage first.');
  if (elements.faces.length === 0) {
    throw new ModelError(
      'Select whole objects or faces to delete. To thin out a surface’s points, use Remove Knot Line.',
    );
  }
  const gone = new Set(elements.faces);
  const kept = [...shellFaces(object).keys()].filter((face) => !gone.has(face));
  return kept.length > 0 ? separateFaces(object, [kept])[0] : undefined;
}

/** One in the middle of a chain. To delete it as an object would cut the later steps off from their source. */
const isInnerStep = (objects: ModelDocument['objects'], object: SceneObject): boolean =>
  modifiedInput(objects, object) !== undefined &&
  usersOf(objects, object.id).some((user) => modifiedInput(objects, user) === object);

type Remainders = Map<Id, Geometry | undefined>;

/** `cages` has what is left of those cages that lose only some of their parts. */
function deleteSelected({ store, selection, notices }: Editor, cages: Remainders = new Map()): void {
  const { objects } = store.committed();
  const results = [...groupByObject(selection.items())].map(([id, items]) => ({
    id,
    rest: cages.has(id) ? cages.get(id) : remainderOf(objects[id], items),
  }));
  store.commit('Delete', (draft) => {
    for (const { id, rest } of results) if (rest) replaceGeometry(draft, id, rest);
    removeObjects(
      draft,
      results.filter(({ rest }) => !rest).map(({ id }) => id),
    );
  });
  const gone = results.filter(({ id }) => !(id in store.committed().objects)).map(({ id }) => objects[id]);
  const tookInputs = gone.filter(({ construction }) =>
    construction?.inputs.some((input) => objects[input].consumed && !(input in store.committed().objects)),
  );
  if (tookInputs.length === 0) return;
  const what = tookInputs.length === 1 ? `“${tookInputs[0].name}” with its` : `${tookInputs.length} results with their`;
  notices.info(`Deleted ${what} steps and inputs. To take out only a step, undo and use Delete Step.`);
}

async function deleteCageParts(tool: Tool): Promise<void> {
  const cages: Remainders = new Map();
  for (const target of selectedTargets(tool.editor)) {
    const held = new HeldCages(tool, [target]);
    const isEmptied = await tool.call('usesEveryFace', { keys: held.keys });
    cages.set(target.cage.id, isEmptied ? undefined : (await held.edit({ name: 'delete' }))[0].object);
  }
  tool.signal.throwIfAborted();
  deleteSelected(tool.editor, cages);
}

export const deleteCommand = defineCommand({
  id: 'edit.delete',
  title: 'Delete',
  description:
    'Removes the selected objects, faces or points of a curve. A solid heals. On a cage, edges and vertices take their faces along.',
  keywords: 'remove erase',
  menu: 'Edit',
  section: 'Clipboard',
  icon: Trash,
  shortcut: 'Delete',
  otherShortcut: 'Backspace',
  endsTool: true,
  repeats: false,
  unavailable: ({ selection }) => (selection.isEmpty() ? 'Select what to delete first.' : undefined),
  action(editor) {
    const { store, selection, tools, commands } = editor;
    const whole = selection.objects();
    if (whole.length === 1 && isInnerStep(store.committed().objects, whole[0])) return commands.run('steps.delete');
    if (solidFaces(editor).length > 0) return commands.run('solid.removeFaces');
    if (whole.length > 0 || selection.owners('cage').length === 0) deleteSelected(editor);
    else void tools.start({ id: 'edit.delete', title: 'Delete', run: deleteCageParts });
  },
});

export const deleteFaces = defineCommand({
  id: 'edit.deleteFaces',
  title: 'Delete Faces',
  description: 'Takes faces out of a solid or a surface, and leaves it open there.',
  keywords: 'open extract remove',
  menu: 'Edit',
  section: 'Clipboard',
  async run(tool) {
    tool.editor.selection.set(
      await pickItems(tool, 'face', { prompt: 'Select the faces to delete', kinds: SHELL_KINDS }),
    );
    deleteSelected(tool.editor);
    tool.committed = true;
  },
});
