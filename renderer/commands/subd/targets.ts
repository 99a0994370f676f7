import type { CageGeometry, Id, ModelDocument, ObjectOf } from '@batten/core/document/types';
import { Symmetry } from '@batten/core/subdivision/edit/symmetry';
import type { CageElements } from '@batten/core/subdivision/edit/types';
import type { EditorParts } from '../../editor/editor-parts';
import { groupByObject, type Item } from '../../editor/selection/items';
import type { Options } from '../framework/options';
import { pickItems, pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

type ElementType = 'point' | 'edge' | 'face';

/** A cage with what is selected of it. */
export interface Target extends CageElements {
  cage: ObjectOf<'cage'>;
}

/** New values for fields of a cage, from an edit that is light enough for the window. */
export interface Outcome {
  id: Id;
  cage: Partial<CageGeometry>;
}

export function elementsOf(items: readonly Item[]): CageElements {
  return {
    vertices: items.flatMap((item) => (item.type === 'point' ? [item.point] : [])),
    edges: items.flatMap((item) => (item.type === 'edge' ? [item.edge] : [])),
    faces: items.flatMap((item) => (item.type === 'face' ? [item.face] : [])),
  };
}

/** With symmetry on they include their mirror images, also of what was picked before it was on. */
export function selectedTargets({ selection, store, workspace }: EditorParts): Target[] {
  const axis = workspace.symmetry();
  return [...groupByObject(selection.items())].flatMap(([id, items]) => {
    const cage = store.committed().objects[id];
    if (cage?.kind !== 'cage') return [];
    return [
      { cage, ...(axis === undefined ? elementsOf(items) : new Symmetry(cage, axis).complete(elementsOf(items))) },
    ];
  });
}

export function needsCage({ store, selection }: EditorParts): string | undefined {
  if (selection.owners('cage').length > 0) return undefined;
  if (selection.owners('mesh').length > 0) return 'This is a mesh. Run Mesh to Cage first.';
  const exists = Object.values(store.committed().objects).some(({ kind }) => kind === 'cage');
  return exists ? undefined : 'There is no cage yet. Draw a SubD primitive, or run Mesh to Cage on a mesh.';
}

/** Takes the selection if it is of one of the types. Otherwise asks for the type of the present mode, or else the first. */
export async function pickTargets<O extends Options>(
  tool: Tool<O>,
  types: ElementType[],
  verb: string,
): Promise<Target[]> {
  const { selection } = tool.editor;
  const present = selection.items().at(0)?.type ?? selection.mode();
  const type = types.find((each) => each === present) ?? types[0];
  const noun = { point: 'vertices', edge: 'edges', face: 'faces' }[type];
  await pickItems(tool, type, { prompt: `Select the ${noun} to ${verb}`, kinds: ['cage'] });
  return selectedTargets(tool.editor);
}

/** The cages that are selected, whole or in part; otherwise asks for some. */
export async function pickCages<O extends Options>(tool: Tool<O>, verb: string): Promise<ObjectOf<'cage'>[]> {
  const owners = tool.editor.selection.owners('cage');
  return owners.length > 0 ? owners : pickObjects(tool, { prompt: `Select the cages to ${verb}`, kinds: ['cage'] });
}

/** Cages that are selected as a whole give targets without any element. */
export async function pickTargetsOrWhole<O extends Options>(
  tool: Tool<O>,
  types: ElementType[],
  verb: string,
): Promise<Target[]> {
  return tool.editor.selection.objects('cage').length > 0
    ? selectedTargets(tool.editor)
    : pickTargets(tool, types, verb);
}

/** Field by field, so that history holds only the arrays that changed. */
export function writeCages(draft: ModelDocument, outcomes: Outcome[]): void {
  for (const { id, cage } of outcomes) Object.assign(draft.objects[id], cage);
}

export function previewOutcomes<O extends Options>(tool: Tool<O>, outcomes: Outcome[]): void {
  tool.preview((draft) => writeCages(draft, outcomes));
}
