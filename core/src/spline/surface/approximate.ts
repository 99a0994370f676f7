import { distance, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../basis';
import { CHECK_FRACTIONS, collocationParameters, halveSpans, spansToHalve } from '../knots/approximate';
import { interpolateInBasis, type Basis } from '../knots/interpolate';
import { spanIntervals } from '../knots/knot-vector';
import { splineToSurface } from '../knots/spline';
import type { NurbsSurface } from '../types';
import { surfacePoint } from './evaluate';

const MAX_POINTS = 20_000;

/** The surface in these bases that meets a function at their collocation parameters. */
export function interpolateSurface(
  pointAt: (u: number, v: number) => Vec3,
  bases: readonly Basis[],
  weightAt?: (u: number, v: number) => number,
): NurbsSurface {
  const valueAt = (u: number, v: number): number[] => {
    const weight = weightAt?.(u, v);
    return weight === undefined ? pointAt(u, v) : [...pointAt(u, v).map((x) => x * weight), weight];
  };
  const [us, vs] = bases.map(collocationParameters);
  const lines = vs.map((v) =>
    interpolateInBasis(
      bases[0],
      us.map((u) => ({ t: u, value: valueAt(u, v) })),
    ),
  );
  const conditions = vs.map((t, j) => ({ t, value: lines[j].rows.flat() }));
  return splineToSurface(interpolateInBasis(bases[1], conditions, !!weightAt), 'v', bases[0]);
}

/**
 * Interpolates a function of (u, v), halving spans until it is followed to the tolerance or the net is too large.
 * With `weightAt`, the result is rational with that weight function.
 */
export function approximateSurface(
  pointAt: (u: number, v: number) => Vec3,
  initial: [Basis, Basis],
  tolerance: number,
  weightAt?: (u: number, v: number) => number,
): { surface: NurbsSurface; deviation: number } {
  for (let bases = initial; ;) {
    const [us, vs] = bases.map(collocationParameters);
    const surface = interpolateSurface(pointAt, bases, weightAt);
    const errorAt = (u: number, v: number): number => distance(pointAt(u, v), surfacePoint(surface, u, v));
    const spans = bases.map(({ degree, knots }) => spanIntervals(degree, knots));
    // On the lines that were interpolated, only the other direction can be at fault.
    const errors = [
      spans[0].map((span) =>
        Math.max(...CHECK_FRACTIONS.flatMap((part) => vs.map((v) => errorAt(parameterAt(span, part), v)))),
      ),
      spans[1].map((span) =>
        Math.max(...CHECK_FRACTIONS.flatMap((part) => us.map((u) => errorAt(u, parameterAt(span, part))))),
      ),
    ];
    const failing = bases.map((basis, side) => spansToHalve(basis, errors[side], 0.4 * tolerance));
    if (
      failing.every(({ length }) => length === 0) ||
      (us.length + failing[0].length) * (vs.length + failing[1].length) > MAX_POINTS
    ) {
      const centres = spans[0].flatMap((u) => spans[1].map((v) => errorAt(parameterAt(u, 0.5), parameterAt(v, 0.5))));
      return { surface, deviation: Math.max(...errors.flat(), ...centres) };
    }
    bases = [halveSpans(bases[0], failing[0]), halveSpans(bases[1], failing[1])];
  }
}
