import { curveDefinition } from '@batten/core/document/schema/splines';
import { distance, lerp, unpackPoints } from '@batten/core/math/vec3';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveEnd, curvePoint, curveSize, curveStart } from '@batten/core/spline/curve/evaluate';
import { reverseDefinition } from '@batten/core/spline/forms/reverse';
import { refineSubdivisionCurve, subdivisionLimit } from '@batten/core/spline/forms/subdivision-curve';
import { CURVE_SCHEMES, parseMask, provenSmoothness } from '@batten/core/spline/forms/subdivision-mask';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curveParameters } from '../../../support/splines';

const drawn = (scheme, points, closed = false) => ({
  form: 'subdivision',
  points: points.flat(),
  closed,
  ...(CURVE_SCHEMES[scheme] ?? scheme),
});
const refined = (curve, steps = 1) =>
  steps === 0 ? unpackPoints(curve.points) : refined(refineSubdivisionCurve(curve), steps - 1);
const uneven = unpackPoints([0, 0, 0, 40, 0, 5, 41, 2, 5, 30, 30, -10, 0, 22, 0, -3, 20, 0]);

describe('geometry-sensitive four-point schemes', () => {
  it.each(['centripetal', 'chordal'])('%s has the weights (-1, 9, 9, -1)/16 on equal sides', (scheme) => {
    const points = unpackPoints([0, 0, 0, 16, 0, 0, 16, 16, 0, 16, 16, 16]);
    expect(distance(refined(drawn(scheme, points))[3], [17, 8, -1])).toBeLessThan(1e-13);
  });

  it.each([
    // Nodes -4, 0, 1, 3 and -16, 0, 1, 10 in Lagrange's formula, at 1/2.
    ['centripetal', [9 / 16 - 3 / 112, -16 / 224 - (4 * 3) / 112, 0]],
    ['chordal', [78.375 / 153 - 4.125 / 2340, (16 * -2.375) / 7072 - (9 * 4.125) / 2340, 0]],
  ])('%s spaces the cubic by its power of the distances', (scheme, expected) => {
    const last = scheme === 'chordal' ? 9 : 4;
    const points = unpackPoints([0, 16, 0, 0, 0, 0, 1, 0, 0, 1, last, 0]);
    expect(distance(refined(drawn(scheme, points))[3], expected)).toBeLessThan(1e-13);
  });

  it.each([
    ['centripetal', 0.25],
    ['chordal', 0.5],
  ])('%s stays within %f of a side from its middle', (scheme, bound) => {
    const numbers = fc.sample(fc.noBias(fc.nat(1e6)), { numRuns: 24_000, seed: 3 });
    const random = () => numbers.pop() / 1e6;
    let farthest = 0;
    for (let trial = 0; trial < 2000; trial++) {
      const points = [0, 1, 2, 3].map((i) =>
        [0, 1].map(() => (random() - 0.5) * (i % 3 ? 1 : 10 ** (2 * random()))).concat(0),
      );
      const away = distance(refined(drawn(scheme, points))[3], lerp(points[1], points[2], 0.5));
      farthest = Math.max(farthest, away / distance(points[1], points[2]));
    }
    expect(farthest).toBeLessThanOrEqual(bound);
    expect(farthest).toBeGreaterThan(0.6 * bound);
  });

  it.each([true, false])('keeps a tilted circle through uneven points (closed: %s)', (closed) => {
    const points = [0, 0.3, 1.7, 2.1, 3.9, 5].map((a) => [Math.cos(a), 0.6 * Math.sin(a), 0.8 * Math.sin(a)]);
    const curve = drawn('circle', points, closed);
    const error = (all) => Math.max(...all.map((point) => Math.abs(Math.hypot(...point) - 1)));
    expect(error(refined(curve, 5))).toBeLessThan(1e-14);
    const fit = curveToNurbs(curve);
    expect(error(curveParameters(fit, 200).map((t) => curvePoint(fit, t)))).toBeLessThan(3e-5);
  });

  it.each(['centripetal', 'chordal', 'circle'])('%s is drawn on its limit, both ways round', (scheme) => {
    for (const closed of [false, true]) {
      const curve = drawn(scheme, uneven, closed);
      const limit = refined(curve, 7).filter((_, i) => i % 128 === 0 || i % 23 === 0);
      for (const fit of [curve, reverseDefinition(curve)].map(curveToNurbs)) {
        const gaps = limit.map((point) => closestPointOnCurve(fit, point).distance);
        expect(Math.max(...gaps)).toBeLessThan(2e-5 * curveSize(curve));
      }
    }
  });

  it.each(['centripetal', 'chordal', 'circle'])('%s takes repeated points and a path that turns back', (scheme) => {
    const [a, b, c] = uneven;
    for (const points of [
      [a, a],
      [a, b],
      [a, b, a],
      [a, b, b, c, a],
      [a, b, a, c],
      [a, b, lerp(a, b, 0.5)],
    ]) {
      for (const closed of [false, true]) {
        const fit = curveToNurbs(drawn(scheme, points, closed));
        expect(fit.points.every((x) => Math.abs(x) < 100)).toBe(true);
        expect(distance(curveStart(fit), a)).toBeLessThan(1e-9);
      }
    }
  });
});

