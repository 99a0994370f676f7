/** Quitting waits for these. */
export const pendingWrites = new Set<Promise<unknown>>();

/** Runs disk work in the order asked, whether or not earlier work failed. */
export class WriteQueue {
  private last: Promise<unknown> = Promise.resolve();

  add<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work);
    const settled = result.catch(() => undefined).then((): boolean => pendingWrites.delete(settled));
    pendingWrites.add((this.last = settled));
    return result;
  }
}
