import { memoize } from '../math/memoize';
import { bezierSetFaces, facesToBezierSet, retrimBezierSet } from '../shell/bezier-set';
import { findSeams, seamKey } from '../shell/seams/find-seams';
import type { Face } from '../shell/types';
import type { BezierSetGeometry, Geometry, NurbsGeometry } from './types';

/** The kinds that are made of trimmed faces. */
export type ShellGeometry = NurbsGeometry | BezierSetGeometry;

export const SHELL_KINDS: ShellGeometry['kind'][] = ['nurbs', 'bezierSet'];

export function isShell<G extends Geometry>(geometry: G | undefined): geometry is G & ShellGeometry {
  return geometry?.kind === 'nurbs' || geometry?.kind === 'bezierSet';
}

export const shellFaces = (shell: ShellGeometry): Face[] =>
  shell.kind === 'nurbs' ? shell.faces : bezierSetFaces(shell);

/** None for curves and polygons. */
export const trimmedFaces = memoize((geometry: Geometry): Face[] => (isShell(geometry) ? shellFaces(geometry) : []));

const toleranceOf = ({ joinTolerance }: Pick<ShellGeometry, 'joinTolerance'>): Pick<ShellGeometry, 'joinTolerance'> =>
  joinTolerance === undefined ? {} : { joinTolerance };

export function shellOfKind(kind: ShellGeometry['kind'], faces: Face[], joinTolerance?: number): ShellGeometry {
  const tolerance = toleranceOf({ joinTolerance });
  return kind === 'nurbs' ? { kind, faces, ...tolerance } : { kind, ...facesToBezierSet(faces), ...tolerance };
}

/** The same surfaces with other trims or sides, one entry per face. A face that gets nothing is left out. */
export function retrimShell(shell: ShellGeometry, faces: (Face | undefined)[]): ShellGeometry {
  if (shell.kind === 'nurbs')
    return shellOfKind(
      'nurbs',
      faces.filter((face) => face !== undefined),
      shell.joinTolerance,
    );
  const { points, patches, seams } = retrimBezierSet(shell, faces);
  return { kind: 'bezierSet', points, patches, seams, ...toleranceOf(shell) };
}

/** The same kind of object on other surfaces. A Bézier set goes on holding the seams that it still has. */
export function reshapeShell(shell: ShellGeometry, faces: Face[]): ShellGeometry {
  const next = shellOfKind(shell.kind, faces, shell.joinTolerance);
  if (shell.kind === 'nurbs' || next.kind === 'nurbs') return next;
  const remaining = new Set(findSeams(next.patches).map(seamKey));
  return { ...next, seams: shell.seams.filter((seam) => remaining.has(seamKey(seam))) };
}
