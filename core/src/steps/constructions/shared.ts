import { shellGeometry } from '../../document/shell-geometry';
import { capEnds, smoothFaces } from '../../shell/construct/faces';
import { outwardness } from '../../shell/construct/outwardness';
import { bordersOf, patchFaces } from '../../shell/construct/patch-faces';
import { flipFace } from '../../shell/face';
import type { Face } from '../../shell/types';
import type { BuiltPatches, BuiltSurface } from '../../spline/construct/types';
import { curveSize, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { concatenateCurves } from '../../spline/curve/join';
import { withKeptSides } from '../kept-sides';
import { toggle } from '../options';
import type { Built, StepContext } from '../step';

export const CAP = toggle('Cap', false);

const NO_CLOSED_END = 'The ends are open curves, so nothing was capped. The Cap command can close the whole surface.';

/** One object that faces outwards. */
export function fromFaces(faces: Face[], deviation = 0): Built {
  return { parts: [shellGeometry({ faces: outwardness(faces) < 0 ? faces.map(flipFace) : faces })], deviation };
}

export const fromSurface = ({ surface, deviation }: BuiltSurface): Built => fromFaces(smoothFaces(surface), deviation);

/** `names` has one for each strip. */
export function fromPatches(
  { patches, deviation }: BuiltPatches,
  cap: boolean,
  { inputs, tolerance }: Pick<StepContext, 'inputs' | 'tolerance'>,
  names: string[],
): Built {
  const borders = cap ? bordersOf(patches) : [];
  const caps = borders.flatMap(({ ends, fixed }) => capEnds(ends, fixed, tolerance));
  const built = fromFaces([...withKeptSides(patchFaces(patches, names), inputs), ...caps], deviation);
  const rims = borders.flatMap(({ ends }) => ends.map(concatenateCurves)).filter((rim) => curveSize(rim) > tolerance);
  if (!cap || rims.some((rim) => isCurveClosed(rim, tolerance))) return built;
  return { ...built, warnings: [{ message: NO_CLOSED_END, places: rims.map(curveStart) }] };
}
