// Decides where a spline through the sections would swing wide, and how it is held there.

import {
  addScaled,
  angleBetween,
  distance,
  dot,
  length,
  mean,
  normalize,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../../math/vec3';
import { combineRows } from '../../knots/spline';
import { chordsOf, hermiteRow, solveSlopes, type Series } from './slopes';

/** A section at which the slope is not the spline's, but a mean of the chords on either side. */
export interface Hold {
  /** The share of the later chord. */
  share: number;
  /** Below 1, the surface slows down, so as not to run past a section that is close by. */
  speed: number;
}

/** A parabola through evenly spaced values overshoots by up to an eighth of their step. */
const EVEN_OVERSHOOT = 1 / 7;

const rms = (values: number[]): number => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0) / values.length);
const across = (vector: Vec3, normal: Vec3): Vec3 => addScaled(vector, normal, -dot(vector, normal));
const sideways = (row: number[], normal: Vec3): number =>
  rms(unpackPoints(row).map((vector) => length(across(vector, normal))));
const rowDot = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

export const heldSlope = ({ share, speed }: Hold, before: number[], after: number[]): number[] =>
  combineRows([before, after], [speed * (1 - share), speed * share]);

/** The harmonic mean of van Leer's limiter: level beside a level stretch, and at a widest or a narrowest section. */
function holdAt(before: number[], after: number[], normal: Vec3): Hold {
  const [a, b] = [sideways(before, normal), sideways(after, normal)];
  const share = a + b > 0 ? a / (a + b) : 0.5;
  const [rise, next] = [before, after].map((row) => dot(mean(unpackPoints(row)), normal));
  const limit = (2 * Math.min(Math.abs(rise), Math.abs(next))) / Math.abs((1 - share) * rise + share * next);
  return { share, speed: rise * next > 1e-9 ? Math.max(0.05, Math.min(1, limit)) : 1 };
}

/** How far, seen along the normal, the surface between two sections strays from the straight lines between them. */
function overshoot(from: number[], to: number[], between: number[][], normal: Vec3): number {
  const [starts, ends] = [unpackPoints(from), unpackPoints(to)];
  const strays = between.map((row) =>
    unpackPoints(row).map((point, i) => {
      const [chord, offset] = [ends[i], point].map((each) => across(subtract(each, starts[i]), normal));
      return distance(offset, scale(chord, Math.max(0, Math.min(1, dot(offset, chord) / dot(chord, chord) || 0))));
    }),
  );
  return Math.max(...strays.map(rms));
}

/**
 * The rows are samples of the sections, and each section has a normal. Even, smooth series get no hold, and keep their
 * cubic spline. `given` are slopes that the ends must have.
 */
export function planHolds(series: Series, normals: Vec3[], given: (number[] | undefined)[]): (Hold | undefined)[] {
  const { rows, widths, cyclic } = series;
  const count = rows.length;
  const chords = chordsOf(series);
  const at = <T>(list: T[], i: number): T | undefined => (cyclic ? list[(i + 2 * count) % count] : list[i]);
  const bends = rows.map((_, k) => {
    const [before, after] = [at(chords, k - 1), at(chords, k)];
    const width = (at(widths, k - 1) ?? 0) + (at(widths, k) ?? 0);
    return before && after && combineRows([before, after], [-2 / width, 2 / width]);
  });

  const limits = chords.map((chord, i) => {
    const [from, to] = [normals[i], normals[(i + 1) % count]];
    const normal = normalize(addScaled(from, to, dot(from, to) < 0 ? -1 : 1));
    const span = widths[i] * rms(unpackPoints(chord).map(length));
    const turn = Math.min(angleBetween(from, to), Math.PI - angleBetween(from, to));
    const sides = [-1, 1].flatMap((step) => {
      const [other, width] = [at(chords, i + step), at(widths, i + step)];
      if (!other || width === undefined) return [];
      const [near, far] = [at(bends, i + (step + 1) / 2), at(bends, i + (3 * step + 1) / 2)];
      const carriesOn = near && far ? rowDot(near, far) / rowDot(near, near) || 0 : undefined;
      return [{ drop: width * sideways(other, normal), evenness: Math.min(1, width / widths[i]), carriesOn }];
    });
    const known = sides.flatMap(({ carriesOn }) => carriesOn ?? []);
    // The bend goes on beyond the neighbours, as on a sphere or a hull, so the bulge is meant.
    if (known.length > 0 && known.every((ratio) => ratio > 0.4)) return { normal, allowed: Infinity };
    const drop = Math.max(0, ...sides.map((side) => side.drop));
    const isLedge = widths[i] * sideways(chord, normal) < 0.1 * drop && known.some((ratio) => ratio < 0.1);
    const swing = Math.max(0, ...sides.map((side) => side.drop * side.evenness ** 2));
    // Round a bend, the arc between the sections is meant too.
    const sagitta = cyclic && count < 5 ? span / 2 : 0.6 * span * Math.tan(turn / 4);
    return { normal, allowed: (isLedge ? 0 : EVEN_OVERSHOOT * swing) + sagitta + 1e-6 * span };
  });

  /** In a stack of sections that only rises, as a trumpet's bell does, the surface must not dip or pass the next one. */
  const turnsBack = (i: number, slopes: number[][]): boolean => {
    const { normal } = limits[i];
    const rise = (row: number[]): number =>
      dot(mean(unpackPoints(row)), normal) / dot(mean(unpackPoints(chords[i])), normal);
    const isStack = [-1, 1].every((step) => rise(at(chords, i + step) ?? chords[i]) > 1e-6);
    const isLevel = [i, (i + 1) % count].every((k) => Math.abs(dot(normals[k], normal)) > 0.99);
    const paces = [slopes[i], slopes[(i + 1) % count]].map(rise);
    const rises = Math.abs(dot(mean(unpackPoints(chords[i])), normal)) > 1e-6;
    return rises && isStack && isLevel && paces.some((pace) => pace < -1e-6 || pace > 3.5);
  };

  const holds: (Hold | undefined)[] = rows.map(() => undefined);
  const fixed = rows.map((_, k) => given.at(k));
  for (let added = count > 2; added;) {
    added = false;
    const slopes = solveSlopes(series, fixed);
    limits.forEach(({ normal, allowed }, i) => {
      const between = [0.25, 0.5, 0.75].map((x) => hermiteRow(series, slopes, i, x));
      if (overshoot(rows[i], rows[(i + 1) % count], between, normal) <= allowed && !turnsBack(i, slopes)) return;
      for (const k of [i, (i + 1) % count]) {
        const [before, after] = [at(chords, k - 1), at(chords, k)];
        if (fixed[k] || !before || !after) continue;
        const hold = holdAt(before, after, normals[k]);
        [holds[k], fixed[k], added] = [hold, heldSlope(hold, before, after), true];
      }
    });
  }
  return holds;
}
