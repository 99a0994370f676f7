import { transformVector } from '@batten/core/math/affine';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { filletCorners } from '@batten/core/spline/construct/fillet';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { joinChain } from '@batten/core/spline/curve/join';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, ellipseCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { evenSamples } from '@batten/core/spline/curve/shape';
import { distanceToCurves } from '@batten/core/spline/curve/stray';
import { curveDomain, curvePoint, curveTangent } from '@batten/core/spline/curve/evaluate';
import { evenBreaks } from '@batten/core/spline/knots/knot-vector';
import { addScaled, cross } from '@batten/core/math/vec3';
import { offsetCurve } from '@batten/core/spline/construct/offset-curve';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyPlacement, anyVariant, placeCurve } from '../../../../support/curve-variants';
import { build, ground, polygon, refusal } from '../../../../support/run-steps';

const { PI } = Math;
const rectangle = polygon(ground(0, 0, 40, 0, 40, 30, 0, 30));
const notched = (width: number, depth: number) =>
  polygon(ground(0, 0, 18, 0, 18, depth, 18 + width, depth, 18 + width, 0, 40, 0, 40, 30, 0, 30));
const dumbbell = polygon(
  ground(0, 0, 20, 0, 20, 8, 30, 8, 30, 0, 50, 0, 50, 20, 30, 20, 30, 12, 20, 12, 20, 20, 0, 20),
);
const flask = polygon(
  ground(0, 0, 40, 0, 40, 40, 21, 40, 21, 30, 30, 30, 30, 10, 10, 10, 10, 30, 19, 30, 19, 40, 0, 40),
);
const overlap = Math.acos(19.5 / 20);
const twoDiscs = joinChain({
  curves: [
    arcCurve(WORLD_XY, 20, overlap, 2 * PI - overlap),
    arcCurve(planeFromNormal([39, 0, 0], [0, 0, 1], [-1, 0, 0]), 20, overlap, 2 * PI - overlap),
  ],
  closed: true,
});
const drop = 2 * (2 * PI - 2 * overlap) + 4 * Math.tan(overlap);

/** The distance outwards, the corners, and the lengths of the loops. */
const OUTLINES = [
  ['a shallow notch', notched(4, 2), 5, 'sharp', [180]],
  ['a deep notch', notched(4, 20), 5, 'sharp', [180]],
  ['a notch twice the distance wide', notched(10, 12), 5, 'sharp', [180]],
  ['a wide notch', notched(12, 12), 5, 'sharp', [204]],
  ['a notch, rounded', notched(6, 12), 5, 'round', [134 + 10 * PI + 10 * Math.asin(0.6)]],
  ['two discs', twoDiscs, -18, 'sharp', [drop, drop]],
  ['a waist', dumbbell, -3, 'sharp', [56, 56]],
  ['a waist twice the distance wide', dumbbell, -2, 'sharp', [64, 64]],
  ['a flask, whose neck closes', flask, 2, 'sharp', [64, 176]],
  ['rounded corners that just vanish', filletCorners(rectangle, 4, 0.01), -4, 'round', [108]],
  ['rounded corners, past their radius', filletCorners(rectangle, 4, 0.01), -6, 'sharp', [92]],
] as const;

const lengthsOf = (objects): number[] => objects.map(({ curve }) => curveLength(curve)).sort((a, b) => a - b);

it.each(OUTLINES)('offsets %s', async (_, outline, distance, corners, lengths) => {
  const loops = await build('offsetCurve', [outline], { distance, corners });
  expect(lengthsOf(loops)).toEqual(lengths.map((length) => expect.closeTo(length, 7)));
  expect(loops.map(({ curve, deviation }) => [isCurveClosed(curve), deviation])).toEqual(lengths.map(() => [true, 0]));
});

it('gives a rectangle with four corners for a notched one, and two loops for two discs', async () => {
  expect((await build('offsetCurve', [notched(4, 2)], { distance: 5 }))[0].curve.points).toHaveLength(15);
  const rounded = await build('offsetCurve', [twoDiscs], { distance: -18, corners: 'round' });
  expect(lengthsOf(rounded)).toEqual([expect.closeTo(12.58, 2), expect.closeTo(12.58, 2)]);
});

