// Whether two exact surfaces really pass through each other, or lie on each other, near a pair of samples.

import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  perpendicular,
  scale,
  type Vec3,
} from '../../math/vec3';
import { heightOver, slideTo, stepTowards, stepWithin, type SurfaceSample } from '../surface-mesh';

export type SamplePair = [SurfaceSample, SurfaceSample];

/** Surfaces at a smaller sine are parallel. */
const MIN_SINE = 1e-4;
/** Multiples of the distance at which planes would be the tolerance apart. Curved surfaces may need more. */
const STEPS = [1.05, 2];

export const toleranceOf = ([a, b]: SamplePair): number => Math.max(a.surface.tolerance, b.surface.tolerance);

/** A point of both surfaces, by Newton's method: each step goes to the line in which their tangent planes meet. */
export function commonPoint([a, b]: SamplePair, maxStep: number): SamplePair | undefined {
  const accuracy = 1e-3 * toleranceOf([a, b]);
  for (let step = 0; step < 10; step++) {
    const cosine = dot(a.normal, b.normal);
    const sineSquared = 1 - cosine * cosine;
    if (!(sineSquared > MIN_SINE ** 2)) return undefined;
    if (distance(a.point, b.point) < accuracy) return [a, b];
    const middle = lerp(a.point, b.point, 0.5);
    const [overA, overB] = [heightOver(a, middle), heightOver(b, middle)];
    const onA = addScaled(middle, a.normal, (cosine * overB - overA) / sineSquared);
    const target = addScaled(onA, b.normal, (cosine * overA - overB) / sineSquared);
    if (!(distance(target, middle) < maxStep)) return undefined;
    [a, b] = [stepTowards(a, target), stepTowards(b, target)];
  }
  return undefined;
}

/** From a common point: the sides of the other surface, 1 and -1, that this face gets beyond the tolerance on. */
export function sidesReached(own: SurfaceSample, other: SurfaceSample): number[] {
  const tolerance = toleranceOf([own, other]);
  const along = cross(own.normal, other.normal);
  const sine = length(along);
  if (!(sine > MIN_SINE)) return [];
  const rising = normalize(cross(along, own.normal));
  return [1, -1].filter((side) =>
    STEPS.some((factor) => {
      const reached = stepWithin(own, rising, (side * factor * tolerance) / sine);
      return reached && side * heightOver(slideTo(other, reached.point), reached.point) > tolerance;
    }),
  );
}

/** The samples on a circle about this one, if they are all on the face. */
export function circleWithin(centre: SurfaceSample, radius: number): SurfaceSample[] | undefined {
  const x = normalize(perpendicular(centre.normal));
  const y = cross(centre.normal, x);
  const samples: SurfaceSample[] = [];
  for (const eighth of [0, 4, 2, 6, 1, 5, 3, 7]) {
    const angle = (eighth * Math.PI) / 4;
    const sample = stepWithin(centre, addScaled(scale(x, Math.cos(angle)), y, Math.sin(angle)), radius);
    if (!sample) return undefined;
    samples.push(sample);
  }
  return samples;
}

/**
 * A point where the faces cover each other. With their fronts the same way, they need only be well within the tolerance.
 * Back to back they may be a thin wall or a tangent contact, so they must coincide to rounding.
 */
export function coveredPoint([a, start]: SamplePair): Vec3 | undefined {
  if (Math.abs(dot(a.normal, start.normal)) < 0.9) return undefined;
  const tolerance = toleranceOf([a, start]);
  const [maxGap, maxSine] = dot(a.normal, start.normal) > 0 ? [0.05 * tolerance, 0.02] : [1e-4 * tolerance, 1e-7];
  if (Math.abs(heightOver(start, a.point)) > tolerance + 0.3 * distance(a.point, start.point)) return undefined;
  const b = slideTo(start, a.point);
  const coincide = (own: SurfaceSample, foot: SurfaceSample): boolean =>
    distance(own.point, foot.point) <= maxGap &&
    length(cross(own.normal, foot.normal)) <= maxSine &&
    foot.surface.contains(foot.u, foot.v);
  if (!coincide(a, b) || isSamePlace(a, b, tolerance)) return undefined;
  const covered = circleWithin(a, 2 * tolerance)?.every((own) => coincide(own, slideTo(b, own.point)));
  return covered && circleWithin(b, 2 * tolerance) ? a.point : undefined;
}

/** Two layers of one surface are joined only by a path that goes elsewhere. */
function isSamePlace(a: SurfaceSample, b: SurfaceSample, tolerance: number): boolean {
  if (a.surface !== b.surface) return false;
  return [0.31, 0.5].every((fraction) => {
    const between = a.surface.evaluate(a.u + fraction * (b.u - a.u), a.v + fraction * (b.v - a.v));
    return distance(between.point, a.point) <= 2 * tolerance;
  });
}
