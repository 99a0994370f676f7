export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` in milliseconds, after some runs that let the compiler settle. */
export function medianMs(work: () => unknown, { runs = 7, warmUps = 2 } = {}): number {
  for (let run = 0; run < warmUps; run++) work();
  const timeOnce = (): number => {
    const start = performance.now();
    work();
    return performance.now() - start;
  };
  return median(Array.from({ length: runs }, timeOnce));
}

/** The bytes in live objects and typed arrays, after a full collection. */
export function liveBytes(): number {
  // The second collection frees the buffers whose owners the first one found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
