import { ModelError } from '../../../errors/model-error';

const HEADER = 12;

/** Reads the body of a chunk from start to end: see `layout.ts`. */
export class ChunkReader {
  private readonly view: DataView;
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Returns where the skipped bytes start. */
  skip(count: number): number {
    if (!(count >= 0 && this.at + count <= this.bytes.length)) throw new ModelError('Its geometry is damaged.');
    return (this.at += count) - count;
  }

  integer(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  number(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  numbers(count: number): number[] {
    const start = this.skip(8 * count);
    const values = [];
    for (let i = 0; i < count; i++) values.push(this.view.getFloat64(start + 8 * i, true));
    return values;
  }

  /** A count, and that many rows. */
  list<T>(readRow: () => T): T[] {
    const rows = [];
    for (let left = this.integer(); left > 0; left--) rows.push(readRow());
    return rows;
  }

  integers(): number[] {
    return this.list(() => this.integer());
  }

  flag(): boolean {
    return this.bytes[this.skip(1)] !== 0;
  }

  /** The next chunk with its header. */
  wholeChunk(): Uint8Array {
    const start = this.skip(HEADER);
    this.skip(Number(this.view.getBigInt64(start + 4, true)));
    return this.bytes.subarray(start, this.at);
  }

  chunk(): ChunkReader {
    return new ChunkReader(this.wholeChunk().subarray(HEADER));
  }
}

/** The class of an object's chunk, and its data after the version byte. */
export function openObject(chunk: Uint8Array): { classId: string; data: ChunkReader } {
  const object = new ChunkReader(chunk).chunk();
  const id = object.wholeChunk().subarray(HEADER);
  const hex = (order: number[]): string => order.map((at) => id[at].toString(16).padStart(2, '0')).join('');
  const classId = [
    [3, 2, 1, 0],
    [5, 4],
    [7, 6],
    [8, 9],
    [10, 11, 12, 13, 14, 15],
  ]
    .map(hex)
    .join('-');
  const data = object.chunk();
  data.skip(1);
  return { classId, data };
}
