import type { OpenCascadeInstance } from 'replicad-opencascadejs';
import { messageOf, ModelError } from '../../math/model-error';
import { Session } from './session';

/** Some memory cannot be freed (see `Session.close`), so an instance that has grown past this is dropped whole. */
const MOST_BYTES_KEPT = 256 * 2 ** 20;

let loading: Promise<OpenCascadeInstance> | undefined;
const printed: string[] = [];

/** Its loader looks for replicad_single.wasm beside itself, on disk or over HTTP. */
async function load(): Promise<OpenCascadeInstance> {
  const print = (line: string): void => void printed.push(line);
  try {
    return await (await import('replicad-opencascadejs')).default({ print, printErr: print });
  } catch (error) {
    loading = undefined;
    throw new ModelError(`Open CASCADE could not be loaded: ${messageOf(error)}`);
  }
}

/**
 * Loads Open CASCADE on first use, runs the work and frees what it made. If Open CASCADE itself
 * throws or crashes, the error is the one that `failure` gives.
 */
export async function withOpenCascade<T>(work: (session: Session) => T, failure: () => ModelError): Promise<T> {
  const oc = await (loading ??= load());
  printed.length = 0;
  const session = new Session(oc, printed);
  let sound = true;
  try {
    return work(session);
  } catch (error) {
    sound = error instanceof ModelError;
    throw comesFromWebAssembly(error) ? failure() : error;
  } finally {
    if (sound && heapBytes(oc) <= MOST_BYTES_KEPT) session.close();
    else loading = undefined;
  }
}

/** A C++ exception is no `Error`. A crash is a RuntimeError, or a RangeError where the stack ran out. */
function comesFromWebAssembly(error: unknown): boolean {
  return !(error instanceof Error) || error.name === 'RuntimeError' || error instanceof RangeError;
}

const heapBytes = (oc: OpenCascadeInstance): number => (oc.wasmMemory as { buffer: ArrayBuffer }).buffer.byteLength;