describe('arity 3/2', () => {
  it('keeps every second point of the ternary rule', () => {
    const ternary = refined(drawn('ternaryCubic', uneven, true));
    expect(refined(drawn('sesquinary', uneven, true))).toEqual(ternary.filter((_, i) => i % 2 === 0));
  });

  it('gives neighbours different basis functions, with peaks near 0.54', () => {
    const peaks = [8, 9, 10, 11, 12, 13].map((at) => {
      const points = Array.from({ length: 24 }, (_, i) => [i, i === at ? 1 : 0, 0]);
      const [x, y] = subdivisionLimit(drawn('sesquinary', points))(at);
      expect(x).toBeCloseTo(at, 9);
      return y;
    });
    expect(Math.min(...peaks)).toBeGreaterThan(0.53);
    expect(Math.max(...peaks)).toBeLessThan(0.545);
    expect(Math.max(...peaks) - Math.min(...peaks)).toBeGreaterThan(0.003);
  });

  it.each(['1 4 10 16 19 16 10 4 1', '1 3 5 5 3 1'])('%s converges to the curve that is drawn', (mask) => {
    const curve = drawn(parseMask(mask, 1.5), [...uneven, ...uneven.map(([x, y, z]) => [x, y + 50, z])]);
    const fit = curveToNurbs(curve);
    const all = refined(curve, 14);
    const inner = all.slice(all.length / 3, all.length / 2).filter((_, i) => i % 29 === 0);
    expect(Math.max(...inner.map((point) => closestPointOnCurve(fit, point).distance))).toBeLessThan(5e-3);
  });

  it.each([3, 4, 5, 6])('ends on the ends of %i points, or closes, and reverses to the same curve', (count) => {
    const points = uneven.slice(0, count);
    const open = curveToNurbs(drawn('sesquinary', points));
    expect(distance(curveStart(open), points[0]) + distance(curveEnd(open), points[count - 1])).toBeLessThan(1e-9);
    const limit = subdivisionLimit(drawn('sesquinary', points, true));
    expect(distance(limit(0), limit(count))).toBeLessThan(1e-9);
    expect(distance(lerp(limit(1e-4), limit(count - 1e-4), 0.5), limit(0))).toBeLessThan(1e-6);
    const back = curveToNurbs(reverseDefinition(drawn('sesquinary', points)));
    expect(closestPointOnCurve(back, curvePoint(open, 1)).distance).toBeLessThan(1e-9);
  });

  it('proves smoothness by the difference schemes', () => {
    // The third divided differences have the difference mask (1, 4, 6, 4, 1)/8, whose rules sum to 5/8, 5/8 and 6/8.
    expect(provenSmoothness(CURVE_SCHEMES.sesquinary)).toBe(3);
    expect(provenSmoothness(parseMask('1 2 3 2 1', 1.5))).toBe(0);
    expect(provenSmoothness(parseMask('1 3 6 7 6 3 1', 1.5))).toBe(2);
    expect(provenSmoothness(parseMask('-3 0 1 4 1 0', 1.5))).toBe(-1);
  });

  it('refuses other fractions and unequal rules', () => {
    expect(() => parseMask('1 2 3 2 1', 2.5)).toThrow(/3\/2, or a whole number/);
    expect(() => parseMask('1 4 6 4 1', 1.5)).toThrow(/3 interleaved rules/);
  });
});

it('stores every scheme in a project', () => {
  for (const name of Object.keys(CURVE_SCHEMES))
    expect(curveDefinition.parse(drawn(name, uneven))).toEqual(drawn(name, uneven));
  expect(curveDefinition.safeParse({ ...drawn('cubic', uneven), arity: 2.5 }).success).toBe(false);
});
