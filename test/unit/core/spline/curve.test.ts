import { WORLD_XY } from '@batten/core/math/plane';
import { distance, dot, length, normalize, scale, subtract, unpackPoints } from '@batten/core/math/vec3';
import { parameterAt } from '@batten/core/spline/basis';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import * as evaluate from '@batten/core/spline/curve/evaluate';
import { approximateCurve, fitCurve, rebuildCurve } from '@batten/core/spline/curve/fit';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { apparentIntersections, intersectCurves, selfIntersections } from '@batten/core/spline/curve/intersect';
import { chainCurves, concatenateCurves, joinChain } from '@batten/core/spline/curve/join';
import { curveLength, divideByLength } from '@batten/core/spline/curve/length';
import {
  arcCurve,
  bezierCurve,
  circleCurve,
  ellipseCurve,
  lineCurve,
  polylineCurve,
} from '@batten/core/spline/curve/primitives';
import { bezierSegments, clampCurve, reverseCurve, splitCurve } from '@batten/core/spline/curve/split';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyCurve,
  anyFraction,
  anyPoint,
  curveParameters,
  curveSamples,
  expectNear,
  expectSameCurve,
  fractions,
  largest,
} from '../../../support/splines';

const { curveCurvature, curveDerivatives, curveDomain, curvePoint, curveTangent } = evaluate;
const circle = circleCurve(WORLD_XY, 2);
const circleAt = (x, radius) => circleCurve({ ...WORLD_XY, origin: [x, 0, 0] }, radius);
const bezier = (...coordinates) => bezierCurve(unpackPoints(coordinates));

describe('evaluation', () => {
  it('has derivatives that match differences', () => {
    fc.assert(
      fc.property(anyCurve, anyFraction, (curve, fraction) => {
        const t = parameterAt(curveDomain(curve), fraction) + 3.3e-6;
        const [before, at, after] = [-1e-7, 0, 1e-7].map((step) => curveDerivatives(curve, t + step, 3));
        expectNear(at[0], curvePoint(curve, t));
        for (const n of [1, 2, 3]) {
          expectNear(at[n], scale(subtract(after[n - 1], before[n - 1]), 5e6), 1e-4 * (1 + length(at[n])));
        }
      }),
    );
  });

  it('starts a cubic Bézier with 3(b1 - b0), and splits it by de Casteljau', () => {
    const curve = bezier(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);
    expectNear(curveDerivatives(curve, 0)[1], [-3, 3, 0], 0);
    expect(splitCurve(curve, 0.5)[0].points).toEqual([
      1,
      0,
      0,
      1 / 2,
      1 / 2,
      0,
      1 / 4,
      2 / 4,
      1 / 4,
      1 / 8,
      3 / 8,
      3 / 8,
    ]);
  });

  it('makes exact circles', () => {
    const quarter = arcCurve(WORLD_XY, 1, 0, Math.PI / 2);
    expect(quarter.weights).toEqual([1, Math.SQRT2 / 2, 1]);
    for (const curve of [quarter, arcCurve(WORLD_XY, 1, 0.3, -4)]) {
      expect(largest(curveSamples(curve, 200).map((point) => length(point) - 1))).toBeLessThan(1e-14);
    }
    for (const t of fractions(9)) expectNear(curveCurvature(circle, t), scale(curvePoint(circle, t), -1 / 4), 1e-13);
  });

  it('projects the curve when its control points are projected', () => {
    fc.assert(
      fc.property(anyCurve, (curve) => {
        const depth = ([, , z]) => z + 20;
        const project = (point) => scale(point, 1 / depth(point));
        const points = unpackPoints(curve.points);
        const weights = points.map((point, i) => depth(point) * (curve.weights?.[i] ?? 1));
        const image = { ...curve, points: points.flatMap(project), weights };
        for (const t of curveParameters(curve, 5)) expectNear(curvePoint(image, t), project(curvePoint(curve, t)));
      }),
    );
  });

  it('has a tangent where the speed is zero', () => {
    const curve = bezier(0, 0, 0, 0, 0, 0, 0, 3, 0, 4, 3, 0, 4, 3, 0);
    expectNear(curveTangent(curve, 0), [0, 1, 0]);
    expectNear(curveTangent(curve, 1), [1, 0, 0]);
  });
});

