import { bezierFaces } from '../bezier-faces';
import { sharePoints } from '../bezier-set';
import type { BezierSet, Shell, ShellTopology } from '../types';
import { joinDerived } from './derive-shell';
import { storedShell } from './store-topology';

/** The same shape, trims and joins, as Bézier patches. */
export function toBezierSet(shell: Shell): BezierSet & { topology: ShellTopology } {
  const { faces, topology } = storedShell(joinDerived(shell, shell.faces.map(bezierFaces)));
  return { ...sharePoints(faces), topology };
}
