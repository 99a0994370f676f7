import type { OpenCascadeInstance } from 'replicad-opencascadejs';
import { messageOf, ModelError } from '../../errors/model-error';
import { Session } from './session';

/** Some memory cannot be freed (see `Session.close`), so an instance that has grown past this is dropped whole. */
const MAX_BYTES_KEPT = 256 * 2 ** 20;

let loading: Promise<OpenCascadeInstance> | undefined;

/** Its loader looks for replicad_single.wasm beside itself, on disk or over HTTP. */
async function load(): Promise<OpenCascadeInstance> {
  // Its reports would land among the command line's own output.
  const print = (): void => {};
  try {
    return await (await import('replicad-opencascadejs')).default({ print, printErr: print });
  } catch (error) {
    loading = undefined;
    throw new ModelError(`Open CASCADE could not be loaded: ${messageOf(error)}`);
  }
}

/**
 * Loads Open CASCADE on first use, runs the work and frees what it made. If Open CASCADE itself
 * throws or crashes, `otherwise` gives the result or the error.
 */
export async function withOpenCascade<T>(work: (session: Session) => T, otherwise: () => T): Promise<T> {
  const oc = await (loading ??= load());
  const session = new Session(oc);
  let sound = true;
  try {
    return work(session);
  } catch (error) {
    sound = error instanceof ModelError;
    if (!comesFromWebAssembly(error)) throw error;
    return otherwise();
  } finally {
    if (sound && heapBytes(oc) <= MAX_BYTES_KEPT) session.close();
    else loading = undefined;
  }
}

/** A C++ exception is no `Error`. A crash is a RuntimeError, or a RangeError where the stack ran out. */
function comesFromWebAssembly(error: unknown): boolean {
  return !(error instanceof Error) || error.name === 'RuntimeError' || error instanceof RangeError;
}

const heapBytes = (oc: OpenCascadeInstance): number => (oc.wasmMemory as { buffer: ArrayBuffer }).buffer.byteLength;
