import { asShell, shellFaces, shellGeometry, type ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { DisjointSets } from '../../math/disjoint-sets';
import { deriveFace } from '../../shell/face-sources';
import { MAX_MARKED } from '../../shell/inspect/open-seams';
import { boxOfOutlines, defaultJoinTolerance, edgeMiddle, joinOutlines, openEdges } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { storeTopology, type StoredShell } from '../../shell/join/store-topology';
import type { JoinedFaces } from '../../shell/join/types';
import { outlineFace } from '../../shell/outline/face-outline';
import { combineShells, isOpenEdge, renameFaces, subShells, widestTolerance } from '../../shell/topology';
import type { FaceName, Seam, Shell } from '../../shell/types';
import { bezierSetGeometry } from './reshape-shell';

export interface JoinedObject {
  geometry: ShellGeometry;
  /** The objects that it replaces, by their place in the request. */
  sources: number[];
}

/** The document's tolerance counts up to this fraction of the diagonal, so that it cannot swallow a tiny model. */
const LOOSEST_FRACTION = 2e-3;

export interface JoinRequest {
  shells: ShellGeometry[];
  /** The face `top` of any but the first becomes `label/top`. */
  labels: string[];
  /** Open edges this close are joined. Without it, that follows from the size and from how exactly surfaces are built. */
  tolerance?: number;
  documentTolerance: number;
}

/** As `joinWhatMeets`, but refuses if that is nothing. */
export function joinObjects(request: JoinRequest): JoinedObject[] {
  const { objects, joined, tolerance } = join(request);
  if (objects.length > 0) return objects;
  const open = openEdges(joined);
  const one = request.shells.length === 1;
  throw new ModelError(
    open.length > 0
      ? `No edges of ${one ? 'this object' : 'these objects'} meet within ${Number(tolerance.toPrecision(2))}. Move them together, or raise the tolerance.`
      : one
        ? 'This object is closed, so it has no edges to join.'
        : 'These objects are closed, so they have no edges to join. Use Union to merge solids.',
    open.slice(0, MAX_MARKED).map(edgeMiddle),
  );
}

/** One object, oriented alike throughout, for each group of objects in which open edges meet. A group may be of one. */
export const joinWhatMeets = (request: JoinRequest): JoinedObject[] => join(request).objects;

const countOpen = ({ topology }: Shell): number => topology?.edges.filter(isOpenEdge).length ?? 0;
const countClosed = (shell: Shell): number => (shell.topology?.edges.length ?? 0) - countOpen(shell);

function join(request: JoinRequest): { objects: JoinedObject[]; joined: JoinedFaces; tolerance: number } {
  const { shells: geometries } = request;
  const shells = geometries.map((geometry, index) => {
    const shell = storeTopology(asShell(geometry));
    return index === 0 ? shell : withLabel(shell, request.labels[index]);
  });
  const { faces, topology } = combineShells(shells);
  const outlines = faces.map(outlineFace);
  const box = boxOfOutlines(outlines);
  const built = Math.min(request.documentTolerance, LOOSEST_FRACTION * boxDiagonal(box));
  const usual = shells.reduce(
    (widest, shell) => Math.max(widest, widestTolerance(shell.topology)),
    Math.max(defaultJoinTolerance(box), built),
  );
  const tolerance = request.tolerance ?? usual;
  const joined = joinOutlines(outlines, { topology, joinTolerance: tolerance }, { joinOpenEdges: true });

  const owners = shells.flatMap((shell, index) => shell.faces.map(() => index));
  const linked = new DisjointSets(shells.length);
  for (const { uses } of joined.edges) linked.unite(owners[uses[0].face], owners[uses[uses.length - 1].face]);
  const [sourcesOf, facesOf] = [shells.map((): number[] => []), shells.map((): number[] => [])];
  shells.forEach((_, index) => sourcesOf[linked.find(index)].push(index));
  owners.forEach((owner, face) => facesOf[linked.find(owner)].push(face));
  const objects = subShells(orientedShell(joined), facesOf).flatMap((shell, first): JoinedObject[] => {
    const sources = sourcesOf[first];
    if (sources.length === 0 || (sources.length === 1 && countClosed(shell) <= countClosed(shells[first]))) return [];
    const members = sources.map((index) => geometries[index]);
    const geometry = members.every(({ kind }) => kind === 'bezierSet')
      ? { ...bezierSetGeometry(shell), seams: heldSeams(members) }
      : shellGeometry(shell);
    return [{ geometry, sources }];
  });
  return { objects, joined, tolerance };
}

export function withLabel(shell: StoredShell, label: string): StoredShell {
  const derive = <T extends FaceName>(face: T): T => deriveFace(face, (name) => `${label}/${name}`);
  const { topology = shell.topology } = renameFaces(shell, (id) => derive({ id }).id);
  return { ...shell, faces: shell.faces.map(derive), topology };
}

function heldSeams(shells: ShellGeometry[]): Seam[] {
  let first = 0;
  return shells.flatMap((shell) => {
    const shift = ([patch, side]: Seam['first']): Seam['first'] => [first + patch, side];
    const seams =
      shell.kind === 'nurbs'
        ? []
        : shell.seams.map((seam) => ({ ...seam, first: shift(seam.first), second: shift(seam.second) }));
    first += shellFaces(shell).length;
    return seams;
  });
}
