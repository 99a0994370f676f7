import { sameData } from '../math/same-data';
import type { Change } from './patches';
import type { SceneObject } from './types';

type Path = (string | number)[];

/** A patch weighs about as much as this many coordinates. */
export const PATCH_WEIGHT = 40;

/** For changes that touch different places, so that their order does not matter. */
export function joinChanges(changes: Change[]): Change {
  return { patches: changes.flatMap(({ patches }) => patches), inverse: changes.flatMap(({ inverse }) => inverse) };
}

/** `undefined` stands for a field that is absent. */
export function replaceValue<Value>(path: Path, before: Value, after: Value): Change {
  const patch = (from: Value, value: Value): Change['patches'][number] =>
    value === undefined ? { op: 'remove', path } : { op: from === undefined ? 'add' : 'replace', path, value };
  return { patches: [patch(before, after)], inverse: [patch(after, before)] };
}

/** The patches between two states of an object: the fields that differ, or single coordinates and faces of them. */
export function objectChange(before: SceneObject, after: SceneObject): Change {
  const [from, to] = [before, after] as unknown as Record<string, unknown>[];
  return joinChanges(
    Object.keys({ ...from, ...to }).flatMap((field) => {
      const [path, was, is] = [['objects', before.id, field], from[field], to[field]];
      if (was === is) return [];
      const weight = { points: PATCH_WEIGHT, faces: 2, patches: 2 }[field];
      if (weight && Array.isArray(was) && Array.isArray(is) && was.length === is.length)
        return listChanges(path, was, is, was.length / weight);
      return sameData(was, is) ? [] : replaceValue(path, was, is);
    }),
  );
}

function listChanges(path: Path, before: unknown[], after: unknown[], maxItems: number): Change[] {
  const changed: number[] = [];
  for (let i = 0; i < before.length; i++) {
    if (!sameData(before[i], after[i]) && changed.push(i) > maxItems) return [replaceValue(path, before, after)];
  }
  return changed.map((i) => replaceValue([...path, i], before[i], after[i]));
}
