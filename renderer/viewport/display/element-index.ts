/** Lists the entries of several arrays by their value, in flat linked lists: a million take a few milliseconds. */
export class ElementIndex<Owner> {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly ownerOf: Uint32Array;
  private readonly starts = [0];

  /** Every `stride`-th number of an owner's array is an entry's value. */
  constructor(
    private readonly owners: Owner[],
    valuesOf: (owner: Owner) => Uint32Array,
    stride: number,
  ) {
    const arrays = owners.map(valuesOf);
    let largest = 0;
    for (const values of arrays) {
      this.starts.push(this.starts[this.starts.length - 1] + values.length / stride);
      for (let i = 0; i < values.length; i += stride) if (values[i] > largest) largest = values[i];
    }
    this.first = new Int32Array(largest + 1).fill(-1);
    this.next = new Int32Array(this.starts[owners.length]);
    this.ownerOf = new Uint32Array(this.next.length);
    arrays.forEach((values, owner) => {
      for (let i = 0, entry = this.starts[owner]; i < values.length; i += stride, entry++) {
        this.next[entry] = this.first[values[i]];
        this.first[values[i]] = entry;
        this.ownerOf[entry] = owner;
      }
    });
  }

  /** Each entry with this value, as its owner and its number there. */
  find(value: number): [Owner, number][] {
    const found: [Owner, number][] = [];
    for (let entry = this.first[value] ?? -1; entry >= 0; entry = this.next[entry]) {
      found.push([this.owners[this.ownerOf[entry]], entry - this.starts[this.ownerOf[entry]]]);
    }
    return found;
  }
}
