import { distance, dot, lerp, subtract, type Vec3 } from '../../math/vec3';
import { curveEnd, curveStart } from '../../spline/curve/evaluate';
import { chainCurves } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import type { NurbsCurve } from '../../spline/types';

/** A part of a flat loop. A chord is a line that was added to close the loop. */
export interface LoopPart {
  curve: NurbsCurve;
  isChord: boolean;
}

/** Whether the point lies on the segment, and clear of its ends. */
export function liesBetween(point: Vec3, start: Vec3, end: Vec3, tolerance: number): boolean {
  const span = distance(start, end);
  const along = dot(subtract(point, start), subtract(end, start)) / span;
  return along > tolerance && along < span - tolerance && distance(point, lerp(start, end, along / span)) <= tolerance;
}

/**
 * The loops that are left of some in one plane when stretches that two chords share are taken out. So two half discs
 * about one centre become half a ring. Loops whose chords do not overlap stay as they are.
 */
export function cancelChords(loops: LoopPart[][], tolerance: number): NurbsCurve[][] {
  const parts = loops.flat();
  const chords = parts.flatMap(({ curve, isChord }) => (isChord ? [[curveStart(curve), curveEnd(curve)]] : []));
  const stretches = chords.flatMap(([start, end]) => {
    const stops = chords
      .flat()
      .filter((point) => liesBetween(point, start, end, tolerance))
      .sort((a, b) => distance(a, start) - distance(b, start))
      .filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > tolerance);
    return [start, ...stops].map((from, i) => [from, stops.at(i) ?? end]);
  });
  const left: Vec3[][] = [];
  for (const stretch of stretches) {
    const twin = left.findIndex((other) => stretch.every((p) => other.some((q) => distance(p, q) <= tolerance)));
    if (twin < 0) left.push(stretch);
    else left.splice(twin, 1);
  }
  if (left.length === stretches.length) return loops.map((loop) => loop.map(({ curve }) => curve));
  const given = parts.flatMap(({ curve, isChord }) => (isChord ? [] : curve));
  return chainCurves([...given, ...left.map(([from, to]) => lineCurve(from, to))], tolerance).map(
    ({ curves }) => curves,
  );
}