it('splits, clamps, decomposes, reverses and rejoins without changing shape', () => {
  fc.assert(
    fc.property(anyCurve, anyFraction, (curve, fraction) => {
      const [start, end] = curveDomain(curve);
      const t = parameterAt([start, end], fraction);
      const halves = splitCurve(curve, t);
      for (const part of [...halves, clampCurve(curve), ...bezierSegments(curve)]) expectSameCurve(part, curve);
      expectSameCurve(curve, concatenateCurves(halves));
      expectNear(curvePoint(reverseCurve(curve), start + end - t), curvePoint(curve, t));
    }),
  );
});

it('finds a point at least as near as any sample', () => {
  fc.assert(
    fc.property(anyCurve, anyPoint, anyFraction, (curve, target, fraction) => {
      const found = closestPointOnCurve(curve, target);
      const sampled = Math.min(...curveSamples(curve, 500).map((point) => distance(point, target)));
      expect(found.distance).toBeLessThanOrEqual(sampled + 1e-12);
      expectNear(found.point, curvePoint(curve, found.t));
      const on = curvePoint(curve, parameterAt(curveDomain(curve), fraction));
      expect(closestPointOnCurve(curve, on).distance).toBeLessThan(1e-11);
    }),
  );
});

describe('length', () => {
  it('is exact for a circle, an ellipse and a parabola', () => {
    expect(curveLength(circle)).toBeCloseTo(4 * Math.PI, 12);
    expect(curveLength(ellipseCurve(WORLD_XY, 2, 1))).toBeCloseTo(9.688448220547675, 12);
    expect(curveLength(bezier(0, 0, 0, 0.5, 0, 0, 1, 1, 0))).toBeCloseTo(Math.sqrt(5) / 2 + Math.asinh(2) / 4, 13);
  });

  it('divides a circle into equal angles', () => {
    divideByLength(circle, 7).forEach((t, i) => {
      expectNear(curvePoint(circle, t), [2 * Math.cos((2 * Math.PI * i) / 7), 2 * Math.sin((2 * Math.PI * i) / 7), 0]);
    });
  });
});

describe('interpolation and fitting', () => {
  it('passes through its points at any degree, open or closed', () => {
    const points = fc.array(anyPoint, { minLength: 3, maxLength: 9 });
    fc.assert(
      fc.property(points, fc.integer({ min: 1, max: 5 }), fc.boolean(), (through, degree, closed) => {
        const curve = interpolateCurve(through, { degree, closed });
        expect(largest(through.map((point) => closestPointOnCurve(curve, point).distance))).toBeLessThan(1e-9);
        if (!closed) return;
        const [start, end] = curveDomain(curve).map((t) => curveDerivatives(curve, t, degree - 1));
        start.forEach((value, n) => expectNear(value, end[n], 1e-8 * (1 + length(value))));
      }),
    );
  });

  it('leaves and arrives along given tangents', () => {
    const curve = interpolateCurve(unpackPoints([0, 0, 0, 2, 1, 0, 3, 0, 1]), {
      startTangent: [0, 0, 5],
      endTangent: [1, 1, 0],
    });
    expectNear(curveTangent(curve, 0), [0, 0, 1]);
    expect(dot(curveTangent(curve, 1), normalize([1, 1, 0]))).toBeCloseTo(1, 12);
  });

  it('names coincident points', () => {
    expect(() => interpolateCurve(unpackPoints([0, 0, 0, 1, 0, 0, 1, 0, 0]))).toThrow(/Points 2 and 3 coincide/);
  });

  it('averages noise away', () => {
    const noisy = fractions(200).map((x, i) => [100 * x, i % 200 === 0 ? 0 : 0.01 * (-1) ** i, 0]);
    const { curve, deviation } = fitCurve(noisy, { count: 6 });
    expect(largest(curveSamples(curve).map(([, y]) => y))).toBeLessThan(5e-4);
    expect(deviation).toBeCloseTo(0.01, 3);
  });

  it('rebuilds a circle, and reports its true deviation', () => {
    const { curve, deviation } = rebuildCurve(circle, 12, 3);
    const measured = largest(curveSamples(curve, 2000).map((point) => length(point) - 2));
    expect(curve.points).toHaveLength(3 * 15);
    expect(measured).toBeLessThan(5e-4);
    expect(deviation / measured).toBeCloseTo(1, 1);
  });

  it.each([false, true])('follows a function to a tolerance (periodic: %s)', (periodic) => {
    const wave = (t) => [Math.cos(t), Math.sin(t), Math.sin(5 * t) / 3];
    const breaks = fractions(4).map((part) => 2 * Math.PI * part);
    const { curve } = approximateCurve(wave, breaks, 1e-6, { periodic });
    expect(largest(curveParameters(curve, 3000).map((t) => distance(curvePoint(curve, t), wave(t))))).toBeLessThan(
      1e-6,
    );
  });
});

