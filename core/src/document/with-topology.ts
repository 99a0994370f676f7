import { ModelError } from '../errors/model-error';
import { sameData } from '../math/same-data';
import { storeTopology, withTopology, type StoredShell } from '../shell/join/store-topology';
import type { Trims } from '../shell/types';
import { adoptSteps } from './construction/adopt';
import { asShell, isShell, shellFaces, withFacesOf, type ShellGeometry } from './shell-geometry';
import type { Geometry, Id, ModelDocument } from './types';

/** The document with ids, topology and the hashes of its results wherever those are missing. What has them stays the very same. */
export function completeDocument(document: ModelDocument): ModelDocument {
  const objects = Object.entries(document.objects).map(([id, object]) => [id, completeGeometry(object)] as const);
  const isComplete = objects.every(([id, object]) => object === document.objects[id]);
  return adoptSteps(isComplete ? document : { ...document, objects: Object.fromEntries(objects) });
}

/** Runs last in an edit's step, so that no tool has to think of it. */
export function completeEdited(
  draft: ModelDocument,
  { before, document, touched }: { before: ModelDocument; document: ModelDocument; touched: ReadonlySet<Id> },
): void {
  for (const id of touched) {
    if (!(id in document.objects)) continue;
    const completed = completeGeometry(document.objects[id], before.objects[id]);
    if (completed !== document.objects[id]) draft.objects[id] = completed;
  }
}

const trimsIn = (geometry: ShellGeometry): Trims[] => (geometry.kind === 'nurbs' ? geometry.faces : geometry.patches);

/** `before` is what an edit made it from. */
export function completeGeometry<G extends Geometry>(object: G, before?: Geometry): G {
  if (!isShell(object)) return object;
  const keptTopology = isShell(before) && object.topology !== undefined && object.topology === before.topology;
  if (keptTopology && haveSameTrims(trimsIn(before), trimsIn(object))) return object;
  // A topology that was left as it was knows nothing of the new trims, which may close what it has as open.
  const shell = attempt(() =>
    keptTopology ? storeTopology(asShell(object), { joinOpenEdges: true }) : withTopology(asShell(object)),
  );
  if (!shell) return object;
  const sameFaces = shell.faces.every((face, i) => face === shellFaces(object)[i]);
  if (sameFaces && object.joinTolerance === undefined && sameData(shell.topology, object.topology)) return object;
  const { joinTolerance, ...rest } = object;
  return { ...rest, ...(sameFaces ? { topology: shell.topology } : withFacesOf(object, shell)) } as G;
}

const haveSameTrims = (a: Trims[], b: Trims[]): boolean =>
  a === b || (a.length === b.length && a.every(({ id, loops }, i) => id === b[i].id && loops === b[i].loops));

/** Faces too malformed to join stay loose, and must not keep the rest of a document from opening or saving. */
function attempt(join: () => StoredShell): StoredShell | undefined {
  try {
    return join();
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}
