import { distance, type Vec3 } from '@batten/core/math/vec3';
import { parameterAt } from '@batten/core/spline/basis';
import { curveDomain, curvePoint } from '@batten/core/spline/curve/evaluate';
import { periodicKnots } from '@batten/core/spline/knots/periodic';
import { surfaceDomain, surfacePoint } from '@batten/core/spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '@batten/core/spline/types';
import fc from 'fast-check';
import { expect } from 'vitest';

const grid = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((value) => value / 1000);
const listOf = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });

export const anyFraction = grid(0.001, 0.999);
export const anyPoint = fc.tuple(grid(-10, 10), grid(-10, 10), grid(-10, 10));

/** Uneven knots, some repeated, with the index of the distinct point that each control point is. */
const anyBasis = (maxDegree: number, maxSpans: number) =>
  fc
    .record({
      degree: fc.integer({ min: 1, max: maxDegree }),
      closure: fc.constantFrom('clamped', 'open', 'closed'),
      spans: fc.array(fc.tuple(grid(0.1, 2), fc.constantFrom(1, 1, 1, 2, 9)), { minLength: 1, maxLength: maxSpans }),
    })
    .map(({ degree, closure, spans }) => {
      const breaks = [-1];
      for (const [width, repeats] of closure === 'closed' ? [...spans, [0.7, 1], [1.1, 1]] : spans) {
        breaks.push(...Array(Math.min(repeats, degree)).fill(breaks.at(-1) + width));
      }
      while (breaks.at(-1) === breaks.at(-2)) breaks.pop();
      const beyond = Array.from({ length: degree }, (_, i) => (closure === 'open' ? 0.4 * (i + 1) : 0));
      const knots =
        closure === 'closed'
          ? periodicKnots(degree, breaks)
          : [...beyond.map((step) => -1 - step).reverse(), ...breaks, ...beyond.map((step) => breaks.at(-1) + step)];
      const count = knots.length - degree - 1;
      const order = Array.from({ length: count }, (_, i) => (closure === 'closed' ? i % (count - degree) : i));
      return { degree, knots, order };
    });

const anyNet = (order: number[]) =>
  fc
    .tuple(listOf(anyPoint, order.length), fc.option(listOf(grid(0.4, 2.5), order.length), { freq: 2 }))
    .map(([points, weights]) => ({
      points: order.flatMap((i) => points[i]),
      ...(weights && { weights: order.map((i) => weights[i]) }),
    }));

export const anyCurve: fc.Arbitrary<NurbsCurve> = anyBasis(5, 5).chain(({ degree, knots, order }) =>
  anyNet(order).map((net) => ({ degree, knots, ...net })),
);

export const anySurface: fc.Arbitrary<NurbsSurface> = fc.tuple(anyBasis(3, 2), anyBasis(3, 2)).chain(([u, v]) =>
  anyNet(v.order.flatMap((j) => u.order.map((i) => j * u.order.length + i))).map((net) => ({
    degreeU: u.degree,
    degreeV: v.degree,
    knotsU: u.knots,
    knotsV: v.knots,
    ...net,
  })),
);

export const fractions = (steps: number) => Array.from({ length: steps + 1 }, (_, i) => i / steps);

export const curveParameters = (curve: NurbsCurve, steps = 23) =>
  fractions(steps).map((fraction) => parameterAt(curveDomain(curve), fraction));

export const curveSamples = (curve: NurbsCurve, steps = 23) =>
  curveParameters(curve, steps).map((t) => curvePoint(curve, t));

export function surfaceParameters(surface: NurbsSurface, steps = 7): [number, number][] {
  const { u, v } = surfaceDomain(surface);
  return fractions(steps).flatMap((a) =>
    fractions(steps).map((b): [number, number] => [parameterAt(u, a), parameterAt(v, b)]),
  );
}

export const surfaceSamples = (surface: NurbsSurface, steps = 7) =>
  surfaceParameters(surface, steps).map(([u, v]) => surfacePoint(surface, u, v));

export function expectNear(actual: Vec3, expected: Vec3, tolerance = 1e-10) {
  expect(distance(actual, expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const largest = (values: number[]) => Math.max(...values.map(Math.abs));

/** Over the domain of `part`, equal parameters give equal points. */
export function expectSameCurve(part: NurbsCurve, whole: NurbsCurve, tolerance = 1e-10) {
  expect(part.knots).toHaveLength(part.points.length / 3 + part.degree + 1);
  const gaps = curveParameters(part).map((t) => distance(curvePoint(part, t), curvePoint(whole, t)));
  expect(largest(gaps)).toBeLessThanOrEqual(tolerance);
}

export function expectSameSurface(part: NurbsSurface, whole: NurbsSurface, tolerance = 1e-10) {
  const gaps = surfaceParameters(part).map(([u, v]) => distance(surfacePoint(part, u, v), surfacePoint(whole, u, v)));
  expect(largest(gaps)).toBeLessThanOrEqual(tolerance);
}
