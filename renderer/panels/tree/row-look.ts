import { firstFailure, modifiedInput, stepTitle } from '@batten/core/document/construction/chains';
import { isResult, isText } from '@batten/core/document/construction/graph';
import { stateOf } from '@batten/core/document/construction/state';
import type { ModelDocument, SceneObject } from '@batten/core/document/types';
import type { TreeRow } from './tree-rows';

export interface RowLook {
  label: string;
  /** The step that made the object, where its name does not say. */
  detail?: string;
  /** The step whose icon the row shows. */
  step?: string;
  state?: {
    kind: 'failed' | 'rebuilding' | 'off';
    text: string;
    /** Short, to stand beside the label. */ reason?: string;
  };
}

/** A step answers for itself alone. Any other row also answers for all that is under it. */
function stateOfRow(document: ModelDocument, row: TreeRow, objects: SceneObject[]): RowLook['state'] {
  for (const object of objects) {
    const own = isResult(object) && stateOf(document, object.id) === 'failed' ? object : undefined;
    const cutters = object.construction?.inputs.slice(1) ?? [];
    const failure =
      row.type === 'step'
        ? (own ?? cutters.map((id) => firstFailure(document, id)).find(Boolean))
        : firstFailure(document, object.id);
    if (!failure) continue;
    const [what, why] = [`${stepTitle(failure)} failed`, failure.construction.error?.message];
    const isNamed = failure === object && (row.type === 'step' || !modifiedInput(document.objects, object));
    return { kind: 'failed', text: `${what}: ${why}`, reason: isNamed ? why : what };
  }
  if (objects.some(({ id }) => stateOf(document, id) === 'stale')) return { kind: 'rebuilding', text: 'Rebuilding' };
  const construction = row.type === 'group' ? undefined : objects.at(0)?.construction;
  if (construction?.off && (row.type === 'step' || construction.empty)) return { kind: 'off', text: 'Switched off' };
  return construction?.empty ? { kind: 'off', text: 'Empty, because an earlier step is switched off' } : undefined;
}

export function lookOf(document: ModelDocument, row: TreeRow): RowLook {
  const objects = row.members.flatMap((id) => document.objects[id] ?? []);
  const state = stateOfRow(document, row, objects);
  const object = objects.at(0);
  if (row.type === 'group' || !object) return { label: document.groups[row.id]?.name ?? '', state };
  if (!isResult(object)) return { label: object.name, state };
  const [title, step] = [stepTitle(object), object.construction.tool];
  if (row.type === 'step') return { label: title, step, state };
  if (row.type === 'input' && isText(object))
    return { label: String(object.construction.options.text ?? title), detail: title, step, state };
  // The steps of a chain have rows of their own.
  if (modifiedInput(document.objects, object)) return { label: object.name, state };
  return { label: object.name, step, state, ...(!object.name.startsWith(title) && { detail: title }) };
}
