import { worldToPlane, type Plane } from '../../../math/plane';
import { dot, scale, subtract, type Vec3 } from '../../../math/vec3';
import { curvePoint } from '../../curve/evaluate';
import type { NurbsCurve } from '../../types';
import { outlineOf, roundedOut, sectionRuler } from './outline';

const SAMPLES = 96;

export const wrap = (fraction: number): number => fraction - Math.floor(fraction);

export interface Framed {
  curve: NurbsCurve;
  frame: Plane;
}

function sampler({ curve, frame }: Framed): (shift: number) => Vec3[] {
  const [round, ruler] = [roundedOut(curve), sectionRuler(curve)];
  const { centre, radius } = outlineOf(round);
  return (shift) =>
    Array.from({ length: SAMPLES }, (_, i) => {
      const point = curvePoint(round, ruler.parameterAt(wrap(shift + i / SAMPLES)));
      return scale(worldToPlane({ ...frame, origin: centre }, point), 1 / radius);
    });
}

/**
 * For closed sections: how far along the second lies the partner of the first one's start, so that the squared distances
 * between partners are least. For two of the same shape the answer is exact, whatever their seams.
 */
export function bestShift(first: Framed, second: Framed): number {
  const [fixed, sample] = [sampler(first)(0), sampler(second)];
  const coarse = sample(0);
  const scores = coarse.map((_, k) => fixed.reduce((sum, point, i) => sum + dot(point, coarse[(i + k) % SAMPLES]), 0));
  const steps = fixed.map((_, i) => subtract(fixed[(i + 1) % SAMPLES], fixed[(i + SAMPLES - 1) % SAMPLES]));
  /** Rises through zero at the best shift. */
  const lead = (shift: number): number => sample(shift).reduce((sum, point, i) => sum + dot(point, steps[i]), 0);
  const nearest = scores.indexOf(Math.max(...scores)) / SAMPLES;
  let [a, b] = [nearest - 0.5 / SAMPLES, nearest + 0.5 / SAMPLES];
  let [atA, atB] = [lead(a), lead(b)];
  for (let iteration = 0; iteration < 12 && Math.abs(b - a) > 1e-12 && atA !== atB; iteration++) {
    [a, atA, b] = [b, atB, b - (atB * (b - a)) / (atB - atA)];
    atB = lead(b);
  }
  return Math.abs(b - nearest) <= 2 / SAMPLES ? b : nearest;
}
