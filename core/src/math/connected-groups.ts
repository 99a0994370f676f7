/** Sorts items into groups that neighbours link, each in order of distance from its first item. */
export function connectedGroups<Item>(items: Iterable<Item>, neighbours: (item: Item) => Iterable<Item>): Item[][] {
  const waiting = new Set(items);
  const groups: Item[][] = [];
  for (const first of waiting) {
    waiting.delete(first);
    const group = [first];
    for (const item of group) for (const next of neighbours(item)) if (waiting.delete(next)) group.push(next);
    groups.push(group);
  }
  return groups;
}
