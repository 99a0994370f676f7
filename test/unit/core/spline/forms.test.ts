import {
  addScaled,
  angleBetween,
  distance,
  lerp,
  pointAt,
  scale,
  subtract,
  unpackPoints,
} from '@batten/core/math/vec3';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveDerivatives, curveEnd, curvePoint, curveSize, curveStart } from '@batten/core/spline/curve/evaluate';
import { moveBezierCurvePoints, setJointContinuity } from '@batten/core/spline/forms/bezier-joints';
import { refineSubdivisionCurve, subdivisionLimit } from '@batten/core/spline/forms/subdivision-curve';
import {
  bSplineDegree,
  CURVE_SCHEMES,
  formatMask,
  interpolates,
  parseMask,
  provenSmoothness,
} from '@batten/core/spline/forms/subdivision-mask';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPoint, curveParameters, expectNear, fractions, largest } from '../../../support/splines';

const zigzag = [0, 0, 0, 2, 3, 1, 5, 3, 0, 6, -1, 2, 3, -3, 0];
const corners = unpackPoints(zigzag);

it('blends a Hermite curve with the Hermite basis', () => {
  const curve = curveToNurbs({
    form: 'hermite',
    closed: false,
    points: [1, 0, 0, 0, 1, 0],
    tangents: [0, 0, 1, 0, 0, 10],
  });
  for (const t of fractions(8)) {
    expectNear(curvePoint(curve, t), [
      2 * t ** 3 - 3 * t ** 2 + 1,
      -2 * t ** 3 + 3 * t ** 2,
      t ** 3 - 2 * t ** 2 + t + 10 * (t ** 3 - t ** 2),
    ]);
  }
});

describe('Catmull-Rom', () => {
  it.each([false, true])('has the uniform tangents and midpoint weights (closed: %s)', (closed) => {
    const curve = curveToNurbs({ form: 'catmullRom', points: zigzag, closed, spacing: 'uniform' });
    corners.forEach((point, i) => expectNear(curvePoint(curve, i), point));
    expectNear(curveDerivatives(curve, 2)[1], scale(subtract(corners[3], corners[1]), 0.5));
    expectNear(
      curvePoint(curve, 1.5),
      [-1, 9, 9, -1].reduce((sum, weight, i) => addScaled(sum, corners[i], weight / 16), [0, 0, 0]),
    );
    if (closed) expectNear(curveDerivatives(curve, 5)[1], scale(subtract(corners[1], corners[4]), 0.5));
  });

  it('is the pyramid of Barry and Goldman when centripetal', () => {
    const curve = curveToNurbs({ form: 'catmullRom', points: zigzag, closed: false, spacing: 'centripetal' });
    const knots = [0];
    for (const i of [1, 2, 3]) knots.push(knots[i - 1] + Math.sqrt(distance(corners[i - 1], corners[i])));
    const t = knots[1] + 0.3 * (knots[2] - knots[1]);
    const mix = (a, b, i, j) => lerp(a, b, (t - knots[i]) / (knots[j] - knots[i]));
    const [a, b, c] = [0, 1, 2].map((i) => mix(corners[i], corners[i + 1], i, i + 1));
    expect(closestPointOnCurve(curve, mix(mix(a, b, 0, 2), mix(b, c, 1, 3), 1, 2)).distance).toBeLessThan(1e-12);
  });
});

