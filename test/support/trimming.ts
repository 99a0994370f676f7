import { planeFromNormal } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Face, TrimLoop } from '@batten/core/shell/types';
import { circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import type { NurbsSurface } from '@batten/core/spline/types';

export const whole = (surface: NurbsSurface): Face => ({ surface, loops: [] });

export const nurbsObject = (...surfaces: NurbsSurface[]) => ({ kind: 'nurbs' as const, faces: surfaces.map(whole) });

export const circleAt = (centre: Vec3, radius: number, normal: Vec3 = [0, 0, 1]) =>
  circleCurve(planeFromNormal(centre, normal, [1, 0, 0]), radius);

export const roundLoop = (u: number, v: number, radius: number, hole = true): TrimLoop => ({
  hole,
  curves: [circleAt([u, v, 0], radius)],
});

export const polygonLoop = (corners: number[][], hole = false): TrimLoop => ({
  hole,
  curves: corners.map((corner, i) =>
    lineCurve([corner[0], corner[1], 0], [...corners[(i + 1) % corners.length], 0] as Vec3),
  ),
});

/** The unit square, with points equal to parameters and `spans` linear spans each way. */
export function unitGrid(spans: number): NurbsSurface {
  const steps = Array.from({ length: spans + 1 }, (_, i) => i / spans);
  const knots = [0, ...steps, 1];
  const points = steps.flatMap((v) => steps.flatMap((u) => [u, v, 0]));
  return { degreeU: 1, degreeV: 1, knotsU: knots, knotsV: knots, points };
}

/** Simpson's rule, as a second opinion that shares nothing with the product's quadrature. */
export function simpson(f: (t: number) => number, from: number, to: number, steps = 2000) {
  const width = (to - from) / steps;
  let sum = f(from) + f(to);
  for (let i = 1; i < steps; i++) sum += (i % 2 ? 4 : 2) * f(from + i * width);
  return (sum * width) / 3;
}
