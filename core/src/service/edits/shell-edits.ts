import { withCoincident, withMoves, type PointMoves } from '../../document/move-points';
import { shellFaces, type ShellGeometry } from '../../document/shell-geometry';
import { raiseShellDegree } from '../../document/splines/raise-degree';
import { completeGeometry } from '../../document/with-topology';
import { trimsOf } from '../../shell/face';
import { moveBezierSetPoints } from '../../shell/seam-continuity';
import { cutWithLoop, withEditedLoops } from '../../shell/trim/edit-loops';
import type { Face, TrimLoop, Trims } from '../../shell/types';

function withTrimsOf(shell: ShellGeometry, index: number, face: Face): ShellGeometry {
  const { loops, embedded } = trimsOf(face);
  const retrim = <T extends Trims>(all: T[]): T[] => {
    const { embedded: former, ...rest } = all[index];
    return all.with(index, { ...rest, loops, ...(embedded && { embedded }) } as T);
  };
  return shell.kind === 'nurbs'
    ? { ...shell, faces: retrim(shell.faces) }
    : { ...shell, patches: retrim(shell.patches) };
}

/** Each gives the shell with its topology stored. */
export const SHELL_EDITS = {
  /** A `preview` is only drawn, so it is spared the joining. */
  setLoops(shell: ShellGeometry, { face, loops, preview }: { face: number; loops: TrimLoop[]; preview?: boolean }) {
    const edited = withTrimsOf(shell, face, withEditedLoops(shellFaces(shell)[face], loops));
    return preview ? edited : completeGeometry(edited, shell);
  },

  cutWithLoop: (shell: ShellGeometry, { face, loop }: { face: number; loop: TrimLoop }) =>
    completeGeometry(withTrimsOf(shell, face, cutWithLoop(shellFaces(shell)[face], loop)), shell),

  raiseDegree: (shell: ShellGeometry, { degreeU, degreeV }: { degreeU: number; degreeV: number }) =>
    completeGeometry(raiseShellDegree(shell, degreeU, degreeV), shell),

  /** Other points follow, so that the held seams keep their continuity. */
  moveWithSeams(set: ShellGeometry, { moves }: { moves: PointMoves }): ShellGeometry {
    if (set.kind !== 'bezierSet') throw new Error('Only a Bézier set holds seams.');
    return { ...set, points: withMoves(set.points, moveBezierSetPoints(set, withCoincident(set.points, moves))) };
  },
};
