import { angleBetween, cross, length, normalize } from '../../math/vec3';
import { curveSize, curveTangent } from '../curve/evaluate';
import { KINK_ANGLE } from '../kink-angles';
import { breakpoints, evenBreaks, multiplicity } from '../knots/knot-vector';
import { subSpline } from '../knots/range';
import { otherDirection, splineToSurface, surfaceBasis, surfaceToSpline } from '../knots/spline';
import type { Direction, NurbsSurface } from '../types';
import { surfaceDerivatives, surfaceDomain } from './evaluate';
import { isocurve } from './split';

/** The knots of one direction across which the normal jumps. */
function creaseKnots(surface: NurbsSurface, direction: Direction): number[] {
  const { degree, knots } = surfaceBasis(surface, direction);
  const candidates = breakpoints(degree, knots)
    .slice(1, -1)
    .filter((t) => multiplicity(knots, t) >= degree);
  if (candidates.length === 0) return [];
  const other = otherDirection(direction);
  const samples = evenBreaks(7, surfaceDomain(surface)[other])
    .map((at) => ({ at, curve: isocurve(surface, other, at) }))
    .filter(({ curve }) => curveSize(curve) > 1e-9 * curveSize(surface));
  return candidates.filter((t) =>
    samples.some(({ at, curve }) => {
      const along = direction === 'u' ? surfaceDerivatives(surface, t, at).dv : surfaceDerivatives(surface, at, t).du;
      const [before, after] = [curveTangent(curve, t, 'before'), curveTangent(curve, t)].map((tangent) =>
        cross(tangent, normalize(along)),
      );
      return Math.min(length(before), length(after)) > 1e-6 && angleBetween(before, after) > KINK_ANGLE;
    }),
  );
}

function splitAlong(surface: NurbsSurface, direction: Direction, knots: number[]): NurbsSurface[] {
  if (knots.length === 0) return [surface];
  const spline = surfaceToSpline(surface, direction);
  const [start, end] = surfaceDomain(surface)[direction];
  return [start, ...knots].map((from, i) =>
    splineToSurface(
      subSpline(spline, from, knots[i] ?? end),
      direction,
      surfaceBasis(surface, otherDirection(direction)),
    ),
  );
}

/** The smooth parts of a surface, so that each sharp edge is an edge between faces. */
export function splitAtCreases(surface: NurbsSurface): NurbsSurface[] {
  const inV = creaseKnots(surface, 'v');
  return splitAlong(surface, 'u', creaseKnots(surface, 'u')).flatMap((strip) => splitAlong(strip, 'v', inV));
}
