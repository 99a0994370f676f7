import { messageOf, ModelError } from '../../errors/model-error';
import type { Rhino } from './api';

/** Small handles are never freed, so an instance is dropped whole once it has seen this much of files. */
const MAX_BYTES_SEEN = 16 * 2 ** 20;

let loading: Promise<Rhino> | undefined;
let bytesSeen = 0;

/** Its loader looks for rhino3dm.wasm beside itself, on disk or over HTTP. */
async function load(): Promise<Rhino> {
  const print = (): void => {};
  bytesSeen = 0;
  try {
    return (await (await import('rhino3dm')).default({ print, printErr: print })) as unknown as Rhino;
  } catch (error) {
    loading = undefined;
    throw new ModelError(`The library for Rhino files could not be loaded: ${messageOf(error)}`);
  }
}

/** Loads rhino3dm on first use and runs the work, which gives the size of its file. A crash is refused with `failure`. */
export async function withRhino(work: (rhino: Rhino) => number, failure: string): Promise<void> {
  const rhino = await (loading ??= load());
  try {
    bytesSeen += work(rhino);
    if (bytesSeen > MAX_BYTES_SEEN) loading = undefined;
  } catch (error) {
    loading = undefined;
    // A C++ exception is no `Error`. A crash is a RuntimeError, or a RangeError where stack or memory ran out.
    const crashed = !(error instanceof Error) || ['RuntimeError', 'RangeError', 'BindingError'].includes(error.name);
    throw crashed ? new ModelError(failure) : error;
  }
}
