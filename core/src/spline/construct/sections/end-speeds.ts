// Two strips blend their sections' derivatives along the line between them. Where the sections' tangents differ, the
// blends agree in direction only if the speeds on both sides stand in one ratio at every section.

import { add, angleBetween, length, type Vec3 } from '../../../math/vec3';
import { curveDerivatives } from '../../curve/evaluate';
import { KINK_ANGLE } from '../../kink-angles';
import type { NurbsCurve } from '../../types';

/** The speed of each section's piece at the start of a strip, and at its end. */
export type EndSpeeds = [number[], number[]];

interface Side {
  curves: NurbsCurve[];
  deviation: number;
}

/** In radians. A slighter crease is not worth a fit. */
const SLIGHT_CREASE = 1e-4;
/** A larger change of speed would shear the strip more than its crease harms it. */
const MAX_CHANGE = 5;

/** Rises from 0 to 1 with these slopes at its ends, for any positive slopes. */
export const paced = (t: number, first: number, last: number): number =>
  (t * t + first * t * (1 - t)) / (1 + (first + last - 2) * t * (1 - t));

const velocities = ({ curves }: Side, end: number): Vec3[] => curves.map((curve) => curveDerivatives(curve, end, 1)[1]);

/** Whether every section runs smoothly across the line, and the surface between two of them would not. */
function creases(arriving: Vec3[], leaving: Vec3[]): boolean {
  const speeds = [...arriving, ...leaving].map(length);
  if (Math.min(...speeds) <= 1e-6 * Math.max(...speeds)) return false;
  const kink = Math.max(...arriving.map((each, k) => angleBetween(each, leaving[k])));
  const between = (k: number): number =>
    angleBetween(add(arriving[k - 1], arriving[k]), add(leaving[k - 1], leaving[k]));
  return kink <= KINK_ANGLE && arriving.some((_, k) => k > 0 && between(k) > kink + SLIGHT_CREASE);
}

/** For each strip, the speeds to which it must be fitted, or nothing if it can stay. Exact strips stay if they can. */
export function speedsWithoutCreases(strips: readonly Side[], closed: boolean): (EndSpeeds | undefined)[] {
  const wanted: (EndSpeeds | undefined)[] = strips.map(() => undefined);
  const change = (i: number, end: number, logs: number[], share: number): void => {
    if (share === 0) return;
    const speeds = (wanted[i] ??= [velocities(strips[i], 0).map(length), velocities(strips[i], 1).map(length)]);
    speeds[end] = speeds[end].map((speed, k) => speed * Math.exp(share * logs[k]));
  };
  strips.slice(0, closed ? undefined : -1).forEach((left, i) => {
    const next = (i + 1) % strips.length;
    const [arriving, leaving] = [velocities(left, 1), velocities(strips[next], 0)];
    if (!creases(arriving, leaving)) return;
    const ratios = arriving.map((each, k) => Math.log(length(leaving[k]) / length(each)));
    const [low, high] = [Math.min(...ratios), Math.max(...ratios)];
    const spread = (high - low) / 2 / Math.log(MAX_CHANGE);
    if (spread > 2) return;
    const [isLeftFitted, isRightFitted] = [left, strips[next]].map(({ deviation }) => deviation > 0);
    const share = isLeftFitted === isRightFitted || spread > 0.5 ? 0.5 : Number(isLeftFitted);
    const logs = ratios.map((ratio) => ratio - (low + high) / 2);
    change(i, 1, logs, share);
    change(next, 0, logs, share - 1);
  });
  return wanted;
}
