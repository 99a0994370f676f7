import { dot, mean, type Vec3 } from '../../math/vec3';
import { evenBreaks, spanIntervals } from '../knots/knot-vector';
import { surfaceDerivatives, surfaceDomain } from '../surface/evaluate';
import type { NurbsSurface } from '../types';

/** A place where part of a swept profile runs backwards, as inside a bend that is tighter than the profile is wide. */
export function findFold(swept: NurbsSurface): Vec3 | undefined {
  const across = evenBreaks(12, surfaceDomain(swept).u);
  for (const [start, end] of spanIntervals(swept.degreeV, swept.knotsV)) {
    const jets = across.map((u) => surfaceDerivatives(swept, u, (start + end) / 2));
    const heading = mean(jets.map(({ dv }) => dv));
    const backwards = jets.find(({ dv }) => dot(dv, heading) < -0.05 * dot(heading, heading));
    if (backwards) return backwards.point;
  }
  return undefined;
}
