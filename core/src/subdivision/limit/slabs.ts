const SLAB_LENGTH = 4096;

/** Cuts small arrays out of large ones, which is several times faster than allocating each. */
export class Slabs {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  take(length: number): Float64Array {
    if (this.used + 8 * length > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(8 * Math.max(length, SLAB_LENGTH));
      this.used = 0;
    }
    const array = new Float64Array(this.buffer, this.used, length);
    this.used += 8 * length;
    return array;
  }
}
