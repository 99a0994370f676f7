/** The window gets to handle input and to draw this often. */
const MAX_BUSY_MS = 2;
const NUMBERS_AT_ONCE = 4096;

/** A timer would wait a second in a tab that is hidden. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** A record in a list, such as a face, is written at once. */
function* piecesOf(value: unknown): Generator<string> {
  if (typeof value !== 'object' || value === null) return yield JSON.stringify(value);
  if (Array.isArray(value)) {
    const step = typeof value[0] === 'object' && !Array.isArray(value[0]) ? 1 : NUMBERS_AT_ONCE;
    yield '[';
    for (let i = 0; i < value.length; i += step)
      yield (i > 0 ? ',' : '') + JSON.stringify(value.slice(i, i + step)).slice(1, -1);
    return yield ']';
  }
  let separator = '';
  yield '{';
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    yield `${separator}${JSON.stringify(key)}:`;
    yield* piecesOf(item);
    separator = ',';
  }
  yield '}';
}

/** `JSON.stringify` of immutable, JSON-shaped data, spread over as many tasks as it needs. */
export async function gradualJson(value: unknown): Promise<string> {
  let text = '';
  let busySince = performance.now();
  for (const piece of piecesOf(value)) {
    text += piece;
    if (performance.now() - busySince < MAX_BUSY_MS) continue;
    await nextTask();
    busySince = performance.now();
  }
  return text;
}
