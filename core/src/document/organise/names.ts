import { ModelError } from '../../errors/model-error';
import type { Id, ModelDocument } from '../types';

export type Collection = 'objects' | 'layers' | 'materials' | 'groups' | 'pictures';

export function rename(draft: ModelDocument, collection: Collection, id: Id, name: string): void {
  if (name.trim() === '') throw new ModelError('A name cannot be empty.');
  draft[collection][id].name = name.trim();
}

/** Hands out names that none of these has yet: "Box", then "Box 2", also when asked for "Box 7" again. */
export function createNamer(named: Record<Id, { name: string }>): (wanted: string) => string {
  const taken = new Set(Object.values(named).map(({ name }) => name));
  const reached = new Map<string, number>();
  return (wanted) => {
    const stem = wanted.replace(/ \d+$/, '');
    let name = wanted;
    for (let number = reached.get(stem) ?? 2; taken.has(name); reached.set(stem, ++number)) name = `${stem} ${number}`;
    taken.add(name);
    return name;
  };
}

export const freeName = (named: Record<Id, { name: string }>, wanted: string): string => createNamer(named)(wanted);
