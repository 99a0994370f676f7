import { ModelError } from '../../errors/model-error';
import { boxDiagonal } from '../../math/box';
import { curveEnd, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { edgeCurve } from '../edges';
import { boxOfNets } from '../face';
import { faceArea } from '../measure';
import type { Shell } from '../types';
import type { Projection } from './flatten';
import { findGrazingRuns, traceGrazingRun } from './grazing-curves';
import { CutShell, type Subface } from './parts';
import { projectCurves } from './project-curves';

export interface CutOptions {
  projection: Projection;
  /** Curves that stop this short of each other or of an edge still cut. */
  tolerance: number;
}

/** Cuts faces wherever the curves land on them, and refuses curves that cut nothing off. */
export function cutByCurves(shell: Shell, curves: NurbsCurve[], options: CutOptions): CutShell {
  const surfaces = shell.faces.map(({ surface }) => surface);
  const { projection, tolerance } = options;
  const grazing = findGrazingRuns(surfaces, curves, projection, tolerance);
  const crossing = curves.filter((_, index) => grazing.every(({ indices }) => !indices.includes(index)));
  const landed = [
    ...(crossing.length > 0 ? [projectCurves(surfaces, crossing, projection, tolerance)] : []),
    ...grazing.map((run) => traceGrazingRun(surfaces, run, tolerance)),
  ];
  const cutters = surfaces.map((_, i) => landed.flatMap((each) => each[i]));
  const cut = new CutShell(shell, cutters);
  if (cut.parts.length > 1 && cut.subfaces.some(({ cuts }) => cuts.includes(true))) {
    refuseSpecks(cut, tolerance);
    return cut;
  }
  const open = curves.filter((curve) => !isCurveClosed(curve, tolerance));
  if (open.length > 0 && cutters.some((own) => own.length > 0)) {
    throw new ModelError(
      'The curves cut nothing off. Close them, or extend their marked ends past the edges of the surface.',
      open.flatMap((curve) => [curveStart(curve), curveEnd(curve)]),
    );
  }
  throw new ModelError(
    'The curves do not divide the surface when projected this way. Move them, or choose another direction.',
    curves.map(curveStart),
  );
}

/** Curves that follow the outline of a surface land on it only here and there, and cut off specks that pass for parts. */
function refuseSpecks({ parts, faces }: CutShell, tolerance: number): void {
  const least = Math.min(tolerance, 1e-3 * boxDiagonal(boxOfNets(faces))) ** 2;
  const isSpeck = ({ face, cell }: Subface): boolean => cell !== undefined && Math.abs(faceArea(face)) < least;
  const specks = parts.filter((part) => part.every(isSpeck));
  if (parts.length - specks.length > 1) return;
  throw new ModelError(
    'The curves only graze the surface, and cut nothing off but a speck. Move them onto it, or use Split by Plane.',
    specks.map(([{ face }]) => curveStart(edgeCurve(face, 0))),
  );
}
