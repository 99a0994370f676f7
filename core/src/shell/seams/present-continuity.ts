import { angleBetween, pointAt, scale } from '../../math/vec3';
import type { Continuity } from '../../spline/types';
import { bezierSetFaces } from '../bezier-set';
import { crossSection, type CrossSection } from '../inspect/cross-section';
import type { BezierSet, Seam } from '../types';
import { sidePoints, type SeamSides } from './find-seams';
import { equationHolds, seamEquations } from './seam-equations';

/** Files round their coordinates, so a seam that was designed smooth is only nearly so. */
const ROUNDING = 1e-5;

/** The highest continuity that a seam has now, whatever it is held at. */
export function presentContinuity(set: BezierSet, seam: SeamSides): Continuity {
  const holds = (continuity: Continuity): boolean | undefined =>
    seamEquations(set, seam, continuity)?.every((each) =>
      equationHolds(each, (point) => pointAt(set.points, point), ROUNDING),
    );
  if (holds('C1')) return holds('C2') ? 'C2' : 'C1';

  const [first, second] = [seam.first, seam.second].map(([patch, side]) => sidePoints(set.patches[patch], side).join());
  // A face's edges 2 and 3 run against their parameter.
  const section = ([patch, side]: Seam['first'], t: number): CrossSection =>
    crossSection(
      { face: { surface: bezierSetFaces(set)[patch].surface, loops: [] }, edge: side },
      side < 2 ? t : 1 - t,
    );
  const tangent = [0.03, 0.2, 0.35, 0.5, 0.65, 0.8, 0.97].every((t) => {
    const [a, b] = [section(seam.first, t), section(seam.second, first === second ? t : 1 - t)];
    return angleBetween(a.outwards, scale(b.outwards, -1)) < 10 * ROUNDING;
  });
  return tangent ? 'G1' : 'C0';
}