describe('Bézier joints', () => {
  const rough = (degree, segments, closed) => ({
    form: 'bezier',
    degree,
    closed,
    points: Array.from({ length: degree * segments + (closed ? 0 : 1) }, (_, i) => [i, (i * i) % 7, i % 3]).flat(),
    joints: Array(segments + (closed ? 0 : 1)).fill('C0'),
  });

  it('hold through any drag, which lands where it was aimed', () => {
    const joints = fc.array(fc.constantFrom('C0', 'G1', 'C1', 'C2'), { minLength: 3, maxLength: 9 });
    fc.assert(
      fc.property(
        fc.integer({ min: 3, max: 5 }),
        joints,
        fc.boolean(),
        fc.nat(),
        anyPoint,
        (degree, kinds, closed, pick, to) => {
          const start = kinds.reduce(
            (curve, kind, joint) => setJointContinuity(curve, [joint], kind),
            rough(degree, kinds.length, closed),
          );
          const index = pick % (start.points.length / 3);
          const moved = moveBezierCurvePoints(start, new Map([[index, to]]));
          expect(pointAt(moved.points, index)).toEqual(to);
          const curve = curveToNurbs(moved);
          moved.joints.forEach((kind, joint) => {
            const [before, after] = [
              curveDerivatives(curve, joint || kinds.length, 2, 'before'),
              curveDerivatives(curve, joint),
            ];
            if (kind === 'G1') expect(angleBetween(before[1], after[1])).toBeLessThan(1e-8);
            if (kind === 'C1' || kind === 'C2') expectNear(before[1], after[1], 1e-7);
            if (kind === 'C2') expectNear(before[2], after[2], 1e-7);
          });
        },
      ),
    );
  });

  it('mirror a C1 handle, turn a G1 handle, keep the A-frame, and carry handles with their joint', () => {
    const drag = (kind, index, to) => {
      const start = setJointContinuity(rough(3, 2, false), [1], kind);
      return [start, moveBezierCurvePoints(start, new Map([[index, to]]))].map(({ points }) => unpackPoints(points));
    };
    const [, c1] = drag('C1', 2, [1, 5, 5]);
    expect(c1[3]).toEqual([3, 2, 0]);
    expectNear(c1[3], lerp(c1[2], c1[4], 0.5));
    const [before, g1] = drag('G1', 2, [1, 5, 5]);
    expect(distance(g1[3], g1[4])).toBeCloseTo(distance(before[3], before[4]), 9);
    const [, c2] = drag('C2', 1, [1, 5, 5]);
    expectNear(lerp(c2[1], c2[2], 2), lerp(c2[5], c2[4], 2));
    const [still, carried] = drag('C0', 3, [3, 2, 9]);
    expectNear(subtract(carried[4], still[4]), [0, 0, 9]);
  });
});

describe('subdivision curves', () => {
  it.each([
    ['chaikin', '(1, 3, 3, 1)/4', 1, 2],
    ['cubic', '(1, 4, 6, 4, 1)/8', 2, 3],
    ['fourPoint', '(-1, 0, 9, 16, 9, 0, -1)/16', 1, undefined],
    ['sixPoint', '(3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3)/256', 2, undefined],
    ['ternaryCubic', '(1, 4, 10, 16, 19, 16, 10, 4, 1)/27', 2, 3],
  ])('%s has its mask, smoothness and limit', (name, text, smoothness, degree) => {
    const scheme = CURVE_SCHEMES[name];
    expect(formatMask(scheme.mask)).toBe(text);
    expect(parseMask(text, scheme.arity)).toEqual(scheme);
    expect([provenSmoothness(scheme), bSplineDegree(scheme), interpolates(scheme)]).toEqual([
      smoothness,
      degree,
      !degree,
    ]);

    for (const closed of [false, true]) {
      const definition = { form: 'subdivision', points: zigzag, closed, ...scheme };
      const curve = curveToNurbs(definition);
      const limit = subdivisionLimit(definition);
      const gaps = curveParameters(curve, 101).map((t) => distance(curvePoint(curve, t), limit(t)));
      expect(largest(gaps)).toBeLessThan(degree ? 1e-12 : 2e-5 * curveSize(curve));
      expectNear(curveEnd(curve), closed ? curveStart(curve) : corners[4]);
      if (!degree) corners.forEach((point, i) => expectNear(curvePoint(curve, i), point));

      let polygon = definition;
      while (polygon.points.length < 1500) polygon = refineSubdivisionCurve(polygon);
      const inner = unpackPoints(polygon.points).filter((_, i) => i % 17 === 16);
      expect(largest(inner.map((point) => closestPointOnCurve(curve, point).distance))).toBeLessThan(1e-3);
    }
  });

  it('cuts corners at a quarter and three quarters for Chaikin', () => {
    const { points } = refineSubdivisionCurve({
      form: 'subdivision',
      points: [0, 0, 0, 4, 0, 0, 4, 4, 0],
      closed: false,
      ...CURVE_SCHEMES.chaikin,
    });
    expect(points).toEqual([1, 0, 0, 3, 0, 0, 4, 1, 0, 4, 3, 0]);
  });

  it('proves what holds for typed masks, and no more', () => {
    const proven = (text, arity = 2) => provenSmoothness(parseMask(text, arity));
    expect(proven('1 2 1')).toBe(0);
    expect(proven('1 6 15 20 15 6 1')).toBe(4);
    expect(proven('-0.3 0 0.8 1 0.8 0 -0.3')).toBe(0);
    expect(proven('-1 0 3/2 1 3/2 0 -1')).toBe(-1);
    expect(proven('1 3 6 7 6 3 1', 3)).toBe(1);
  });

  it.each([
    ['1 x 1', /“x” is not a number/],
    ['1 3 1', /add up to 2 and 3/],
    ['', /number of weights/],
    ['1 0 -1', /add up to zero/],
    ['1 1/0 1', /not a number/],
  ])('refuses the mask "%s"', (text, message) => expect(() => parseMask(text, 2)).toThrow(message));
});
