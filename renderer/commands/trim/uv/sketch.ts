import { WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { distance2, type Vec2 } from '@batten/core/shell/region/arc';
import { parameterLine } from '@batten/core/shell/region/curve-arcs';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';

export type Shape = 'circle' | 'rectangle' | 'polygon' | 'smooth';

/** The others take clicks until they are closed. */
export const takesTwoPoints = (shape: Shape): boolean => shape === 'circle' || shape === 'rectangle';

const polygon = (corners: Vec2[]): NurbsCurve[] =>
  corners.map((corner, i) => parameterLine(corner, corners[(i + 1) % corners.length]));

/** The closed loop that these clicks give; no curves while they are too few. */
export function sketchCurves(shape: Shape, clicks: Vec2[]): NurbsCurve[] {
  const points = clicks.filter((point, i) => clicks.findIndex((other) => distance2(point, other) < 1e-6) === i);
  if (points.length < 2) return [];
  const [first, second] = points;
  if (shape === 'circle') return [circleCurve({ ...WORLD_XY, origin: [...first, 0] }, distance2(first, second))];
  if (shape === 'rectangle') return polygon([first, [second[0], first[1]], second, [first[0], second[1]]]);
  if (shape === 'polygon' || points.length < 3) return polygon(points);
  return [
    interpolateCurve(
      points.map((point): Vec3 => [...point, 0]),
      { closed: true, spacing: 'centripetal' },
    ),
  ];
}
