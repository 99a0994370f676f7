/**
 * The numbers below `count` in rounds of rising density, each round in order. Inserting points one after another
 * along a curve costs quadratically many flips; shuffling them fully would make the walks between them long.
 */
export function insertionOrder(count: number): number[] {
  const rounds: number[][] = [];
  for (let size = 1; size <= count; size *= 4) rounds.push([]);
  for (let i = 0; i < count; i++) {
    const hash = Math.imul(i, 0x9e3779b1);
    rounds[Math.max(0, rounds.length - 1 - (Math.clz32(hash) >> 1))].push(i);
  }
  return ([] as number[]).concat(...rounds);
}
