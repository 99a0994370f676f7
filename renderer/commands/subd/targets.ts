import type { CageGeometry, Id, ModelDocument, ObjectOf } from '@batten/core/document/types';
import { adjacencyOf } from '@batten/core/subdivision/edit/adjacency';
import { borderSides } from '@batten/core/subdivision/edit/chains';
import { faceEdges, faceVertices } from '@batten/core/subdivision/edit/queries';
import type { CageElements } from '@batten/core/subdivision/edit/types';
import { batch } from 'solid-js';
import type { EditorParts } from '../../editor/editor-parts';
import { edgeItem, faceItem, groupByObject, pointItem, type Item } from '../../editor/selection/items';
import type { Options } from '../framework/options';
import { pickItems, pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

type ElementType = 'point' | 'edge' | 'face';

/** A cage with what is selected of it. */
export interface Target extends CageElements {
  cage: ObjectOf<'cage'>;
}

/** A cage's new state. Without a `selection`, what was selected stays so. */
export interface Outcome {
  id: Id;
  cage: Partial<CageGeometry>;
  selection?: CageElements;
}

export function elementsOf(items: readonly Item[]): CageElements {
  return {
    vertices: items.flatMap((item) => (item.type === 'point' ? [item.point] : [])),
    edges: items.flatMap((item) => (item.type === 'edge' ? [item.edge] : [])),
    faces: items.flatMap((item) => (item.type === 'face' ? [item.face] : [])),
  };
}

export function selectedTargets({ selection, store }: EditorParts): Target[] {
  return [...groupByObject(selection.items())].flatMap(([id, items]) => {
    const cage = store.committed().objects[id];
    return cage?.kind === 'cage' ? [{ cage, ...elementsOf(items) }] : [];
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

/** Those of the selected vertices, edges and faces; of a cage selected as a whole, all. */
export function verticesOf({ cage, vertices, edges, faces }: Target): number[] {
  const chosen = [...vertices, ...edges.flat(), ...faces.flatMap((face) => faceVertices(cage, face))];
  return chosen.length > 0 ? chosen : cage.corners;
}

/** Selected faces stand for their outline, or for all their edges if they have none. */
export function edgesOf({ cage, edges, faces }: Target): CageElements['edges'] {
  const adjacency = adjacencyOf(cage);
  const outline = borderSides(adjacency, faces).map((side) => adjacency.edge(side));
  return [...edges, ...(outline.length > 0 ? outline : faces.flatMap((face) => faceEdges(cage, face)))];
}

export function editEach<Edit extends Omit<Outcome, 'id'>>(
  targets: Target[],
  edit: (target: Target) => Edit,
): (Edit & Outcome)[] {
  return targets.map((target) => ({ id: target.cage.id, ...edit(target) }));
}

/** Field by field, so that history holds only the arrays that changed. */
export function writeCages(draft: ModelDocument, outcomes: Outcome[]): void {
  for (const { id, cage } of outcomes) Object.assign(draft.objects[id], cage);
}

export function previewOutcomes<O extends Options>(tool: Tool<O>, outcomes: Outcome[]): void {
  tool.preview((draft) => writeCages(draft, outcomes));
}

/** Commits, and selects what the edit made, ready for the next command. */
export function commitOutcomes<O extends Options>(tool: Tool<O>, outcomes: Outcome[]): void {
  const { selection } = tool.editor;
  const made = outcomes.flatMap(({ id, selection: elements }): Item[] => [
    ...(elements?.vertices ?? []).map((vertex) => pointItem(id, vertex)),
    ...(elements?.edges ?? []).map((edge) => edgeItem(id, edge)),
    ...(elements?.faces ?? []).map((face) => faceItem(id, face)),
  ]);
  const whole = selection.objects().length > 0;
  batch(() => {
    tool.commit((draft) => writeCages(draft, outcomes));
    if (made.length > 0 || (!whole && outcomes.some((outcome) => outcome.selection))) selection.set(made);
  });
}
