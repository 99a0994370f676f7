import { checkLimit } from '../document/limits';

function grown<List extends Float64Array | Int32Array>(
  values: List,
  create: (length: number) => List,
  limit: number,
  what: string,
  width: number,
): List {
  checkLimit(values.length / width + 1, limit, what);
  const larger = create(Math.min(Math.max(2 * values.length, 256 * width), limit * width));
  larger.set(values);
  return larger;
}

/**
 * Grows outside the JavaScript heap, up to `limit` entries of `width` numbers. `IntegerList` is a class
 * of its own so that each `push` sees one kind of array and stays fast.
 */
export class FloatList {
  values = new Float64Array(0);
  length = 0;

  constructor(
    private readonly limit: number,
    private readonly what: string,
    readonly width: number,
  ) {}

  get count(): number {
    return this.length / this.width;
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      this.values = grown(this.values, (length) => new Float64Array(length), this.limit, this.what, this.width);
    }
    this.values[this.length++] = value;
  }

  /** Fills up to `count` entries. */
  pad(count: number, value: number): void {
    while (this.length < count * this.width) this.push(value);
  }
}

export class IntegerList {
  values = new Int32Array(0);
  length = 0;

  constructor(
    private readonly limit: number,
    private readonly what: string,
  ) {}

  push(value: number): void {
    if (this.length === this.values.length) {
      this.values = grown(this.values, (length) => new Int32Array(length), this.limit, this.what, 1);
    }
    this.values[this.length++] = value;
  }

  pad(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }
}

/** Pushing keeps the array packed, which messages carry much faster than one made at its full length. */
export function toList(values: ArrayLike<number>, length = values.length): number[] {
  const list: number[] = [];
  for (let i = 0; i < length; i++) list.push(values[i]);
  return list;
}