it('gives the same loops however the outline is written and placed', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...OUTLINES),
      anyVariant,
      anyPlacement,
      async ([, outline, by, corners, lengths], variant, { map, factor }) => {
        const options = { distance: by * factor, corners, normal: transformVector(map, [0, 0, 1]) };
        const loops = await build('offsetCurve', [placeCurve(variant(outline), map)], options);
        expect(lengthsOf(loops)).toEqual(lengths.map((length) => expect.closeTo(length * factor, 2)));
      },
    ),
    { numRuns: 25 },
  );
});

it('adds 2π times the distance to the length of a convex outline, as Steiner says', async () => {
  const convex = fc.constantFrom(rectangle, ellipseCurve(WORLD_XY, 20, 6), polygon(ground(0, 0, 30, 1, 0, 2)));
  await fc.assert(
    fc.asyncProperty(convex, anyVariant, fc.integer({ min: 1, max: 40 }), async (outline, variant, distance) => {
      const loops = await build('offsetCurve', [variant(outline)], { distance, corners: 'round' });
      expect(lengthsOf(loops)).toEqual([expect.closeTo(curveLength(outline) + 2 * PI * distance, 2)]);
    }),
    { numRuns: 5 },
  );
});

it('holds every point that keeps the distance from a random outline, and no other', () => {
  const anyRadii = fc.array(fc.noBias(fc.integer({ min: 400, max: 3000 })), { minLength: 5, maxLength: 12 });
  const anyDistance = fc.noBias(fc.integer({ min: -900, max: 900 })).map((value) => (value + 0.5) / 100);
  fc.assert(
    fc.property(anyRadii, anyDistance, fc.boolean(), fc.boolean(), (radii, distance, smooth, closed) => {
      const points = radii.map((radius, i): Vec3 => {
        const angle = (2 * PI * i) / radii.length;
        return [(radius / 100) * Math.cos(angle), (radius / 100) * Math.sin(angle), 0];
      });
      const source = smooth ? interpolateCurve(points, { closed }) : closed ? polygon(points) : polylineCurve(points);
      const gap = (point: Vec3): number => closestPointOnCurve(source, point).distance - Math.abs(distance);
      const due = evenBreaks(101, curveDomain(source))
        .map((t) => addScaled(curvePoint(source, t), cross([0, 0, 1], curveTangent(source, t)), distance))
        .filter((point) => gap(point) > -1e-9);
      fc.pre(due.length > 0);
      const { curves, deviation } = offsetCurve(source, { distance, normal: [0, 0, 1], corners: 'round' }, 0.01);
      expect(Math.max(...due.map((point) => distanceToCurves(curves, point)))).toBeLessThan(0.01);
      const miss = Math.max(...curves.flatMap((curve) => evenSamples(curve, 50)).map((point) => Math.abs(gap(point))));
      expect(miss).toBeLessThanOrEqual(1.5 * deviation + 1e-6);
      expect(deviation).toBeLessThan(0.01);
    }),
    { numRuns: 10 },
  );
});

it('keeps the level of a curve in space', async () => {
  const ramp = polylineCurve([
    [0, 0, 0],
    [20, 0, 0],
    [20, 20, 5],
    [0, 20, 5],
    [0, 30, 0],
  ]);
  const [{ curve }] = await build('offsetCurve', [ramp], { distance: -2 });
  expect(curve.points.slice(0, 9)).toEqual([0, -2, 0, 22, -2, 0, 22, 0, 0].map((x) => expect.closeTo(x, 9)));
});

it('takes curves that meet as one outline, and a point that was clicked twice as one', async () => {
  const halves = [polylineCurve(ground(0, 0, 40, 0, 40, 0, 40, 30)), polylineCurve(ground(0, 0, 0, 30, 40, 30))];
  expect(lengthsOf(await build('offsetCurve', halves, { distance: 1 }))).toEqual([expect.closeTo(148, 9)]);
});

it('says when nothing is left', async () => {
  for (const distance of [-15, -16])
    await expect(build('offsetCurve', [rectangle], { distance })).rejects.toEqual(refusal(/Nothing is left/));
});
