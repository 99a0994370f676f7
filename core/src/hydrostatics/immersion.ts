import { dot, type Vec3 } from '../math/vec3';
import type { Hull } from './types';

/** The water's own axes, in the hull's coordinates, and the height of its surface along `up`. */
export interface Water {
  forward: Vec3;
  across: Vec3;
  up: Vec3;
  level: number;
}

/** Angles are in radians. Heel puts the -y side down, and trim the +x end. */
export function waterAt(level: number, heel = 0, trim = 0): Water {
  const [sinHeel, cosHeel, sinTrim, cosTrim] = [Math.sin(heel), Math.cos(heel), Math.sin(trim), Math.cos(trim)];
  return {
    forward: [cosTrim, sinTrim * sinHeel, sinTrim * cosHeel],
    across: [0, cosHeel, -sinHeel],
    up: [-sinTrim, cosTrim * sinHeel, cosTrim * cosHeel],
    level,
  };
}

export const heightAbove = ({ up, level }: Water, point: Vec3): number => dot(up, point) - level;

/** Visits the triangles of the surface under water, in the water's axes with z = 0 at its level. The array is reused. */
export function forEachWetTriangle({ corners }: Hull, water: Water, visit: (triangle: Float64Array) => void): void {
  const { forward, across, up, level } = water;
  const [whole, clipped] = [new Float64Array(9), new Float64Array(12)];
  for (let at = 0; at < corners.length; at += 9) {
    let wet = 0;
    for (let k = 0; k < 9; k += 3) {
      const x = corners[at + k];
      const y = corners[at + k + 1];
      const z = corners[at + k + 2];
      whole[k] = forward[0] * x + forward[1] * y + forward[2] * z;
      whole[k + 1] = across[1] * y + across[2] * z;
      whole[k + 2] = up[0] * x + up[1] * y + up[2] * z - level;
      if (whole[k + 2] < 0) wet++;
    }
    if (wet === 3) visit(whole);
    if (wet === 3 || wet === 0) continue;
    let end = 0;
    for (let k = 0; k < 9; k += 3) {
      const next = (k + 3) % 9;
      if (whole[k + 2] < 0) for (let axis = 0; axis < 3; axis++) clipped[end++] = whole[k + axis];
      if (whole[k + 2] < 0 === whole[next + 2] < 0) continue;
      const t = whole[k + 2] / (whole[k + 2] - whole[next + 2]);
      for (let axis = 0; axis < 2; axis++)
        clipped[end++] = whole[k + axis] + t * (whole[next + axis] - whole[k + axis]);
      clipped[end++] = 0;
    }
    visit(clipped);
    if (end === 12) visit(clipped.copyWithin(3, 6));
  }
}

/** Integrals in the water's axes: of 1, x, y and z over the displaced volume, and of 1 to y² over the waterplane. */
export type Immersion = Record<
  'volume' | `volume${'X' | 'Y' | 'Z'}` | 'area' | `area${'X' | 'Y' | 'XX' | 'YY'}`,
  number
>;

/** The mean over a triangle of the product of two coordinates. */
function meanProduct(t: Float64Array, i: number, j: number): number {
  const sums = (t[i] + t[i + 3] + t[i + 6]) * (t[j] + t[j + 3] + t[j + 6]);
  return (sums + t[i] * t[j] + t[i + 3] * t[j + 3] + t[i + 6] * t[j + 6]) / 12;
}

/**
 * By the divergence theorem, with vertical fields that vanish on the waterplane, which so needs no triangles. Its own
 * integrals are the opposite of those over the wet surface as seen from above.
 */
export function immersionOf(hull: Hull, water: Water): Immersion {
  const sums = { volume: 0, volumeX: 0, volumeY: 0, volumeZ: 0, area: 0, areaX: 0, areaY: 0, areaXX: 0, areaYY: 0 };
  forEachWetTriangle(hull, water, (t) => {
    const area = ((t[3] - t[0]) * (t[7] - t[1]) - (t[4] - t[1]) * (t[6] - t[0])) / 2;
    sums.volume += (area * (t[2] + t[5] + t[8])) / 3;
    sums.volumeX += area * meanProduct(t, 0, 2);
    sums.volumeY += area * meanProduct(t, 1, 2);
    sums.volumeZ += (area * meanProduct(t, 2, 2)) / 2;
    sums.area -= area;
    sums.areaX -= (area * (t[0] + t[3] + t[6])) / 3;
    sums.areaY -= (area * (t[1] + t[4] + t[7])) / 3;
    sums.areaXX -= area * meanProduct(t, 0, 0);
    sums.areaYY -= area * meanProduct(t, 1, 1);
  });
  return sums;
}

/** Moves the water up or down until the hull displaces the volume: Newton's method, kept within a bracket. */
export function sinkTo(hull: Hull, volume: number, start: Water, highest = hull.size): Immersion & { water: Water } {
  let [low, high, water] = [-hull.size, highest, start];
  for (let step = 0; ; step++) {
    const immersion = immersionOf(hull, water);
    const excess = immersion.volume - volume;
    if (Math.abs(excess) <= 1e-9 * volume || step === 60) return { ...immersion, water };
    if (excess > 0) high = water.level;
    else low = water.level;
    const level = water.level - excess / immersion.area;
    water = { ...water, level: level > low && level < high ? level : (low + high) / 2 };
  }
}
