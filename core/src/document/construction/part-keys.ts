// Every result of a call lists all its parts. Written out, the lists of a thousand copies would hold a million keys.

import { LIMITS } from '../limits';

const NUMBERED = /^(.*?)([1-9]\d*)$/;
const RUN = /^(.*?)([1-9]\d*)\.\.(\d+)$/;

/** Keys that count up become one entry: `7/1`, `7/2` and `7/3` give `7/1..3`. */
export function packKeys(keys: readonly string[]): string[] {
  const packed: string[] = [];
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    const [, stem, digits] = NUMBERED.exec(keys[start]) ?? [];
    const numberAt = (index: number): number => Number(digits) + index - start;
    while (digits && keys[end] === `${stem}${numberAt(end)}`) end++;
    if (end - start > 2) packed.push(`${keys[start]}..${numberAt(end - 1)}`);
    else packed.push(...keys.slice(start, end));
  }
  return packed;
}

export function unpackKeys(packed: readonly string[]): Set<string> {
  const keys = new Set<string>();
  for (const entry of packed) {
    const run = RUN.exec(entry);
    if (!run) {
      keys.add(entry);
      continue;
    }
    // A file may hold any run.
    const length = Math.min(Number(run[3]) - Number(run[2]) + 1, LIMITS.objects - keys.size);
    for (let i = 0; i < length; i++) keys.add(`${run[1]}${Number(run[2]) + i}`);
  }
  return keys;
}
