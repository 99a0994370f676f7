import { asShell, shellFaces, type ShellGeometry } from '../../document/shell-geometry';
import { ModelError } from '../../errors/model-error';
import { measureFaces } from '../../shell/measure';
import { cutByCurves, type CutOptions } from '../../shell/trim/cut-by-curves';
import type { CutShell } from '../../shell/trim/parts';
import { untrimAtEdges } from '../../shell/trim/untrim';
import type { Face } from '../../shell/types';
import type { NurbsCurve } from '../../spline/types';
import { retrimShell } from '../shells/reshape-shell';

/** The same request always gives the same parts in the same order, so the core need not remember a cut. */
export interface CutRequest extends CutOptions {
  shells: ShellGeometry[];
  curves: NurbsCurve[];
}

/** Nothing for an object that the curves miss, as long as they divide another. */
function cutEach({ shells, curves, ...options }: CutRequest): (CutShell | undefined)[] {
  const refusals: ModelError[] = [];
  const cuts = shells.map((shell) => {
    try {
      return cutByCurves(asShell(shell), curves, options);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusals.push(error);
      return undefined;
    }
  });
  if (refusals.length === shells.length) throw refusals[0];
  return cuts;
}

export const trimHandlers = {
  /** Per object, the faces of each of its parts. */
  cutParts(request: CutRequest): Face[][][] {
    return cutEach(request).map((cut) => cut?.parts.map((part) => part.map(({ face }) => face)) ?? []);
  },

  /** Each object without the parts listed for it. */
  removeParts({ removed, ...request }: CutRequest & { removed: number[][] }): ShellGeometry[] {
    return cutEach(request).map((cut, i) =>
      cut ? retrimShell(request.shells[i], cut.remove(removed[i])) : request.shells[i],
    );
  },

  /** Per object, its parts as objects, the largest first. */
  splitShells(request: CutRequest): ShellGeometry[][] {
    return cutEach(request).map((cut, i) =>
      (cut?.parts.map((part) => retrimShell(request.shells[i], cut.keep(part))) ?? [])
        .map((part) => ({ part, area: measureFaces(shellFaces(part)).area }))
        .sort((a, b) => b.area - a.area)
        .map(({ part }) => part),
    );
  },

  untrimEdges({ shell, edges }: { shell: ShellGeometry; edges: [face: number, edge: number][] }): ShellGeometry {
    return retrimShell(shell, untrimAtEdges(asShell(shell), edges));
  },
};
