import { normalize, scale, type Vec3 } from '../../math/vec3';
import { gapsBetween } from '../point-gaps';
import {
  averagedBasis,
  interpolateInBasis,
  interpolatePeriodic,
  spacedParameters,
  type Condition,
  type Spacing,
} from '../knots/interpolate';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';

export interface InterpolationOptions {
  /** Lowered when there are too few points for it. */
  degree?: number;
  /** A closed curve is periodic. Do not repeat its first point. */
  closed?: boolean;
  spacing?: Spacing;
  /** In place of `spacing`: one per point, and for a closed curve one more. */
  parameters?: number[];
  /** Directions, for an open curve. */
  startTangent?: Vec3;
  endTangent?: Vec3;
}

/** The smooth curve through the points, on [0, 1] unless parameters are given. */
export function interpolateCurve(points: readonly Vec3[], options: InterpolationOptions = {}): NurbsCurve {
  const { degree = 3, closed = false, spacing = 'chord', startTangent, endTangent } = options;
  const parameters = options.parameters ?? spacedParameters(gapsBetween(points, closed), spacing);
  if (closed) return splineToCurve(interpolatePeriodic(points, parameters, degree));

  const [start, end] = [parameters[0], parameters[points.length - 1]];
  const slope = (t: number, direction: Vec3 | undefined): Condition[] => {
    if (!direction) return [];
    const speed = gapsBetween(points, false).reduce((sum, gap) => sum + gap) / (end - start);
    return [{ t, value: scale(normalize(direction), speed), order: 1 }];
  };
  const conditions = [
    ...slope(start, startTangent),
    ...points.map((value, i) => ({ t: parameters[i], value })),
    ...slope(end, endTangent),
  ];
  const basis = averagedBasis(
    conditions.map(({ t }) => t),
    Math.max(degree, startTangent || endTangent ? 2 : 1),
  );
  return splineToCurve(interpolateInBasis(basis, conditions));
}
