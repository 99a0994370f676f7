import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { add, addScaled, distance, length, lerp, subtract, unpackPoints } from '@batten/core/math/vec3';
import { faceArea } from '@batten/core/shell/measure';
import { sectionOrder } from '@batten/core/spline/construct/section-order';
import { boundaryPatch } from '@batten/core/spline/construct/boundary-patch';
import { extrudeCurve } from '@batten/core/spline/construct/extrude';
import { loftCurves, ruledSurface } from '@batten/core/spline/construct/loft';
import { networkSurface } from '@batten/core/spline/construct/network';
import { offsetSurface } from '@batten/core/spline/construct/offset-surface';
import { Axis, turningPieces } from '@batten/core/spline/construct/revolve';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { helixCurve, rectangleCurve } from '@batten/core/spline/construct/shapes';
import { sweepCurves } from '@batten/core/spline/construct/sweep';
import { sweepTwoRails } from '@batten/core/spline/construct/sweep-two-rails';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { moveSeam } from '@batten/core/spline/curve/corners';
import { curvePoint, curveStart, curveTangent, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { arcCurve, bezierCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve, subCurve } from '@batten/core/spline/curve/split';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { splitAtCreases } from '@batten/core/spline/surface/creases';
import { surfaceDomain, surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { bezierSurface, sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { isocurve } from '@batten/core/spline/surface/split';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  anyCurve,
  curveSamples,
  expectNear,
  expectSameCurve,
  largest,
  surfaceParameters,
  surfaceSamples,
} from '../../../../support/splines';

const TOLERANCE = 1e-3;
const through = (...xyz) => interpolateCurve(unpackPoints(xyz));
const line = (...xyz) => lineCurve(...unpackPoints(xyz));
const level = (z) => ({ ...WORLD_XY, origin: [0, 0, z] });
/** A surface, or the patches of a loft or a sweep. */
const partsOf = (built) => built.patches?.flat() ?? [built];
const only = ({ patches }) => {
  expect(patches.flat()).toHaveLength(1);
  return patches[0][0];
};
const area = (built) => partsOf(built).reduce((sum, surface) => sum + faceArea({ surface, loops: [] }), 0);
const zAxis = { origin: [0, 0, 0], direction: [0, 0, 2] };
const hill = bezierSurface(
  [0, 1, 2, 3].map((j) => [0, 1, 2, 3].map((i) => [10 * i, 10 * j, 3 * ((i * i + 2 * j * i + j) % 4)])),
);

function expectContains(built, curves, tolerance = 1e-9) {
  const gaps = curves.flatMap((curve) =>
    curveSamples(curve, 11).map((point) =>
      Math.min(
        ...partsOf(built)
          .filter(Boolean)
          .map((part) => closestPointOnSurface(part, point).distance),
      ),
    ),
  );
  expect(largest(gaps)).toBeLessThan(tolerance);
}

describe('extrude and revolve', () => {
  it('extrudes a rectangle into four sides', () => {
    const sides = splitAtCreases(extrudeCurve(rectangleCurve(WORLD_XY, [0, 3], [0, 2]), [0, 0, 5]));
    expect(sides.map((side) => +area(side).toFixed(9))).toEqual([15, 10, 15, 10]);
    expect(splitAtCreases(sphereSurface(WORLD_XY, 1))).toHaveLength(1);
    expect(() => extrudeCurve(line(0, 0, 0, 0, 0, 1), [0, 0, 5])).toThrow(/another direction/);
  });

  it('turns every point of a profile about the axis', () => {
    const profile = through(2, 0, 0, 4, 1, 3, 1, 0, 6);
    const surface = surfaceOfRevolution(profile, zAxis, Math.PI / 2);
    for (const [u, v] of surfaceParameters(surface)) {
      const [x, y, z] = curvePoint(profile, v);
      expect(length(surfacePoint(surface, u, v))).toBeCloseTo(Math.hypot(x, y, z), 12);
      expectNear(surfacePoint(surface, 1, v), [-y, x, z]);
    }
  });

  it('closes the tip of a revolved triangle, with unit normals there', () => {
    const profile = polylineCurve(unpackPoints([0, 0, 0, 3, 0, 0, -1e-4, 0, 4]));
    const surface = surfaceOfRevolution(turningPieces(profile, new Axis(zAxis), TOLERANCE)[0], zAxis);
    expect(area(surface)).toBeCloseTo(24 * Math.PI, 9);
    expectNear(surfaceNormal(surface, 0.25, 1), [0, 0.8, 0.6]);
  });

  it('refuses a profile across or on its axis, and marks the place', () => {
    const crossing = expect.objectContaining({
      message: expect.stringMatching(/crosses the axis/),
      places: [[0, 0, 1]],
    });
    expect(() => turningPieces(line(-1, 0, 0, 3, 0, 4), new Axis(zAxis), TOLERANCE)).toThrow(crossing);
    expect(() => turningPieces(line(0, 0, 0, 0, 0, 4), new Axis(zAxis), TOLERANCE)).toThrow(/lies on the axis/);
    expect(turningPieces(line(-1, 1, 0, 1, 1, 4), new Axis(zAxis), TOLERANCE)).toHaveLength(1);
  });
});

describe('loft', () => {
  it('contains its sections, whatever their degrees, knots and weights', () => {
    const sections = fc.array(
      anyCurve.filter((curve) => !isCurveClosed(curve)),
      { minLength: 2, maxLength: 4 },
    );
    fc.assert(
      fc.property(sections, fc.boolean(), (curves, closed) => {
        const spaced = curves.map((curve, k) => ({
          ...curve,
          points: curve.points.map((x, i) => (i % 3 === 2 ? x / 4 + 30 * k : x)),
        }));
        const lofted = loftCurves(spaced, { closed: closed && curves.length > 2 }, TOLERANCE);
        expectContains(lofted, spaced, lofted.deviation > 0 ? TOLERANCE : 1e-6);
      }),
      { numRuns: 2, endOnFailure: true },
    );
  });

  it('does not twist between reversed sections or shifted seams', () => {
    const circles = [
      circleCurve(level(0), 2),
      reverseCurve(circleCurve(level(3), 2)),
      moveSeam(circleCurve(level(5), 2), 0.5),
    ];
    expect(area(loftCurves(circles, {}, TOLERANCE))).toBeCloseTo(20 * Math.PI, 8);
    const squares = [rectangleCurve(level(0), [0, 2], [0, 2]), rectangleCurve(level(3), [2, 0], [0, 2])];
    expect(area(loftCurves(squares, {}, TOLERANCE))).toBeCloseTo(24, 9);
    expect(area(ruledSurface(line(0, 0, 0, 4, 0, 0), line(4, 3, 0, 0, 3, 0), TOLERANCE))).toBeCloseTo(12, 10);
  });

  it('closes a ring of circles into nearly a torus', () => {
    const rings = [0, 0.25, 0.5, 0.75].map((u) => isocurve(torusSurface(WORLD_XY, 10, 2), 'u', u));
    const surface = only(loftCurves(rings.with(2, reverseCurve(rings[2])), { closed: true }, TOLERANCE));
    expect(largest(surfaceSamples(surface).map(([x, y, z]) => Math.hypot(Math.hypot(x, y) - 10, z) - 2))).toBeLessThan(
      0.4,
    );
    expectNear(surfaceNormal(surface, 0.3, 0), surfaceNormal(surface, 0.3, 1));
  });

  it('leaves no crease between a circle and a free curve, and reports what that cost', () => {
    const sections = [
      circleCurve(level(0), 5),
      interpolateCurve(unpackPoints([6, 0, 9, 0, 3, 9, -4, 1, 9, 1, -7, 9]), { closed: true }),
    ];
    const lofted = loftCurves(sections, {}, TOLERANCE);
    const [surface, { deviation }] = [only(lofted), lofted];
    expect(splitAtCreases(surface)).toHaveLength(1);
    expect(deviation).toBeLessThan(TOLERANCE);
    expectContains(surface, sections, 1.5 * deviation);
  });

  it('orders sections, and says what to change', () => {
    const circles = [3, 0, 5, 1].map((z) => circleCurve(level(z), 2));
    expect(sectionOrder(circles)).toEqual([1, 3, 0, 2]);
    expect(() => loftCurves([circles[0], circles[0]], {}, TOLERANCE)).toThrow(/Curves 1 and 2 coincide/);
    expect(() => loftCurves([circles[0], line(0, 0, 0, 1, 0, 0)], {}, TOLERANCE)).toThrow(/some closed/);
  });
});

describe('sweep', () => {
  const ringAt = (rail, t, radius) => circleCurve(planeFromNormal(curvePoint(rail, t), curveTangent(rail, t)), radius);
  const pipeError = (surface, rail) =>
    largest(surfaceSamples(surface, 19).map((point) => closestPointOnCurve(rail, point).distance - 1));

  it.each([
    ['line', line(0, 0, 0, 3, 4, 5), true],
    ['circle', circleCurve(WORLD_XY, 5), true],
    ['helix', helixCurve(WORLD_XY, { radius: 5, height: 12, turns: 2 }, 1e-4).curve, false],
    [
      'closed space curve',
      interpolateCurve(unpackPoints([0, 0, 0, 20, 0, 6, 25, 20, -4, 8, 25, 9, -8, 12, 3]), { closed: true }),
      false,
    ],
  ])('makes a pipe along a %s', (_, rail, exact) => {
    const swept = sweepCurves(rail, [ringAt(rail, 0.3, 1)], {}, TOLERANCE);
    const [surface, { deviation }] = [only(swept), swept];
    expect(deviation === 0).toBe(exact);
    expect(deviation).toBeLessThan(TOLERANCE);
    expect(pipeError(surface, rail)).toBeLessThan(exact ? 1e-12 : TOLERANCE);
    if (isCurveClosed(rail)) expectSameCurve(isocurve(surface, 'v', 0), isocurve(surface, 'v', 1));
  });

  it('mitres the corners of a frame exactly', () => {
    const rail = rectangleCurve(WORLD_XY, [0, 20], [0, 10]);
    const swept = sweepCurves(rail, [ringAt(rail, 0.1, 1)], {}, TOLERANCE);
    expect(swept.deviation).toBe(0);
    expect(area(swept)).toBeCloseTo(120 * Math.PI, 8);
    expect(partsOf(swept)).toHaveLength(4);
  });

  it('twists, scales, stays upright or parallel', () => {
    const twisted = sweepCurves(
      line(0, 0, 0, 0, 0, 10),
      [line(0, 0, 0, 2, 0, 0)],
      { twist: Math.PI, endScale: 2 },
      TOLERANCE,
    );
    expectNear(surfacePoint(only(twisted), 1, 0.5), [0, 3, 5], TOLERANCE);
    const helix = helixCurve(WORLD_XY, { radius: 5, height: 12, turns: 1 }, 1e-5).curve;
    const tread = line(5, 0, 0, 7, 0, 0);
    expectNear(
      surfacePoint(only(sweepCurves(helix, [tread], { orientation: 'upright' }, TOLERANCE)), 1, 0.5),
      [-7, 0, 6],
      TOLERANCE,
    );
    expectNear(
      surfacePoint(only(sweepCurves(helix, [tread], { orientation: 'parallel' }, TOLERANCE)), 1, 0.5),
      [-3, 0, 6],
      1e-4,
    );
    expect(() => sweepCurves(line(0, 0, 0, 9, 0, 0), [tread], {}, TOLERANCE)).toThrow(/across the rail/);
  });

  it('contains several profiles', () => {
    const rail = through(0, 0, 0, 10, 5, 0, 20, 0, 6);
    const profiles = [ringAt(rail, 1, 1), reverseCurve(ringAt(rail, 0, 2)), ringAt(rail, 0.4, 3)];
    expectContains(sweepCurves(rail, profiles, {}, TOLERANCE), profiles, TOLERANCE);
  });

  it('contains both rails and the profiles between them', () => {
    const rails = [through(0, -3, 0, 10, -6, 1, 20, -2, 0), through(20, 2, 0, 7, 5, 0, 0, 3, 0)];
    const arch = (s, t, rise) => {
      const [a, b] = [curvePoint(rails[0], s), curvePoint(rails[1], t)];
      return bezierCurve([a, add(lerp(a, b, 0.5), [0, 0, rise]), b], [1, 0.8, 1]);
    };
    for (const profiles of [[arch(0.3, 0.6, 5)], [arch(0, 1, 4), reverseCurve(arch(1, 0, 2)), arch(0.6, 0.5, 9)]]) {
      expectContains(sweepTwoRails(rails, profiles, {}, TOLERANCE), [...rails, ...profiles], TOLERANCE);
    }
    expect(() => sweepTwoRails(rails, [line(0, -3, 0, 0, 2, 0)], {}, TOLERANCE)).toThrow(/misses a rail/);
  });

  it('creases only at the corner of a rail', () => {
    const rails = [polylineCurve(unpackPoints([0, 0, 0, 10, -4, 3, 20, 0, 0])), through(0, 8, 0, 8, 10, 0, 20, 8, 0)];
    const swept = sweepTwoRails(rails, [through(0, 0, 0, 0, 4, 5, 0, 8, 0)], {}, TOLERANCE);
    expect([swept.deviation < TOLERANCE, partsOf(swept).length]).toEqual([true, 2]);
    expectContains(swept, rails, TOLERANCE);
  });

  it('sweeps between closed rails, and between rails that meet', () => {
    const rings = [circleCurve(level(0), 4), reverseCurve(circleCurve(level(4), 1))];
    expect(area(sweepTwoRails(rings, [line(0, 4, 0, 0, 1, 4)], {}, TOLERANCE))).toBeCloseTo(25 * Math.PI, 1);
    const gunwales = [1, -1].map((side) => through(0, 0, 0, 10, 4 * side, 0, 20, 0, 0));
    const surface = only(sweepTwoRails(gunwales, [through(10, 4, 0, 10, 0, -3, 10, -4, 0)], {}, TOLERANCE));
    expectContains(surface, gunwales, TOLERANCE);
    expect(closestPointOnSurface(surface, [5, 0, -2.25]).distance).toBeLessThan(TOLERANCE);
  });
});

describe('boundary patch', () => {
  const sides = [
    through(0, 0, 0, 5, -1, 2, 10, 0, 0),
    line(10, 0, 0, 11, 9, 3),
    through(0, 8, 1, 3, 9, 4, 7, 8, 0, 11, 9, 3),
    through(0, 0, 0, -2, 4, 1, 0, 8, 1),
  ];

  it('is the Coons sum of four curves in any order', () => {
    const { surface } = boundaryPatch(
      [0, 2, 3, 1].map((i) => sides[i]),
      TOLERANCE,
    );
    const [south, east, north, west] = sides.map((side) => (t) => curvePoint(side, t));
    for (const [u, v] of surfaceParameters(surface)) {
      const bilinear = lerp(lerp(south(0), south(1), u), lerp(north(0), north(1), u), v);
      expectNear(
        surfacePoint(surface, u, v),
        subtract(add(lerp(south(u), north(u), v), lerp(west(v), east(v), u)), bilinear),
      );
    }
  });

  it('contains two or three curves, rational ones too', () => {
    const arc = subCurve(arcCurve(WORLD_XY, 5, -1, 3), 0.1, 0.7);
    const fan = [arc, lineCurve([0, 0, 4], curveStart(arc)), lineCurve([0, 0, 4], curvePoint(arc, 0.7))];
    for (const curves of [fan, sides.slice(0, 3), sides.slice(0, 2), [sides[0], sides[2]]]) {
      expectContains(boundaryPatch(curves, TOLERANCE).surface, curves);
    }
  });

  it('closes and reports a small gap, and refuses a large one', () => {
    expect(boundaryPatch(sides.with(1, line(10, 0, 4e-4, 11, 9, 3)), TOLERANCE).deviation).toBeCloseTo(2e-4, 9);
    expect(() => boundaryPatch(sides.with(1, line(10, 0, 1, 11, 9, 3)), TOLERANCE)).toThrow(/do not meet/);
  });
});

describe('network', () => {
  const isocurves = (surface, fixed, values) => values.map((value) => isocurve(surface, fixed, value));

  it('gives back a bicubic from four isocurves each way, in any order and direction', () => {
    const curves = [...isocurves(hill, 'u', [0.3, 1, 0, 0.8]), ...isocurves(hill, 'v', [1, 0.5, 0.2, 0])];
    const { surface, deviation } = networkSurface(
      curves.map((curve, i) => (i % 3 ? curve : reverseCurve(curve))),
      TOLERANCE,
    );
    expect(deviation).toBe(0);
    expectContains(surface, isocurves(hill, 'u', [0.13, 0.6]));
  });

  it('contains curves whose parameters disagree', () => {
    const grid = [0, 1, 2].map((j) => [0, 1, 2, 3].map((i) => [10 * i + j * i * (3 - i), 10 * j + i * j, (i * j) % 3]));
    const curves = [...grid, ...grid[0].map((_, i) => grid.map((row) => row[i]))].map((points) =>
      interpolateCurve(points),
    );
    const { surface, deviation } = networkSurface(curves, TOLERANCE);
    expect(deviation).toBeLessThan(TOLERANCE);
    expectContains(surface, curves, TOLERANCE);
  });

  it('takes closed rings, and meridians that meet in poles', () => {
    const sphere = sphereSurface(WORLD_XY, 10);
    const curves = [...isocurves(sphere, 'u', [0.1, 0.6, 0.35, 0.85]), ...isocurves(sphere, 'v', [0.25, 0.5, 0.8])];
    const { surface } = networkSurface(curves, TOLERANCE);
    expectContains(surface, curves, TOLERANCE);
    expect(area(surface) / (400 * Math.PI)).toBeCloseTo(1, 1);
  });

  it('says which curves miss each other', () => {
    const curves = [
      ...isocurves(hill, 'u', [0, 0.5, 1]),
      ...isocurves(hill, 'v', [0, 1]),
      subCurve(isocurve(hill, 'v', 0.5), 0, 0.9),
    ];
    expect(() => networkSurface(curves, TOLERANCE)).toThrow(/miss each other/);
    expect(() => networkSurface(curves.slice(0, 3), TOLERANCE)).toThrow(/use Loft/);
  });
});

describe('offset', () => {
  it('is exact for a sphere and a torus', () => {
    const [sphere, torus] = [
      offsetSurface(sphereSurface(WORLD_XY, 2), 1, TOLERANCE),
      offsetSurface(torusSurface(WORLD_XY, 5, 2), -1, TOLERANCE),
    ];
    expect([sphere.deviation, torus.deviation]).toEqual([0, 0]);
    expect(area(sphere.surface)).toBeCloseTo(36 * Math.PI, 9);
    expect(area(torus.surface)).toBeCloseTo(20 * Math.PI ** 2, 9);
  });

  it('follows the normals of a free form at the same parameters, and reports how closely', () => {
    const { surface, deviation } = offsetSurface(hill, 1.5, TOLERANCE);
    expect(surfaceDomain(surface)).toEqual(surfaceDomain(hill));
    const errors = surfaceParameters(hill, 61).map(([u, v]) =>
      distance(surfacePoint(surface, u, v), addScaled(surfacePoint(hill, u, v), surfaceNormal(hill, u, v), 1.5)),
    );
    expect(largest(errors)).toBeLessThan(Math.min(TOLERANCE, 1.5 * deviation));
  });

  it('refuses to fold', () => {
    expect(() => offsetSurface(torusSurface(WORLD_XY, 5, 2), -2.5, TOLERANCE)).toThrow(
      /radius 2\. Make the distance smaller/,
    );
  });
});
