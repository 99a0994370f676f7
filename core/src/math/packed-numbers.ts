// A message port takes a plain array of numbers apart, and the receiver gets every number boxed. That is slow to
// receive, to hash, to send on and to collect. A typed array crosses as one block.

/** Shorter lists are not worth it. */
const MIN_LENGTH = 32;

const isContainer = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (typeof value === 'object' && value !== null && value.constructor === Object);

/** A copy of JSON-shaped data in which the long lists of numbers are typed arrays. */
export function packNumbers(data: unknown): unknown {
  if (!isContainer(data)) return data;
  if (!Array.isArray(data))
    return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, packNumbers(item)]));
  if (data.some((item) => typeof item !== 'number')) return data.map(packNumbers);
  if (data.length < MIN_LENGTH) return data;
  return data.every((item) => Object.is(item | 0, item)) ? new Int32Array(data) : new Float64Array(data);
}

/** Turns the typed arrays inside `packed` back into lists, in place, and yields each as it goes. */
export function* unpackNumbers(packed: unknown): Generator<number[]> {
  const containers = isContainer(packed) ? [packed] : [];
  for (const container of containers) {
    if (Array.isArray(container) && container.every((item) => typeof item === 'number')) continue;
    for (const [key, item] of Object.entries(container)) {
      if (item instanceof Float64Array) yield (container[key] = listOfDoubles(item));
      else if (item instanceof Int32Array) yield (container[key] = [...item]);
      else if (isContainer(item)) containers.push(item);
    }
  }
}

/** An array that is made at its full length counts as having holes, which is the slow kind to send. */
function listOfDoubles(values: Float64Array): number[] {
  const list: number[] = [];
  for (let i = 0; i < values.length; i++) list.push(values[i]);
  return list;
}
