import { boxDiagonal } from '../../../math/box';
import { unpackPoints, type Vec3 } from '../../../math/vec3';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import type { TrimCurve } from '../../../shell/outline/trim-curve';
import { curveEnd, curveStart } from '../../../spline/curve/evaluate';

/** Where the trim crosses the lines of a uniform grid over its face. */
export function gridSamples({ rect: [u0, v0, u1, v1] }: FaceOutline, trim: TrimCurve, steps: number): number[] {
  const levels = (low: number, high: number): number[] =>
    Array.from({ length: steps - 1 }, (_, i) => low + ((high - low) * (i + 1)) / steps);
  return trim.crossings(levels(u0, u1), levels(v0, v1));
}

/** Where the face's embedded points, and the ends of its embedded curves, lie on the trim. */
export function pinnedSamples({ face: { embedded }, compiled, box }: FaceOutline, trim: TrimCurve): number[] {
  if (!embedded) return [];
  const pins = [
    ...unpackPoints(embedded.points),
    ...embedded.curves.flatMap((curve) => [curveStart(curve), curveEnd(curve)]),
  ];
  return pins.flatMap(([u, v]) => {
    compiled.evaluatePoint(u, v);
    const point: Vec3 = [compiled.x, compiled.y, compiled.z];
    return trim.footWithin(point, trim.start, trim.end, 1e-7 * boxDiagonal(box))?.t ?? [];
  });
}
