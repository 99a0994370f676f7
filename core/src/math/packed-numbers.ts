// A message port takes a plain array of numbers apart, and the receiver gets every number boxed. That is slow to
// receive, to hash and to send on. A typed array crosses as one block.

/** Shorter lists are not worth it. */
const MIN_LENGTH = 32;

function mapData(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const inside = (item: unknown): unknown => mapData(item, replace);
  return (
    replace(value) ??
    (Array.isArray(value)
      ? value.map(inside)
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inside(item)])))
  );
}

/** A copy of JSON-shaped data in which the long lists of numbers are typed arrays. */
export const packNumbers = (data: unknown): unknown =>
  mapData(data, (value) =>
    Array.isArray(value) && value.length >= MIN_LENGTH && value.every((item) => typeof item === 'number')
      ? new Float64Array(value)
      : undefined,
  );

export const unpackNumbers = (packed: unknown): unknown =>
  mapData(packed, (value) => {
    if (!(value instanceof Float64Array)) return undefined;
    // An array that is made at its full length counts as having holes, which is the slow kind to send.
    const list: number[] = [];
    for (let i = 0; i < value.length; i++) list.push(value[i]);
    return list;
  });
