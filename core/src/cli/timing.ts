import type { ModelDocument } from '../document/types';

/** Caches hang on the identity of arrays and records, so a copy has none. Unlike `structuredClone` it keeps numbers unboxed. */
function freshCopy<T>(value: T): T {
  if (Array.isArray(value)) return (typeof value[0] === 'object' ? value.map(freshCopy) : value.slice()) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, freshCopy(entry)])) as T;
}

/** The line that `--timing` prints. */
export function timeGeometry(
  document: ModelDocument,
  runs: number,
  work: (document: ModelDocument) => unknown,
): string {
  const times = Array.from({ length: runs }, () => {
    const copy = freshCopy(document);
    const start = performance.now();
    work(copy);
    return performance.now() - start;
  }).sort((a, b) => a - b);
  const median = (times[(runs - 1) >> 1] + times[runs >> 1]) / 2;
  return `{"geometryMs": ${Number(median.toFixed(3))}}`;
}