describe('intersection', () => {
  it('finds crossings to rounding error, a touch once, and nothing between curves that miss', () => {
    const crossings = intersectCurves(circle, circleAt(2, 2), 1e-6);
    expect(crossings).toHaveLength(2);
    crossings.forEach(({ point }, i) => expectNear(point, [1, Math.sqrt(3) * (1 - 2 * i), 0], 1e-12));
    const touches = intersectCurves(circle, circleAt(3, 1), 1e-3);
    expect(touches).toHaveLength(1);
    expectNear(touches[0].point, [2, 0, 0], 1e-6);
    expect(intersectCurves(circle, circleAt(3.01, 1), 1e-3)).toEqual([]);
  });

  it('separates two shallow crossings', () => {
    const tilted = circleCurve({ ...WORLD_XY, xAxis: [0.6, 0.8, 0], yAxis: [-0.8, 0.6, 0] }, 2);
    const found = intersectCurves(lineCurve([-3, 1.9999, 0], [3, 1.9999, 0]), tilted, 1e-7);
    expect(found.map(({ point }) => +point[0].toFixed(6))).toEqual([-0.02, 0.02]);
  });

  it('gives the ends of a shared stretch', () => {
    const found = intersectCurves(lineCurve([0, 0, 0], [4, 0, 0]), lineCurve([1, 0, 0], [3, 0, 0]), 1e-6);
    expect(found.map(({ first }) => +first.toFixed(9))).toEqual([0.25, 0.75]);
  });

  it('counts as many crossings of a plane curve with a line as there are sign changes', () => {
    fc.assert(
      fc.property(anyCurve, (curve) => {
        const heights = curveSamples(curve, 4000).map(([, y]) => y > 0.0005);
        const changes = heights.filter((above, i) => i > 0 && above !== heights[i - 1]).length;
        const line = lineCurve([-11, 0.0005, 0], [11, 0.0005, 0]);
        expect(apparentIntersections(curve, line, [0, 0, 1], 1e-9)).toHaveLength(changes);
      }),
    );
  });

  it('finds where a curve crosses itself', () => {
    expect(selfIntersections(circle, 1e-6)).toEqual([]);
    const found = selfIntersections(polylineCurve(unpackPoints([0, 0, 0, 2, 2, 0, 2, 0, 0, 0, 2, 0, 0, 0, 0])), 1e-6);
    expect(found).toHaveLength(1);
    expectNear(found[0].point, [1, 1, 0]);
  });
});

it('chains curves in any order and direction', () => {
  const pieces = [
    lineCurve([0, 0, 0], [1, 0, 0]),
    circle,
    lineCurve([0, 0, 0], [0, 1, 0]),
    arcCurve(WORLD_XY, 1, Math.PI / 2, 0),
  ];
  const chains = chainCurves(pieces, 1e-6);
  expect(chains.map(({ indices, closed }) => [indices, closed])).toEqual([
    [[0, 3, 2], true],
    [[1], true],
  ]);
  expect(curveLength(joinChain(chains[0]))).toBeCloseTo(2 + Math.PI / 2, 12);
});
