import { dot, length, pointAt, type Vec3 } from '../math/vec3';
import { heightAbove, sinkTo, waterAt, type Water } from './immersion';
import { areaVector } from './polygons';
import type { Hull, Stability } from './types';

const HEEL_STEP = 5;
/** In radians, for one step of the search. */
const MAX_TRIM_STEP = 0.1;

interface Attitude {
  /** In degrees. */
  heel: number;
  trim: number;
  water: Water;
  arm: number;
  /** False if no trim was found at which the hull rests. */
  balanced: boolean;
}

/** The hull held at a heel, and free to sink and trim until its buoyancy is neither ahead of its weight nor astern. */
function settle(hull: Hull, volume: number, gravity: Vec3, heel: number, start: Attitude): Attitude {
  let [trim, level] = [start.trim, start.water.level];
  for (let step = 0; ; step++) {
    const { water, ...sums } = sinkTo(hull, volume, waterAt(level, (heel * Math.PI) / 180, trim));
    const lever = sums.volumeX / volume - dot(gravity, water.forward);
    const balanced = Math.abs(lever) <= 1e-7 * hull.size && Math.abs(sums.volume - volume) <= 1e-6 * volume;
    const arm = dot(gravity, water.across) - sums.volumeY / volume;
    if (balanced || step === 40) return { heel, trim, water, arm, balanced };
    // The lever grows with trim by the longitudinal metacentric height.
    const flotation = sums.area > 1e-12 * hull.size ** 2 ? sums.areaX / sums.area : 0;
    const height = (sums.areaXX - flotation * sums.areaX + sums.volumeZ) / volume - heightAbove(water, gravity);
    const turn = -lever / Math.max(Math.abs(height), Math.abs(lever) / MAX_TRIM_STEP, Number.MIN_VALUE);
    trim += turn;
    level = water.level - flotation * turn;
  }
}

/** The corners of the dry faces that slope by less than 45°, between two values of x. */
function deckPoints({ corners }: Hull, level: number, [from, to]: [number, number]): Vec3[] {
  const points: Vec3[] = [];
  for (let i = 0; 3 * i < corners.length; i += 3) {
    if (Math.min(corners[3 * i + 2], corners[3 * i + 5], corners[3 * i + 8]) < level) continue;
    const triangle = [pointAt(corners, i), pointAt(corners, i + 1), pointAt(corners, i + 2)];
    const normal = areaVector(triangle);
    const isBetween = triangle.some(([x]) => x >= from) && triangle.some(([x]) => x <= to);
    if (isBetween && normal[2] > Math.SQRT1_2 * length(normal)) points.push(...triangle);
  }
  return points;
}

const freeboard = (points: Vec3[], { water }: Attitude): number =>
  points.reduce((least, point) => Math.min(least, heightAbove(water, point)), Infinity);

/**
 * Righting arms from upright to upside down, or until water gets in. The deck is looked for `amidships`, so that the
 * top of a bulb is not taken for it. All is relative to the hull's origin.
 */
export function stabilityOf(
  hull: Hull,
  upright: { level: number; volume: number; gravity: Vec3; amidships: [number, number] },
  warn: (message: string) => void,
): Stability {
  const { level, volume, gravity, amidships } = upright;
  const openings = hull.openings.flat();
  const deck = [...deckPoints(hull, level, amidships), ...openings];

  /** Where the first of the points touches the water between two attitudes, by false position. */
  function touching(points: Vec3[], dry: Attitude, wet: Attitude): Attitude {
    for (let step = 0; step < 12; step++) {
      const [above, below] = [freeboard(points, dry), freeboard(points, wet)];
      if (above <= 1e-8 * hull.size) return dry;
      if (below >= -1e-8 * hull.size) break;
      const next = settle(hull, volume, gravity, dry.heel + ((wet.heel - dry.heel) * above) / (above - below), dry);
      if (freeboard(points, next) > 0) dry = next;
      else wet = next;
    }
    return freeboard(points, dry) < -freeboard(points, wet) ? dry : wet;
  }

  const result: Stability = { rightingArms: [{ heel: 0, arm: 0 }], deckEdgeHeel: null, floodingHeel: null };
  let last: Attitude = { heel: 0, trim: 0, water: waterAt(level), arm: 0, balanced: true };
  while (last.heel < 180 && result.floodingHeel === null) {
    let next = settle(hull, volume, gravity, last.heel + HEEL_STEP, last);
    if (freeboard(deck, next) < 0) result.deckEdgeHeel ??= touching(deck, last, next).heel;
    if (freeboard(openings, next) < 0) {
      next = touching(openings, last, next);
      result.floodingHeel = next.heel;
    }
    if (!next.balanced) {
      warn(`The righting arms end at ${last.heel}°: beyond that, no trim was found at which the hull rests.`);
      break;
    }
    if (next.heel > last.heel) result.rightingArms.push({ heel: next.heel, arm: next.arm });
    last = next;
  }
  return result;
}
