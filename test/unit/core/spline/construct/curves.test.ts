import { WORLD_XY } from '@batten/core/math/plane';
import { distance, length, scale, unpackPoints } from '@batten/core/math/vec3';
import { filletCorners, filletCurves } from '@batten/core/spline/construct/fillet';
import { blendCurves, endFrame, matchCurve } from '@batten/core/spline/construct/match-curve';
import { offsetCurve } from '@batten/core/spline/construct/offset-curve';
import * as shapes from '@batten/core/spline/construct/shapes';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { cornerParameters, cutCurve } from '@batten/core/spline/curve/corners';
import { curveEnd, curvePoint, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { selfIntersections } from '@batten/core/spline/curve/intersect';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, circleCurve, ellipseCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyCurve, curveParameters, curveSamples, expectNear, largest } from '../../../../support/splines';

const flat = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : [[x, xy[i + 1], 0]]));
const rectangle = shapes.rectangleCurve(WORLD_XY, [0, 10], [0, 6]);
const circle = circleCurve(WORLD_XY, 5);

describe('shapes', () => {
  it('makes polygons by corner or by flats', () => {
    expect(curveLength(shapes.polygonCurve(WORLD_XY, 2, 6))).toBeCloseTo(12, 12);
    expect(curveLength(shapes.polygonCurve(WORLD_XY, 2, 4, true))).toBeCloseTo(16, 12);
  });

  it('passes arcs and circles through three points', () => {
    const [a, b, c] = unpackPoints([3, 0, 4, 0, 5, 0, 0, -5, 0]);
    expect(curveLength(shapes.arcThrough(a, b, c))).toBeCloseTo(7.5 * Math.PI, 11);
    expect(largest(curveSamples(shapes.circleThrough(a, b, c)).map((point) => length(point) - 5))).toBeLessThan(1e-13);
    expect(() => shapes.arcThrough(...flat(0, 0, 1, 1, 3, 3))).toThrow(/lie on one line/);
  });

  it.each([
    ['ellipse', flat(2, 0, 2, 1, 0, 1), Math.SQRT2 - 1, ([x, y]) => (x * x) / 4 + y * y - 1],
    ['parabola', flat(-1, 1, 0, -1, 1, 1), 0.5, ([x, y]) => y - x * x],
    ['hyperbola', flat(0.5, 2, 0.8, 0.8, 2, 0.5), 5 / 9, ([x, y]) => x * y - 1],
  ])('makes an exact %s', (_, points, rho, implicit) => {
    expect(largest(curveSamples(shapes.conicCurve(...points, rho)).map(implicit))).toBeLessThan(1e-14);
  });

  it('keeps a helix within the tolerance', () => {
    const { curve, deviation } = shapes.helixCurve(WORLD_XY, { radius: 10, height: 30, turns: -2.5 }, 1e-5);
    const exact = (t) => [10 * Math.cos(5 * Math.PI * t), -10 * Math.sin(5 * Math.PI * t), 30 * t];
    const measured = largest(curveParameters(curve, 2000).map((t) => distance(curvePoint(curve, t), exact(t))));
    expect(measured).toBeLessThan(1e-5);
    expect(deviation).toBeGreaterThan(0.8 * measured);
  });

  it('draws control-point curves of any degree and closure', () => {
    const points = flat(0, 0, 6, 0, 6, 6, 0, 6);
    expect(shapes.controlPointCurve(points, 7).degree).toBe(3);
    expectNear(curveStart(shapes.controlPointCurve(points, 3, 'open')), [5, 1, 0]);
    expect(isCurveClosed(shapes.controlPointCurve(points, 5, 'closed'))).toBe(true);
  });
});

it('cuts a closed curve across its seam', () => {
  expect(cutCurve(circle, [0.25, 0.5]).map((piece) => +(curveLength(piece) / Math.PI).toFixed(9))).toEqual([2.5, 7.5]);
  expect(cornerParameters(rectangle)).toEqual([0, 0.25, 0.5, 0.75]);
  expect(cornerParameters(circle)).toEqual([]);
});

describe('offset', () => {
  const offset = (curve, by, corners = 'round') =>
    offsetCurve(curve, { distance: by, normal: [0, 0, 1], corners }, 1e-4);
  const lengths = (...input) => offset(...input).curves.map((curve) => +curveLength(curve).toFixed(9));

  it('is exact for circles and polygons', () => {
    expect(offset(circle, 2).deviation).toBe(0);
    expect(lengths(circle, 2)).toEqual([+(6 * Math.PI).toFixed(9)]);
    expect(lengths(rectangle, 1)).toEqual([24]);
    expect(lengths(rectangle, -1, 'sharp')).toEqual([40]);
    expect(offset(rectangle, -1, 'sharp').curves[0].degree).toBe(1);
    expect(lengths(rectangle, -1)).toEqual([+(32 + 2 * Math.PI).toFixed(9)]);
  });

  it.each([
    ['an ellipse, outwards', ellipseCurve(WORLD_XY, 10, 4), -2],
    ['an ellipse, past its tightest radius', ellipseCurve(WORLD_XY, 10, 4), 3],
    ['an ellipse, just past its tightest radius', ellipseCurve(WORLD_XY, 10, 4), 1.62],
    ['a wave', interpolateCurve(flat(0, 0, 5, 6, 10, 0, 15, 6, 20, 0)), 2.5],
    ['a closed blob', interpolateCurve(flat(0, 0, 10, 3, 20, 0, 20, 12, 10, 9, 0, 12), { closed: true }), -6],
    ['a polyline with a short side', polylineCurve(flat(0, 0, 10, 0, 10.3, 0.3, 10.3, 10)), 2],
    ['a hook', polylineCurve(flat(0, 0, 10, 0, 10, 10, 3, 10, 3, 3)), 2],
  ])('keeps its distance from %s, with no loop', (_, source, by) => {
    const { curves } = offset(source, by);
    expect(curves.reduce((sum, curve) => sum + curveLength(curve), 0)).toBeGreaterThan(0.4 * curveLength(source));
    for (const curve of curves) {
      const misses = curveSamples(curve, 200).map(
        (point) => closestPointOnCurve(source, point).distance - Math.abs(by),
      );
      expect(largest(misses)).toBeLessThan(1e-4);
      expect(selfIntersections(curve, 1e-7)).toEqual([]);
      expect(isCurveClosed(curve)).toBe(isCurveClosed(source));
    }
  });

  it('parts in two at a neck, and says when nothing is left', () => {
    const dumbbell = polylineCurve(flat(0, 0, 10, 4, 20, 0, 20, 10, 10, 6, 0, 10, 0, 0));
    expect(offset(dumbbell, 2).curves.map((curve) => isCurveClosed(curve))).toEqual([true, true]);
    for (const curve of [circle, rectangle]) expect(() => offset(curve, 6)).toThrow(/Make it smaller/);
  });
});

