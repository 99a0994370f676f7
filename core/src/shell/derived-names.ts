// The names of faces that are made from other faces.

import type { Vec3 } from '../math/vec3';
import { closestPointOnSurface } from '../spline/surface/closest-point';
import { jointName, originOf, withFaceIds } from './face-ids';
import { deriveFace, heldCells, nameWithSources, sourcesAt } from './face-sources';
import { renameFaces } from './topology';
import type { Face, FaceName, Shell } from './types';

const MAX_COMBINATIONS = 256;

/** Where along an edge to look for sources, the middle first. Odd, so that none falls where two cells meet. */
export const EDGE_FRACTIONS = Array.from({ length: 23 }, (_, i) => ((i + 11.43) % 23) / 23);

export const offsetName = (name: string): string => `offset(${name})`;

/** The same shell with the origins and sources of all its faces renamed. */
export function deriveShell<S extends Shell>(shell: S, rename: (name: string) => string): S {
  const { topology } = renameFaces(shell, (id) => deriveFace({ id }, rename).id);
  const faces = withFaceIds(shell.faces).map((face) => deriveFace(face, rename));
  return { ...shell, faces, ...(topology && { topology }) };
}

/**
 * Names a face that is made along an edge or at a vertex of `faces`, which `points` lie on. It answers to each
 * combination of their sources there, and has their material if they agree on one.
 */
export function nameJoint(kind: string, faces: readonly Face[], points: readonly Vec3[]): FaceName {
  const origins = faces.map(({ id = '' }) => originOf(id));
  const [{ material }] = faces;
  const varies = faces.some((face) => heldCells(face).length > 1);
  const sources = points
    .slice(0, varies ? undefined : 1)
    .flatMap((point) => combinations(faces.map((face) => sourcesNear(face, point))))
    .map((names) => jointName(kind, names));
  const shared = faces.every((face) => face.material === material) ? material : undefined;
  return nameWithSources({ id: jointName(kind, origins), material: shared }, sources);
}

/** The sources at the point of the face's surface that is nearest to a point in space. */
export function sourcesNear(face: Face, point: Vec3): string[] {
  const cells = heldCells(face);
  if (cells.length === 1) return cells[0].names;
  const { u, v } = closestPointOnSurface(face.surface, point);
  return sourcesAt(face, u, v);
}

/** One name from each list, in every way. If those are too many, only all first names and all last ones. */
function combinations(lists: string[][]): string[][] {
  if (lists.reduce((count, { length }) => count * length, 1) > MAX_COMBINATIONS)
    return [lists.map((names) => names[0]), lists.map((names) => names[names.length - 1])];
  return lists.reduce<string[][]>(
    (heads, names) => heads.flatMap((head) => names.map((name) => [...head, name])),
    [[]],
  );
}
