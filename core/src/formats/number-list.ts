import { checkLimit } from '../document/limits';

export interface Capacity {
  /** Entries to make room for at once. */
  expected?: number;
  limit: number;
  /** What the entries are, for the refusal. */
  what: string;
}

function grownLength(length: number, width: number, { expected = 0, limit, what }: Capacity): number {
  checkLimit(length / width + 1, limit, what);
  return width * Math.min(Math.max((2 * length) / width, expected, 64), limit);
}

/**
 * Entries of `width` numbers, outside the JavaScript heap. `IntegerList` is a class of its own so that
 * each `push` sees one kind of array and stays fast.
 */
export class FloatList {
  values = new Float64Array(0);
  length = 0;

  constructor(
    readonly width: number,
    private readonly capacity: Capacity,
  ) {}

  get count(): number {
    return (this.length / this.width) | 0;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  /** Fills up to `count` entries. */
  pad(count: number, value: number): void {
    while (this.length < count * this.width) this.push(value);
  }

  private grow(): void {
    const old = this.values;
    this.values = new Float64Array(grownLength(old.length, this.width, this.capacity));
    this.values.set(old);
  }
}

export class IntegerList {
  values = new Int32Array(0);
  length = 0;

  constructor(private readonly capacity: Capacity) {}

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  pad(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  private grow(): void {
    const old = this.values;
    this.values = new Int32Array(grownLength(old.length, 1, this.capacity));
    this.values.set(old);
  }
}
