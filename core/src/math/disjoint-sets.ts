/** Sets of the numbers from 0 up. Each set is named by its lowest member. */
export class DisjointSets {
  private readonly parents: number[] = [];

  constructor(count = 0) {
    while (this.parents.length < count) this.add();
  }

  add(): number {
    return this.parents.push(this.parents.length) - 1;
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) {
      parents[member] = parents[parents[member]];
      member = parents[member];
    }
    return member;
  }

  unite(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** The items by the set that they are in, in order. By default an item's index is its member. */
  groups<Item>(
    items: readonly Item[],
    memberOf: (item: Item, index: number) => number = (_, index) => index,
  ): Item[][] {
    const groups = new Map<number, Item[]>();
    items.forEach((item, index) => {
      const set = this.find(memberOf(item, index));
      if (!groups.get(set)?.push(item)) groups.set(set, [item]);
    });
    return [...groups.values()];
  }
}
