import { shellGeometry } from '../../document/shell-geometry';
import { capFaces, smoothFaces, type Profile } from '../../shell/construct/faces';
import { outwardness } from '../../shell/construct/outwardness';
import { flipFace } from '../../shell/face';
import type { Face } from '../../shell/types';
import type { BuiltSurface } from '../../spline/construct/types';
import { toggle } from '../options';
import type { Built } from '../step';

export const CAP = toggle('Cap', false);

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
  return fromFaces([...smoothFaces(surface, profile), ...(cap ? capFaces(surface, tolerance) : [])], deviation);
}
