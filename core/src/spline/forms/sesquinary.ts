import { addScaled, lerp, subtract, type Vec3 } from '../../math/vec3';

/** Each step brings a smooth limit 9/4 times nearer, so this many reach about 1e-11. */
const LEVELS = 32;

/**
 * The limit at t of an endless polygon under a mask of arity 3/2, which refines by three and keeps every second point.
 * Every point has a basis function of its own, so the weights are traced back from a fine level for each t.
 */
function endlessLimit(mask: readonly number[], pointAt: (index: number) => Vec3, t: number): Vec3 {
  const middle = mask.length >> 1;
  const shift = middle - (mask.length - 1) / 2;
  let place = t;
  for (let level = 0; level < LEVELS; level++) place = (3 * place - shift) / 2;
  let first = Math.floor(place);
  let weights = [first + 1 - place, place - first];
  for (let level = 0; level < LEVELS; level++) {
    const start = Math.ceil((2 * first + middle - mask.length + 1) / 3);
    const coarser = new Array<number>(Math.floor((2 * (first + weights.length - 1) + middle) / 3) - start + 1).fill(0);
    for (let j = 0; j < weights.length; j++) {
      const last = 2 * (first + j) + middle - 3 * start;
      for (let k = last % 3; k < mask.length; k += 3) coarser[(last - k) / 3] += weights[j] * mask[k];
    }
    [first, weights] = [start, coarser];
  }
  const base = pointAt(first);
  return weights.reduce((sum, weight, i) => addScaled(sum, subtract(pointAt(first + i), base), weight), base);
}

/** From 0 to 1, with three derivatives that vanish at both ends. */
const fade = (x: number): number => x ** 4 * (35 - 84 * x + 70 * x ** 2 - 20 * x ** 3);

/**
 * The limit over so many segments of the continued polygon. It would close, or end on the last point, only if the
 * count were even at every step, so the last segment takes up the small difference.
 */
export function sesquinaryLimit(
  { mask, closed }: { mask: readonly number[]; closed: boolean },
  pointAt: (index: number) => Vec3,
  segments: number,
): (t: number) => Vec3 {
  const limit = (t: number): Vec3 => endlessLimit(mask, pointAt, t);
  const isSymmetric = mask.every((weight, i) => Math.abs(weight - mask[mask.length - 1 - i]) < 1e-12);
  const [missAtStart, missAtEnd] = [0, segments].map((end) => subtract(pointAt(end), limit(end)));
  return (t) => {
    const [early, late] = [1 - t, t - segments + 1].map((x) => fade(Math.max(0, x)));
    if (closed) return late > 0 ? lerp(limit(t), limit(t - segments), late) : limit(t);
    return isSymmetric ? addScaled(addScaled(limit(t), missAtStart, early), missAtEnd, late) : limit(t);
  };
}
