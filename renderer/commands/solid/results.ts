import { addObject, propertiesOf, replaceGeometry } from '@batten/core/document/create';
import { createNamer } from '@batten/core/document/organise/names';
import type { Geometry, Id, ModelDocument, ObjectKind, SceneObject } from '@batten/core/document/types';
import { pickObjects, type ItemRequest } from '../framework/steps/pick-items';
import type { Options } from '../framework/options';
import type { Tool } from '../framework/tool';

export const SURFACE_KINDS: ObjectKind[] = ['nurbs', 'bezierSet', 'cage'];

/** What becomes of each object: nothing, one shape, or several pieces. */
export type Results = [SceneObject, Geometry[]][];

export function pickSurfaces<O extends Options>(tool: Tool<O>, request: ItemRequest): Promise<SceneObject[]> {
  return pickObjects(tool, { kinds: SURFACE_KINDS, ...request });
}

/** Of several objects selected beforehand, the first is worked on and the others cut it. */
export async function pickTargetsAndCutters<O extends Options>(
  tool: Tool<O>,
  targetPrompt: string,
  cutterPrompt: string,
): Promise<{ targets: SceneObject[]; cutters: SceneObject[] }> {
  const [first, ...others] = tool.editor.selection.objects(...SURFACE_KINDS);
  if (others.length > 0) return { targets: [first], cutters: others };
  const targets = await pickSurfaces(tool, { prompt: targetPrompt });
  const accept = ({ id }: SceneObject): boolean => targets.every((target) => target.id !== id);
  return { targets, cutters: await pickSurfaces(tool, { prompt: cutterPrompt, accept, fresh: true }) };
}

/** One call to the core after another, so that progress and Cancel follow the one under way. */
export async function resultsFor(
  objects: readonly SceneObject[],
  compute: (object: SceneObject) => Promise<Geometry | Geometry[]>,
): Promise<Results> {
  const results: Results = [];
  for (const object of objects) results.push([object, [await compute(object)].flat()]);
  return results;
}

/** The first piece takes the object's place, and the others its layer, material and group. */
function applyResults(draft: ModelDocument, before: ModelDocument, results: Results): Id[] {
  const freeName = createNamer(before.objects);
  return results.flatMap(([object, [first, ...others]]) => {
    if (!first) {
      delete draft.objects[object.id];
      return [];
    }
    replaceGeometry(draft, object.id, first);
    const added = others.map((piece) =>
      addObject(draft, piece, { ...propertiesOf(object), name: freeName(object.name) }),
    );
    return [object.id, ...added];
  });
}

export function previewResults<O extends Options>(tool: Tool<O>, results: Results): void {
  tool.preview((draft) => void applyResults(draft, tool.document, results));
}

export function commitResults<O extends Options>(tool: Tool<O>, results: Results): void {
  const before = tool.document;
  let ids: Id[] = [];
  tool.commit((draft) => void (ids = applyResults(draft, before, results)));
  tool.editor.selection.setObjects(ids);
}