describe('fillet', () => {
  const pick = (curve, t) => ({ curve, t });
  const across = lineCurve([-10, 0, 0], [10, 0, 0]);

  it('rounds the picked quadrant of two crossing lines', () => {
    const { arc, trimmed } = filletCurves(pick(across, 0.2), pick(lineCurve([0, -10, 0], [0, 10, 0]), 0.9), 2, 1e-6);
    expectNear(curvePoint(arc, 0.5), [Math.SQRT2 - 2, 2 - Math.SQRT2, 0]);
    expectNear(curveStart(trimmed[0]), [-10, 0, 0]);
    expectNear(curveEnd(trimmed[0]), [-2, 0, 0]);
    expectNear(curveStart(trimmed[1]), [0, 2, 0]);
  });

  it('extends lines that stop short', () => {
    const { trimmed } = filletCurves(pick(across, 0.9), pick(lineCurve([20, 9, 0], [20, 5, 0]), 0.9), 1, 1e-6);
    expect(trimmed.map(({ points }) => points.map((x) => +x.toFixed(9) + 0))).toEqual([
      [-10, 0, 0, 19, 0, 0],
      [20, 9, 0, 20, 1, 0],
    ]);
  });

  it('touches a line and an arc', () => {
    const { arc } = filletCurves(pick(across, 0.95), pick(arcCurve(WORLD_XY, 5, -1, 2), 0.6), 1, 1e-6);
    expectNear(curveStart(arc), [Math.sqrt(35), 0, 0]);
    expectNear(curveEnd(arc), scale([Math.sqrt(35), 1, 0], 5 / 6));
  });

  it('rounds every corner', () => {
    for (const radius of [1, 3]) {
      const rounded = filletCorners(rectangle, radius, 1e-6);
      expect(curveLength(rounded)).toBeCloseTo(32 - (8 - 2 * Math.PI) * radius, 9);
      expect(cornerParameters(rounded)).toEqual([]);
    }
  });

  it('says what to change', () => {
    expect(() => filletCorners(rectangle, 4, 1e-6)).toThrow(/Make it smaller/);
    const fillet = (other, radius) => () => filletCurves(pick(across, 0.9), pick(other, 0.5), radius, 1e-6);
    expect(fillet(lineCurve([0, 3, 0], [5, 3, 0]), 1)).toThrow(/not parallel/);
    expect(fillet(lineCurve([0, 3, 1], [0, 9, 1]), 1)).toThrow(/one plane/);
    expect(fillet(lineCurve([10, 0, 0], [10, 3, 0]), 5)).toThrow(/radius smaller/);
  });
});

describe('continuity', () => {
  const expectContact = (frame, target, contact) => {
    expectNear(frame.point, target.point);
    if (contact !== 'G0') expectNear(frame.tangent, scale(target.tangent, -1));
    if (contact === 'G2') expectNear(frame.curvature, target.curvature, 1e-7 * (1 + length(target.curvature)));
  };
  const anyContact = fc.constantFrom('G0', 'G1', 'G2');

  it('matches either end, and leaves the other as it was', () => {
    fc.assert(
      fc.property(anyCurve, anyCurve, fc.boolean(), anyContact, (curve, other, atStart, contact) => {
        const [end, far] = atStart ? ['start', 'end'] : ['end', 'start'];
        const matched = matchCurve(curve, end, endFrame(other, 'end'), contact);
        expectContact(endFrame(matched, end), endFrame(other, 'end'), contact);
        const before = endFrame(curve, far);
        expectContact(endFrame(matched, far), { ...before, tangent: scale(before.tangent, -1) }, contact);
      }),
    );
  });

  it('blends between two ends', () => {
    fc.assert(
      fc.property(anyCurve, anyCurve, anyContact, (a, b, contact) => {
        const blend = blendCurves(endFrame(a, 'end'), endFrame(b, 'start'), contact, 1.3);
        expectContact(endFrame(blend, 'start'), endFrame(a, 'end'), contact);
        expectContact(endFrame(blend, 'end'), endFrame(b, 'start'), contact);
      }),
    );
    expect(() => blendCurves(endFrame(circle, 'end'), endFrame(circle, 'start'), 'G1')).toThrow(/already meet/);
  });
});
