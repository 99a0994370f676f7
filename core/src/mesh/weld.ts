/** Numbers distinct points in the order in which they first come. Only equal coordinates are one point, as in a slicer. */
export class PointWelder {
  count = 0;
  /** Packed xyz of the distinct points, with room to spare. */
  points = new Float64Array(3 * 256);
  /** Open addressing, at most half full; 0 is an empty slot. */
  private slots = new Int32Array(512);
  private readonly key = new Float64Array(3);
  private readonly keyBits = new Int32Array(this.key.buffer);

  add(x: number, y: number, z: number): number {
    if (3 * this.count === this.points.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] === 0) {
      this.points.set(this.key, 3 * this.count);
      this.slots[slot] = ++this.count;
    }
    return this.slots[slot] - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    const { key, keyBits, slots, points } = this;
    // Adding zero turns -0 into 0.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ keyBits[i] ^ (keyBits[i] >>> 16), 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const old = this.points;
    this.points = new Float64Array(2 * old.length);
    this.points.set(old);
    this.slots = new Int32Array(2 * this.slots.length);
    for (let i = 0; i < this.count; i++) this.slots[this.slotOf(old[3 * i], old[3 * i + 1], old[3 * i + 2])] = i + 1;
  }
}

export interface IndexedTriangles {
  positions: Float64Array;
  triangles: Uint32Array;
}

/** Without unused points, and without the triangles that welding collapses. `kept` lists the others. */
export function weldTriangles({ positions, triangles }: IndexedTriangles): IndexedTriangles & { kept: Uint32Array } {
  const welder = new PointWelder();
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const welded = triangles.map((vertex) =>
    numbers[vertex] >= 0
      ? numbers[vertex]
      : (numbers[vertex] = welder.add(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2])),
  );
  const kept = new Uint32Array(triangles.length / 3);
  let count = 0;
  for (let at = 0; at < welded.length; at += 3) {
    if (welded[at] === welded[at + 1] || welded[at] === welded[at + 2] || welded[at + 1] === welded[at + 2]) continue;
    if (3 * count < at) welded.copyWithin(3 * count, at, at + 3);
    kept[count++] = at / 3;
  }
  return {
    positions: welder.points.subarray(0, 3 * welder.count),
    triangles: welded.subarray(0, 3 * count),
    kept: kept.subarray(0, count),
  };
}
