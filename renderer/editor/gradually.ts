/** The window gets to handle input and to draw this often. */
const MAX_BUSY_MS = 2;

/** A timer would wait a second in a tab that is hidden. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Goes through the items in as many tasks as that needs. After long work, what follows gets a task of its own too. */
export async function gradually<T>(items: Iterable<T>, visit: (item: T) => unknown = () => {}): Promise<void> {
  let busySince = performance.now();
  let isLong = false;
  for (const item of items) {
    visit(item);
    if (performance.now() - busySince < MAX_BUSY_MS) continue;
    await nextTask();
    busySince = performance.now();
    isLong = true;
  }
  if (isLong) await nextTask();
}
