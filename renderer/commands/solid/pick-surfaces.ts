import type { Id, ObjectKind, SceneObject } from '@batten/core/document/types';
import type { Options } from '../framework/options';
import { pickObjects, type ItemRequest } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';

export const SURFACE_KINDS: ObjectKind[] = ['nurbs', 'bezierSet', 'cage'];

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

export const idsOf = (objects: readonly SceneObject[]): Id[] => objects.map(({ id }) => id);
