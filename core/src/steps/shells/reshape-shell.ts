import { asShell, shellFaces, shellGeometry, withFacesOf, type ShellGeometry } from '../../document/shell-geometry';
import type { BezierSetGeometry } from '../../document/types';
import { joinDerived } from '../../shell/join/derive-shell';
import { storedShell } from '../../shell/join/store-topology';
import { toBezierSet } from '../../shell/join/to-bezier-set';
import { findSeams, seamKey } from '../../shell/seams/find-seams';
import type { Face, Shell } from '../../shell/types';

export const bezierSetGeometry = (shell: Shell): BezierSetGeometry => ({ kind: 'bezierSet', ...toBezierSet(shell) });

/** The same surfaces with other trims, one entry per face. A face that gets nothing is left out. */
export function retrimShell(geometry: ShellGeometry, faces: (Face | undefined)[]): ShellGeometry {
  const parts = shellFaces(geometry).map((_, index) => faces.slice(index, index + 1).filter((face) => !!face));
  const shell = storedShell(joinDerived(asShell(geometry), parts));
  return withFacesOf(geometry, shell, (index) => parts[index].length > 0);
}

/** The same kind of object on other surfaces. A Bézier set goes on holding the seams that it still has. */
export function reshapeShell(geometry: ShellGeometry, shell: Shell): ShellGeometry {
  if (geometry.kind === 'nurbs') return shellGeometry(shell);
  const next = bezierSetGeometry(shell);
  const remaining = new Set(findSeams(next.patches).map(seamKey));
  return { ...next, seams: geometry.seams.filter((seam) => remaining.has(seamKey(seam))) };
}
