import { ModelError } from '../errors/model-error';
import { sameData } from '../math/same-data';
import { storeTopology, withTopology, type StoredShell } from '../shell/join/store-topology';
import { adoptSteps } from './construction/adopt';
import { asShell, isShell, shellFaces, withFacesOf, type ShellGeometry } from './shell-geometry';
import { topologyAfterEdit } from './topology-state';
import type { Geometry, ModelDocument } from './types';

/** The document with ids, topology and the hashes of its results wherever those are missing. What has them stays the very same. */
export function completeDocument(document: ModelDocument): ModelDocument {
  const objects = Object.entries(document.objects).map(([id, object]) => [id, completeGeometry(object)] as const);
  const isComplete = objects.every(([id, object]) => object === document.objects[id]);
  return adoptSteps(isComplete ? document : { ...document, objects: Object.fromEntries(objects) });
}

/** `before` is what an edit made it from. */
export function completeGeometry<G extends Geometry>(object: G, before?: Geometry): G {
  if (!isShell(object)) return object;
  const state = topologyAfterEdit(object, before);
  return state === 'kept' ? object : completeShell(object, state === 'outdated');
}

/** `retrimmed` says that the trims have changed since its topology was stored. */
export function completeShell<G extends ShellGeometry>(object: G, retrimmed: boolean): G {
  // A topology that was left as it was knows nothing of the new trims, which may close what it has as open.
  const shell = attempt(() =>
    retrimmed ? storeTopology(asShell(object), { joinOpenEdges: true }) : withTopology(asShell(object)),
  );
  if (!shell) return object;
  const sameFaces = shell.faces.every((face, i) => face === shellFaces(object)[i]);
  if (sameFaces && object.joinTolerance === undefined && sameData(shell.topology, object.topology)) return object;
  const { joinTolerance, ...rest } = object;
  return { ...rest, ...(sameFaces ? { topology: shell.topology } : withFacesOf(object, shell)) } as G;
}

/** Faces too malformed to join stay loose, and must not keep the rest of a document from opening or saving. */
function attempt(join: () => StoredShell): StoredShell | undefined {
  try {
    return join();
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
