import { ModelError } from '../../errors/model-error';
import { addScaled, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../basis';
import { curveSize } from '../curve/evaluate';
import { requirePositive } from '../../errors/require';
import type { Basis } from '../knots/interpolate';
import { spanIntervals } from '../knots/knot-vector';
import { isPeriodic } from '../knots/periodic';
import { clampSpline } from '../knots/range';
import { editSurface, surfaceBasis, surfaceToSpline } from '../knots/spline';
import { approximateSurface } from '../surface/approximate';
import { splitAtCreases } from '../surface/creases';
import { surfacePoint } from '../surface/evaluate';
import { surfaceCurvature, surfaceNormal } from '../surface/normal';
import type { Direction, NurbsSurface } from '../types';
import { derivedBasis, EXACT } from './follow';
import type { BuiltSurface } from './types';

/**
 * The parallel surface along ∂u × ∂v, with the same parameters, so that trims carry over. Planes, spheres,
 * cylinders, cones and tori come out exact. `counts` says which (u, v) must not fold, as for a trimmed face.
 */
export function offsetSurface(
  surface: NurbsSurface,
  distance: number,
  tolerance: number,
  counts: (u: number, v: number) => boolean = () => true,
): BuiltSurface {
  requirePositive(Math.abs(distance), 'distance');
  if (splitAtCreases(surface).length > 1) {
    throw new ModelError('The surface has a crease, where its offset would tear. Split it along the crease first.');
  }
  refuseFolds(surface, distance, counts);
  const pointAt = (u: number, v: number): Vec3 =>
    addScaled(surfacePoint(surface, u, v), surfaceNormal(surface, u, v), distance);
  const [u, v] = (['u', 'v'] as const).map((direction) => ownBasis(surface, direction));
  const { weights, ...polynomial } = surface;
  const weightNet = weights && { ...polynomial, points: weights.flatMap((weight) => [weight, 0, 0]) };
  const exact = approximateSurface(
    pointAt,
    [u, v],
    Infinity,
    weightNet && ((s, t) => surfacePoint(weightNet, s, t)[0]),
  );
  if (exact.deviation <= Math.min(tolerance, EXACT * curveSize(surface)))
    return { surface: exact.surface, deviation: 0 };
  return approximateSurface(pointAt, [derivedBasis(u), derivedBasis(v)], tolerance);
}

function ownBasis(surface: NurbsSurface, direction: Direction): Basis {
  const periodic = isPeriodic(surfaceToSpline(surface, direction));
  return { ...surfaceBasis(periodic ? surface : editSurface(surface, direction, clampSpline), direction), periodic };
}

function refuseFolds(surface: NurbsSurface, distance: number, counts: (u: number, v: number) => boolean): void {
  const [us, vs] = (['u', 'v'] as const).map((direction) => {
    const { degree, knots } = surfaceBasis(surface, direction);
    const spans = spanIntervals(degree, knots);
    const steps = Math.max(2, Math.ceil(24 / spans.length));
    return spans.flatMap((span) => Array.from({ length: steps }, (_, k) => parameterAt(span, (k + 0.5) / steps)));
  });
  let worst = { bend: 0, u: 0, v: 0 };
  for (const u of us) {
    for (const v of vs) {
      const bend = Math.max(...surfaceCurvature(surface, u, v).principal.map((curvature) => curvature * distance));
      if (bend > worst.bend && counts(u, v)) worst = { bend, u, v };
    }
  }
  if (worst.bend < 1 - 1e-9) return;
  throw new ModelError(
    `The offset would fold where the surface bends with radius ${+(Math.abs(distance) / worst.bend).toPrecision(3)}. ` +
      'Make the distance smaller than that, or offset to the other side.',
    [surfacePoint(surface, worst.u, worst.v)],
  );
}
