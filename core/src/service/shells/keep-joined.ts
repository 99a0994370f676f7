import { retrimShell, shellFaces, type ShellGeometry } from '../../document/shell-geometry';
import { outlineFace } from '../../shell/outline/face-outline';
import { boxOfOutlines, defaultJoinTolerance, joinFaces } from '../../shell/join/join-faces';
import type { Face } from '../../shell/types';

const ownTolerance = (faces: Face[]): number => defaultJoinTolerance(boxOfOutlines(faces.map(outlineFace)));

export const joinToleranceOf = (shell: ShellGeometry): number => shell.joinTolerance ?? ownTolerance(shellFaces(shell));

/** A part of a shell. It is smaller and so has a finer default tolerance, but keeps the whole's if its gaps need that. */
export function partOfShell(shell: ShellGeometry, kept: (Face | undefined)[]): ShellGeometry {
  const part = retrimShell(shell, kept);
  const [faces, joinTolerance] = [shellFaces(part), joinToleranceOf(shell)];
  const safe = 0.6 * ownTolerance(faces);
  return joinFaces(faces, joinTolerance).edges.some(({ gap }) => gap > safe) ? { ...part, joinTolerance } : part;
}
