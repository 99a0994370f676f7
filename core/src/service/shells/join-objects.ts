import { shellFaces, shellOfKind, type ShellGeometry } from '../../document/shell-geometry';
import { boxDiagonal } from '../../math/box';
import { DisjointSets } from '../../math/disjoint-sets';
import { ModelError } from '../../errors/model-error';
import { boxOfOutlines, defaultJoinTolerance, joinFaces, openEdges } from '../../shell/join/join-faces';
import { outlineFace } from '../../shell/outline/face-outline';
import { splitIntoShells } from '../../shell/join/split-into-shells';
import { edgeMiddle, MAX_MARKED } from '../../shell/inspect/open-seams';
import type { Seam } from '../../shell/types';

export interface JoinedObject {
  geometry: ShellGeometry;
  /** The objects that it replaces, by their place in the request. */
  sources: number[];
  openEdges: number;
}

/** The document's tolerance counts up to this share of the diagonal, so that it cannot swallow a tiny model. */
const LOOSEST_SHARE = 2e-3;

export interface JoinRequest {
  shells: ShellGeometry[];
  /** Edges this close are joined. Without it, that follows from the size and from how exactly surfaces are built. */
  tolerance?: number;
  documentTolerance: number;
}

/** As `joinWhatMeets`, but refuses if that is nothing. */
export function joinObjects(request: JoinRequest): JoinedObject[] {
  const joined = joinWhatMeets(request);
  if (joined.length > 0) return joined;
  const [faces, tolerance] = [request.shells.flatMap(shellFaces), toleranceFor(request)];
  const loose = openEdges(joinFaces(faces, tolerance));
  throw new ModelError(
    loose.length === 0
      ? 'These objects are closed, so they have no edges to join. Use Union to merge solids.'
      : `No edges of these objects meet within ${Number(tolerance.toPrecision(2))}. Move them together, or raise the tolerance.`,
    loose.slice(0, MAX_MARKED).map((edge) => edgeMiddle(faces, edge.uses[0])),
  );
}

function toleranceFor({ shells, tolerance, documentTolerance }: JoinRequest): number {
  const box = boxOfOutlines(shells.flatMap(shellFaces).map(outlineFace));
  const built = Math.min(documentTolerance, LOOSEST_SHARE * boxDiagonal(box));
  return (
    tolerance ?? Math.max(defaultJoinTolerance(box), built, ...shells.map(({ joinTolerance }) => joinTolerance ?? 0))
  );
}

/** Makes one object, oriented alike throughout, of each group of two or more objects whose edges meet. */
export function joinWhatMeets(request: JoinRequest): JoinedObject[] {
  const { shells } = request;
  const faces = shells.flatMap(shellFaces);
  const owners = shells.flatMap((shell, index) => shellFaces(shell).map(() => index));
  const tolerance = toleranceFor(request);
  const connected = splitIntoShells(faces, tolerance);
  const linked = new DisjointSets(shells.length);
  const oriented = faces.slice();
  for (const shell of connected) {
    shell.indices.forEach((face, i) => {
      linked.unite(owners[face], owners[shell.indices[0]]);
      oriented[face] = shell.faces[i];
    });
  }
  const groups = [...shells.keys()].map((first) => [...shells.keys()].filter((index) => linked.find(index) === first));
  const joined = groups.filter((sources) => sources.length > 1);
  return joined.map((sources) => {
    const belongs = (face: number): boolean => linked.find(owners[face]) === sources[0];
    const members = oriented.filter((_, face) => belongs(face));
    const needsTolerance = connected.some(
      ({ indices, joinTolerance }) => belongs(indices[0]) && joinTolerance !== undefined,
    );
    const kind = sources.every((index) => shells[index].kind === 'bezierSet') ? 'bezierSet' : 'nurbs';
    const geometry = shellOfKind(kind, members, needsTolerance ? tolerance : undefined);
    if (geometry.kind === 'bezierSet') geometry.seams = heldSeams(sources.map((index) => shells[index]));
    return { geometry, sources, openEdges: openEdges(joinFaces(members, geometry.joinTolerance)).length };
  });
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
