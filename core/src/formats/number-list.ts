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

const BLOCK_LENGTH = 4096;
const INTEGER_BLOCK = Array.from(new Int32Array(BLOCK_LENGTH));
const FLOAT_BLOCK = Array.from(new Float64Array(BLOCK_LENGTH).fill(0.5));

/**
 * An array to be overwritten, in one allocation. Pushing would copy it again and again, and one from
 * `new Array(length)` counts as sparse, which messages between processes carry several times slower.
 */
function blank(block: number[], length: number): number[] {
  return block
    .slice(0, length % BLOCK_LENGTH)
    .concat(...new Array<number[]>(Math.floor(length / BLOCK_LENGTH)).fill(block));
}

export const blankIntegers = (length: number): number[] => blank(INTEGER_BLOCK, length);
export const blankFloats = (length: number): number[] => blank(FLOAT_BLOCK, length);

export function toIntegers(values: ArrayLike<number>, length = values.length): number[] {
  const list = blankIntegers(length);
  for (let i = 0; i < length; i++) list[i] = values[i];
  return list;
}

export function toFloats(values: ArrayLike<number>, length = values.length): number[] {
  const list = blankFloats(length);
  for (let i = 0; i < length; i++) list[i] = values[i];
  return list;
}
