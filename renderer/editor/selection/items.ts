import type { Id } from '@batten/core/document/types';

/** On cages and meshes, two vertices with the lower first. On faces and patches, the face and its boundary curve. */
export type Edge = [number, number];

/** Something that can be selected. Points count as in `controlPoints`. */
export type Item =
  | { type: 'object'; id: Id }
  | { type: 'face'; id: Id; face: number }
  | { type: 'edge'; id: Id; edge: Edge }
  | { type: 'point'; id: Id; point: number };

export type ItemType = Item['type'];
export type ItemOf<Type extends ItemType> = Extract<Item, { type: Type }>;

export const objectItem = (id: Id): ItemOf<'object'> => ({ type: 'object', id });
export const faceItem = (id: Id, face: number): ItemOf<'face'> => ({ type: 'face', id, face });
export const edgeItem = (id: Id, edge: Edge): ItemOf<'edge'> => ({ type: 'edge', id, edge });
export const pointItem = (id: Id, point: number): ItemOf<'point'> => ({ type: 'point', id, point });

export function itemKey(item: Item): string {
  switch (item.type) {
    case 'object':
      return item.id;
    case 'face':
      return `${item.id} f${item.face}`;
    case 'edge':
      return `${item.id} e${item.edge.join()}`;
    case 'point':
      return `${item.id} p${item.point}`;
  }
}

export function groupByObject<T extends { id: Id }>(items: readonly T[]): Map<Id, T[]> {
  const groups = new Map<Id, T[]>();
  for (const item of items) {
    if (!groups.get(item.id)?.push(item)) groups.set(item.id, [item]);
  }
  return groups;
}
