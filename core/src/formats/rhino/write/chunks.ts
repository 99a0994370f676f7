// Builds openNURBS' binary form: see `layout.ts`.

import { CHUNKS, WITH_CRC } from '../layout';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export class ChunkWriter {
  private view = new DataView(new ArrayBuffer(1024));
  private length = 0;
  /** Of the open chunk's own bytes, which leaves out the chunks inside it, up to `checked`. */
  private crc = -1;
  private checked = 0;

  get bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }

  /** Returns where the new bytes, all zero, start. */
  reserve(count: number): number {
    if (this.length + count > this.view.byteLength) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.view = new DataView(larger.buffer);
    }
    return (this.length += count) - count;
  }

  octets(...values: number[]): this {
    return this.put(values, 1, (at, value) => this.view.setUint8(at, value));
  }

  shorts(...values: number[]): this {
    return this.put(values, 2, (at, value) => this.view.setUint16(at, value, true));
  }

  integers(...values: number[]): this {
    return this.put(values, 4, (at, value) => this.view.setInt32(at, value, true));
  }

  /** With their count. */
  list(values: readonly number[]): this {
    return this.integers(values.length).put(values, 4, (at, value) => this.view.setInt32(at, value, true));
  }

  numbers(values: readonly number[]): this {
    return this.put(values, 8, (at, value) => this.view.setFloat64(at, value, true));
  }

  /** A box that is inside out, which a reader works out afresh. */
  emptyBox(): this {
    return this.numbers([1, 0, 0, -1, 0, 0]);
  }

  chunk(code: number, writeBody: () => void): this {
    const outer = this.checksum();
    const start = this.integers(code).reserve(8);
    [this.crc, this.checked] = [-1, this.length];
    writeBody();
    if (code & WITH_CRC) this.integers(~this.checksum());
    this.view.setBigInt64(start, BigInt(this.length - start - 8), true);
    [this.crc, this.checked] = [outer, this.length];
    return this;
  }

  object(classId: string, writeData: () => void): this {
    const id = classId.split('-').flatMap((part, index) => {
      const octets = (part.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
      return index < 3 ? octets.reverse() : octets;
    });
    return this.chunk(CHUNKS.object, () => {
      this.chunk(CHUNKS.classId, () => this.octets(...id));
      this.chunk(CHUNKS.classData, writeData);
      this.chunk(CHUNKS.classEnd, () => {});
    });
  }

  private put(values: readonly number[], size: number, set: (at: number, value: number) => void): this {
    const start = this.reserve(size * values.length);
    values.forEach((value, i) => set(start + size * i, value));
    return this;
  }

  private checksum(): number {
    const { view } = this;
    for (; this.checked < this.length; this.checked++)
      this.crc = CRC_TABLE[(this.crc ^ view.getUint8(this.checked)) & 255] ^ (this.crc >>> 8);
    return this.crc;
  }
}
