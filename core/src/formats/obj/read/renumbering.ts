import { blankFloats } from '../../../document/packed-lists';
import type { FloatList } from '../../number-list';
import { holds } from './vertex-pools';

/** Takes from a pool the entries that one object uses, in the file's order. It serves one object after another. */
export class Renumbering {
  private readonly numbers: Int32Array;
  private readonly everUsed: Uint8Array;

  constructor(private readonly pool: FloatList) {
    this.numbers = new Int32Array(pool.count).fill(-1);
    this.everUsed = new Uint8Array(pool.count);
  }

  /** Rewrites the lists to count among the entries that they use, and returns those entries. */
  apply(lists: number[][]): Int32Array {
    const { numbers } = this;
    const most = Math.min(
      numbers.length,
      lists.reduce((sum, list) => sum + list.length, 0),
    );
    let used = new Int32Array(most);
    let count = 0;
    let ascending = true;
    for (const list of lists) {
      for (let i = 0; i < list.length; i++) {
        if (numbers[list[i]] >= 0) continue;
        numbers[list[i]] = 0;
        if (count > 0 && used[count - 1] > list[i]) ascending = false;
        used[count++] = list[i];
      }
    }
    used = used.subarray(0, count);
    if (8 * count > numbers.length) {
      for (let entry = 0, next = 0; next < count; entry++) if (numbers[entry] === 0) used[next++] = entry;
    } else if (!ascending) {
      used.sort();
    }
    for (let i = 0; i < count; i++) numbers[used[i]] = i;
    for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = numbers[list[i]];
    for (let i = 0; i < count; i++) {
      numbers[used[i]] = -1;
      this.everUsed[used[i]] = 1;
    }
    return used;
  }

  valuesOf(entries: Int32Array): number[] {
    const { values, width } = this.pool;
    const result = blankFloats(entries.length * width);
    for (let i = 0; i < entries.length; i++) {
      for (let k = 0; k < width; k++) result[i * width + k] = values[entries[i] * width + k];
    }
    return result;
  }

  get unusedCount(): number {
    let count = 0;
    for (let entry = 0; entry < this.everUsed.length; entry++)
      if (this.everUsed[entry] === 0 && holds(this.pool, entry)) count++;
    return count;
  }
}
