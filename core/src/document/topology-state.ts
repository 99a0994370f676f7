import type { Trims } from '../shell/types';
import { isShell, type ShellGeometry } from './shell-geometry';
import type { Geometry } from './types';

const trimsIn = (geometry: ShellGeometry): Trims[] => (geometry.kind === 'nurbs' ? geometry.faces : geometry.patches);

const haveSameTrims = (a: Trims[], b: Trims[]): boolean =>
  a === b || (a.length === b.length && a.every(({ id, loops }, i) => id === b[i].id && loops === b[i].loops));

/** What an edit did to a shell's topology: `kept` it with the trims, left it `outdated` by new trims, or `replaced` it. */
export function topologyAfterEdit(shell: ShellGeometry, before?: Geometry): 'kept' | 'outdated' | 'replaced' {
  if (!isShell(before) || shell.topology === undefined || shell.topology !== before.topology) return 'replaced';
  return haveSameTrims(trimsIn(before), trimsIn(shell)) ? 'kept' : 'outdated';
}
