import { addObject, propertiesOf, replaceGeometry } from '@batten/core/document/create';
import { createNamer } from '@batten/core/document/organise/names';
import { isShell, SHELL_KINDS, type ShellGeometry } from '@batten/core/document/shell-geometry';
import type { Id, ModelDocument, ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { isOpenEdge } from '@batten/core/shell/topology';
import type { EditorParts } from '../../editor/editor-parts';
import { groupByObject } from '../../editor/selection/items';
import type { Options } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

export type ShellObject = ObjectOf<ShellGeometry['kind']>;

export function shellOf(document: ModelDocument, id: Id): ShellObject {
  const object = document.objects[id];
  if (!isShell(object)) throw new ModelError('Select a NURBS surface or a Bézier set.');
  return object;
}

/** Whether a selected surface has an edge to cap or join. One whose topology is still to come may have. */
export const selectsOpenShell = ({ selection }: EditorParts): boolean =>
  selection.objects(...SHELL_KINDS).some(({ topology }) => topology?.edges.some(isOpenEdge) ?? true);

export interface ChosenFaces {
  object: ShellObject;
  /** Absent when the object was chosen as a whole. */
  faces?: Set<number>;
}

/** The selected faces if there are any, and otherwise whole objects, asked for if need be. */
export async function pickFacesOrShells<O extends Options>(tool: Tool<O>, prompt: string): Promise<ChosenFaces[]> {
  const faces = tool.editor.selection.faces().filter(({ id }) => isShell(tool.document.objects[id]));
  if (faces.length === 0)
    return (await pickObjects(tool, { prompt, kinds: SHELL_KINDS })).map((object) => ({ object }));
  return [...groupByObject(faces)].map(([id, items]) => ({
    object: shellOf(tool.document, id),
    faces: new Set(items.map(({ face }) => face)),
  }));
}

/** The first part takes each object's place, and the others are added in its likeness. Gives all their ids. */
export function commitParts<O extends Options>(tool: Tool<O>, objects: ShellObject[], parts: ShellGeometry[][]): Id[] {
  const freeName = createNamer(tool.document.objects);
  const ids: Id[] = [];
  tool.commit((draft) =>
    objects.forEach((object, i) => {
      const [first, ...rest] = parts[i];
      if (parts[i].length === 0) return;
      replaceGeometry(draft, object.id, first);
      ids.push(
        object.id,
        ...rest.map((part) => addObject(draft, part, { ...propertiesOf(object), name: freeName(object.name) })),
      );
    }),
  );
  return ids;
}
