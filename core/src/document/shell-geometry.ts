import { ModelError } from '../errors/model-error';
import { memoize } from '../math/memoize';
import { bezierSetFaces, retrimBezierSet } from '../shell/bezier-set';
import type { FaceEdge } from '../shell/edges';
import { isOpenEdge, joinsOf, subShells } from '../shell/topology';
import type { Face, Shell } from '../shell/types';
import type { BezierSetGeometry, Geometry, NurbsGeometry } from './types';

/** The kinds that are made of trimmed faces. */
export type ShellGeometry = NurbsGeometry | BezierSetGeometry;

export const SHELL_KINDS: ShellGeometry['kind'][] = ['nurbs', 'bezierSet'];

export function isShell<G extends Geometry>(geometry: G | undefined): geometry is G & ShellGeometry {
  return geometry?.kind === 'nurbs' || geometry?.kind === 'bezierSet';
}

/** It has faces and no open edge. */
export const isSolid = memoize(
  (geometry: Geometry): boolean => isShell(geometry) && geometry.topology?.edges.some(isOpenEdge) === false,
);

export const shellFaces = (geometry: ShellGeometry): Face[] =>
  geometry.kind === 'nurbs' ? geometry.faces : bezierSetFaces(geometry);

/** The edge that a selection names by its face and its place among that face's boundary curves. */
export function faceEdgeOf(object: Geometry, [index, edge]: [number, number]): FaceEdge {
  const face = isShell(object) ? shellFaces(object).at(index) : undefined;
  if (!face) throw new ModelError('That edge no longer exists. Select it again.');
  return { face, edge };
}

/** Both kinds as the same thing: faces, and how they meet. */
export const asShell = (geometry: ShellGeometry): Shell => ({ faces: shellFaces(geometry), ...joinsOf(geometry) });

export const shellGeometry = (shell: Shell): NurbsGeometry => ({
  kind: 'nurbs',
  faces: shell.faces,
  ...joinsOf(shell),
});

/** None for curves and polygons. */
export const trimmedFaces = memoize((geometry: Geometry): Face[] => (isShell(geometry) ? shellFaces(geometry) : []));

/**
 * The same kind of object with the faces and joins of `shell`. Those lie on the object's own surfaces, in order:
 * on the ones that `isKept` accepts, by default all.
 */
export function withFacesOf(
  geometry: ShellGeometry,
  shell: Shell,
  isKept: (face: number) => boolean = () => true,
): ShellGeometry {
  if (geometry.kind === 'nurbs') return shellGeometry(shell);
  let next = 0;
  const faces = geometry.patches.map((_, patch) => (isKept(patch) ? shell.faces[next++] : undefined));
  const { points, patches, seams } = retrimBezierSet(geometry, faces);
  return { kind: 'bezierSet', points, patches, seams, ...joinsOf(shell) };
}

/** One object for each ascending list of faces. */
export function separateFaces(geometry: ShellGeometry, groups: number[][]): ShellGeometry[] {
  return subShells(asShell(geometry), groups).map((part, i) => {
    const members = new Set(groups[i]);
    return withFacesOf(geometry, part, (face) => members.has(face));
  });
}
