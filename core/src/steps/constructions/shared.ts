import { shellGeometry } from '../../document/shell-geometry';
import { capFaces, smoothFaces, type Profile } from '../../shell/construct/faces';
import { outwardness } from '../../shell/construct/outwardness';
import { flipFace } from '../../shell/face';
import { isCollapsed, sideCurve, SIDES } from '../../shell/sides';
import type { Face } from '../../shell/types';
import type { BuiltSurface } from '../../spline/construct/types';
import { curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { toggle } from '../options';
import type { Built } from '../step';

export const CAP = toggle('Cap', false);

const NO_CLOSED_END = 'The ends are open curves, so nothing was capped. The Cap command can close the whole surface.';

/** One object that faces outwards. */
export function fromFaces(faces: Face[], deviation = 0): Built {
  return { parts: [shellGeometry({ faces: outwardness(faces) < 0 ? faces.map(flipFace) : faces })], deviation };
}

export function fromSurface(
  { surface, deviation }: BuiltSurface,
  cap: boolean,
  tolerance: number,
  profile?: Profile,
): Built {
  const built = fromFaces([...smoothFaces(surface, profile), ...(cap ? capFaces(surface, tolerance) : [])], deviation);
  const borders = cap
    ? SIDES.filter((side) => !isCollapsed(surface, side)).map((side) => sideCurve(surface, side))
    : [];
  if (!cap || borders.some((border) => isCurveClosed(border, tolerance))) return built;
  return { ...built, warnings: [{ message: NO_CLOSED_END, places: borders.map(curveStart) }] };
}
