import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { angleBetween, unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { arcCurve, bezierCurve, ellipseCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { evenSamples } from '@batten/core/spline/curve/shape';
import { refineOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { bezierSurface } from '@batten/core/spline/surface/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, seededRandom } from '../../../../support/cages';
import { anyPlacement, anyVariant, placeCurve } from '../../../../support/curve-variants';
import { areaOf, build, expectClosed, ground, refusal } from '../../../../support/run-steps';
import { nurbsObject } from '../../../../support/trimming';

const { PI } = Math;
const sidesOf = (corners: Vec3[]) => corners.map((corner, i) => lineCurve(corner, corners[(i + 1) % corners.length]));
const quarter = (radius: number, z = 0) => arcCurve({ ...WORLD_XY, origin: [0, 0, z] }, radius, 0, PI / 2);

/** With the area that each must span. */
const OUTLINES: [string, NurbsCurve[], number][] = [
  ['lens', [bezierCurve(ground(0, 0, 10, 12, 20, 0)), lineCurve([20, 0, 0], [0, 0, 0])], 80],
  ['sector', [quarter(10), ...sidesOf(ground(0, 10, 0, 0, 10, 0)).slice(0, 2)], 25 * PI],
  ['trapezium', sidesOf(ground(0, 0, 20, 0, 15, 10, 5, 10)), 150],
  [
    'part of a ring',
    [quarter(20), lineCurve([0, 20, 0], [0, 10, 0]), quarter(10), lineCurve([10, 0, 0], [20, 0, 0])],
    75 * PI,
  ],
  [
    'part of a tube',
    [quarter(10), lineCurve([0, 10, 0], [0, 10, 8]), quarter(10, 8), lineCurve([10, 0, 8], [10, 0, 0])],
    40 * PI,
  ],
  ['house', sidesOf(ground(0, 0, 10, 0, 10, 10, 5, 14, 0, 10)), 120],
];

it('a boundary patch is the same however its sides are written, ordered and placed', async () => {
  const anyVariants = fc.array(anyVariant, { minLength: 5, maxLength: 5 });
  const anyOrder = fc.shuffledSubarray(range(5), { minLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...OUTLINES),
      anyVariants,
      anyOrder,
      anyPlacement,
      async ([, sides, area], variants, order, { map, factor }) => {
        const curves = order.filter((i) => i < sides.length).map((i) => placeCurve(variants[i](sides[i]), map));
        const [patch] = await build('patch', curves);
        expect(areaOf(patch) / (area * factor ** 2)).toBeCloseTo(1, 3);
        for (const point of curves.flatMap((curve) => evenSamples(curve, 3)))
          expect(closestPointOnFaces(patch.faces, point).distance).toBeLessThan(patch.deviation + 1e-6);
      },
    ),
    { numRuns: 24 },
  );
});

it('a three-sided patch has one normal at each corner, and takes a wall', async () => {
  const arches = [
    [0, 0, 0, 30, -10, 16, 60, 0, 0],
    [60, 0, 0, 51, 31, 16, 30, 50, 0],
    [30, 50, 0, 9, 31, 16, 0, 0, 0],
  ].map((xyz) => bezierCurve(unpackPoints(xyz)));
  const [patch] = await build('patch', arches);
  const normals = [0, 0.3, 0.5, 1].map((v) => surfaceNormal(patch.faces[0].surface, 0, v));
  for (const normal of normals) expect(angleBetween(normal, normals[0])).toBeLessThan(1e-4);
  expectClosed(await build('thicken', [patch], { thickness: 1, side: 'both' }), areaOf(patch), 5, 2);
});

it.each([0, 1, 2])('a sail with two straight sides takes a wall, from side %i', async (first) => {
  const sides = [
    [0, 0, 100, 40, 0, 0],
    [40, 0, 0, 20, 12, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 100],
  ].map((xyz) => bezierCurve(unpackPoints(xyz)));
  const [sail] = await build('patch', [...sides.slice(first), ...sides.slice(0, first)]);
  expectClosed(await build('thicken', [sail], { thickness: 1, side: 'both' }), areaOf(sail), 5, 2);
});

/** The volume of an arc of this radius, turned about a chord that is 20 from its centre. */
function lemonVolume(radius: number): number {
  const half = Math.sqrt(radius ** 2 - 400);
  return 2 * PI * (radius ** 2 * half - half ** 3 / 3 - 20 * radius ** 2 * Math.asin(half / radius));
}

it.each([
  ['hollow', { thickness: 2 }, lemonVolume(40) - lemonVolume(38)],
  ['hollow', { thickness: 12 }, lemonVolume(40) - lemonVolume(28)],
  ['thicken', { thickness: 1 }, lemonVolume(41) - lemonVolume(40)],
])('%s makes a wall at the points of a turned face, with %o', async (step, options, volume) => {
  const frame = planeFromNormal([-20, 0, 0], [0, -1, 0], [1, 0, 0]);
  const lemon = await build('revolve', [arcCurve(frame, 40, -PI / 3, PI / 3)]);
  expectClosed(await build(step, lemon, options), volume, 2, 3);
});

it('a wall on a pointed face is refused at the point', async () => {
  const [spike] = await build('loft', [ellipseCurve(WORLD_XY, 20, 8)], { end: 'point', endPoint: [0, 0, 30] });
  await expect(build('thicken', [spike])).rejects.toEqual(refusal(/ends in a point/, [0, 0, 30]));
});

it.each([1, 2])('an offset surface reports how far it is from the true offset, seed %i', async (seed) => {
  const random = seededRandom(seed);
  const source = bezierSurface(range(5).map((j) => range(5).map((i): Vec3 => [15 * i, 15 * j, 25 * random()])));
  const [offset] = await build('offsetSurface', [nurbsObject(source)], { distance: 3 });
  const misses = range(3000).map(() => {
    const [u, v] = [random(), random()];
    return Math.abs(refineOnSurface(source, surfacePoint(offset.faces[0].surface, u, v), u, v).distance - 3);
  });
  expect(Math.max(...misses)).toBeLessThanOrEqual(offset.deviation);
  expect(Math.max(...misses)).toBeGreaterThan(offset.deviation / 5);
  expect(offset.deviation).toBeLessThan(0.01);
});
