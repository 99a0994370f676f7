import { transformPoint, transformVector } from '@batten/core/math/affine';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { filletCorners } from '@batten/core/spline/construct/fillet';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { arcCurve, bezierCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPlacement, anyVariant, placeCurve } from '../../../../support/curve-variants';
import {
  areaOf,
  build,
  countOpenEdges,
  expectClosed,
  ground,
  idsOf,
  polygon,
  refusal,
  upright,
} from '../../../../support/run-steps';
import { circleAt } from '../../../../support/trimming';

const { PI } = Math;
const standing = (x: number, radius: number, z = 0) => circleAt([x, 0, z], radius, [0, 1, 0]);
const meridian = (radius: number, from = -PI / 2, to = PI / 2) =>
  arcCurve(planeFromNormal([0, 0, 0], [0, -1, 0], [1, 0, 0]), radius, from, to);
const rectangle = polygon(upright(0, 0, 10, 0, 10, 20, 0, 20));
const channel = polylineCurve(upright(10, 0, 10, 10, 20, 10, 20, 0));

/** Each with the volume of a whole turn, by Pappus. */
const PROFILES = [
  ['a rectangle on the axis', [rectangle], 2000 * PI],
  ['three sides of it', [polylineCurve(upright(0, 0, 10, 0, 10, 20, 0, 20))], 2000 * PI],
  ['a line beside the axis', [lineCurve([10, 0, 0], [10, 0, 20])], 2000 * PI],
  ['a channel', [channel], 3000 * PI],
  ['a cone with a leg on the axis', [polylineCurve(upright(0, 0, 0, 12, 5, 0))], 100 * PI],
  ['a half disc', [meridian(10), lineCurve([0, 0, 10], [0, 0, -10])], (4000 / 3) * PI],
  ['a dome', [meridian(10, 0)], (2000 / 3) * PI],
  ['a cup', [polygon(upright(0, 0, 10, 0, 10, 20, 8, 20, 8, 2, 0, 2))], 848 * PI],
  ['a closed can', [polygon(upright(0, 0, 10, 0, 10, 20, 0, 20, 0, 18, 8, 18, 8, 2, 0, 2))], 976 * PI],
  ['a ring', [standing(20, 5)], 1000 * PI * PI],
  ['a hollow ring', [standing(20, 5), standing(20, 3)], 640 * PI * PI],
  ['a paraboloid', [bezierCurve(upright(0, 0, 5, 0, 10, 10))], 500 * PI],
  ['a triangle with its tip on the axis', [polygon(upright(0, 0, 6, -3, 6, 3))], 144 * PI],
  ['an hourglass', [polylineCurve(upright(6, -5, 0, 0, 6, 5))], 120 * PI],
] as const;

describe('revolve', () => {
  describe.each([360, 180, -250])('by %d°', (angle) => {
    it.each(PROFILES)('closes %s', async (_, curves, volume) => {
      expectClosed(await build('revolve', [...curves], { angle, cap: true }), (volume * Math.abs(angle)) / 360);
    });
  });

  it('gives the same solid however the profile is written and placed', async () => {
    const anyAngle = fc.constantFrom(360, -360, 90, 200, -135, 1);
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...PROFILES),
        anyVariant,
        anyPlacement,
        anyAngle,
        async ([, curves, volume], variant, { map, factor }, angle) => {
          const axis = { origin: transformPoint(map, [0, 0, 3]), direction: transformVector(map, [0, 0, 1]) };
          const inputs = curves.map((curve) => placeCurve(variant(curve), map));
          const solids = await build('revolve', inputs, { ...axis, angle, cap: true });
          expectClosed(solids, (volume * factor ** 3 * Math.abs(angle)) / 360);
          expect(solids[0].deviation).toBe(0);
        },
      ),
      { numRuns: 10 },
    );
  });

  it('makes no face of a side on the axis, and keeps the names of the others', async () => {
    const [whole] = await build('revolve', [rectangle]);
    expectClosed([whole], 2000 * PI);
    expect(idsOf(whole)).toEqual(['side 1.1', 'side 1.2', 'side 1.3']);
    const [part] = await build('revolve', [rectangle], { angle: 90, cap: true });
    expect(idsOf(part)).toEqual(['end cap', ...idsOf(whole), 'start cap']);
  });

  it('puts a side that nearly lies on the axis on it, and says by how much', async () => {
    const solids = await build('revolve', [polygon(upright(0.003, 0, 10, 0, 10, 20, -0.002, 20))]);
    expectClosed(solids, 2000 * PI, 3);
    expect(solids[0].deviation).toBeCloseTo(0.003, 9);
  });

  it('closes a circle that touches the axis', async () => {
    expectClosed(await build('revolve', [standing(10, 10)]), 2000 * PI * PI);
  });

  it('closes a channel with one ring', async () => {
    const [solid] = await build('revolve', [channel], { cap: true });
    expect([solid.faces.length, areaOf(solid)]).toEqual([4, expect.closeTo(1200 * PI, 6)]);
  });

  it('takes rounded, free and skew profiles', async () => {
    const knob = filletCorners(polylineCurve(upright(0, 0, 10, 0, 10, 20, 0, 20)), 3, 0.01);
    expectClosed(await build('revolve', [knob, lineCurve([0, 0, 0], [0, 0, 20])], { angle: 120, cap: true }));
    const vase = interpolateCurve(upright(8, 0, 14, 10, 6, 25, 9, 32));
    expectClosed(await build('revolve', [vase], { angle: 300, cap: true }));
    // A hyperboloid, with radius² = 25 + z².
    expectClosed(await build('revolve', [lineCurve([5, -6, -6], [5, 6, 6])], { cap: true }), 444 * PI, 3);
  });

  it('leaves a flat disc alone without Cap', async () => {
    const [disc] = await build('revolve', [lineCurve([0, 0, 0], [5, 0, 0])]);
    expect([countOpenEdges(disc), areaOf(disc)]).toEqual([1, expect.closeTo(25 * PI, 8)]);
  });

  it.each([
    ['crosses the axis', lineCurve([-1, 0, 0], [3, 0, 4]), /crosses the axis/, [0, 0, 1]],
    ['barely crosses it', standing(9.95, 10), /crosses the axis/, undefined],
    ['is centred on it', standing(0, 10), /crosses the axis/, undefined],
    ['runs along it to the other side', polylineCurve(upright(5, 0, 0, 0, 0, 4, -5, 4)), /crosses the axis/, [0, 0, 0]],
    ['lies on it', lineCurve([0, 0, 0], [0, 0, 4]), /lies on the axis/, undefined],
    ['is square to it', circleAt([20, 0, 0], 5), /no volume/, undefined],
    ['runs round it', arcCurve(WORLD_XY, 5, 0, 2), /round the axis/, undefined],
    ['crosses itself', polygon(upright(2, 0, 8, 6, 8, 0, 2, 6)), /crosses itself/, [5, 0, 3]],
    ['lies in the way of its cap', polylineCurve(upright(2, 0, 2, 10, 8, 10, 8, 4)), /cut through/, [2, 0, 4]],
  ] as const)('refuses a profile that %s', async (_, curve, message, place) => {
    await expect(build('revolve', [curve], { cap: true })).rejects.toEqual(refusal(message, place && [...place]));
  });
});

describe('extrude', () => {
  const plate = polygon(ground(0, 0, 40, 0, 40, 30, 0, 30));
  const holes = [circleAt([10, 10, 0], 4), polygon(ground(20, 5, 35, 5, 35, 25, 20, 25)), circleAt([27, 15, 0], 2)];

  it('makes holes and islands of nested outlines, however they are written and placed', async () => {
    await fc.assert(
      fc.asyncProperty(anyVariant, anyPlacement, fc.constantFrom(5, -5), async (variant, { map, factor }, distance) => {
        const curves = [variant(holes[0]), plate, holes[1], variant(holes[2])].map((curve) => placeCurve(curve, map));
        const solids = await build('extrude', curves, { distance, direction: transformVector(map, [3, 0, 4]) });
        expectClosed(solids, (900 - 12 * PI) * factor ** 2 * 4);
      }),
      { numRuns: 5 },
    );
  });

  it('caps the closed outlines among open ones', async () => {
    const [both] = await build('extrude', [lineCurve([0, 40, 0], [9, 40, 0]), plate]);
    expect([both.faces.length, countOpenEdges(both)]).toEqual([7, 4]);
  });

  it('reports a gap that it closes', async () => {
    const [solid] = await build('extrude', [polylineCurve(ground(0, 0, 40, 0, 40, 30, 0, 30, 0, 0.004))]);
    expect(solid.deviation).toBeCloseTo(0.004, 9);
  });

  it('gives a flat sheet for an open curve within its plane', async () => {
    const [sheet] = await build('extrude', [polylineCurve(ground(0, 0, 4, 3, 9, 1))], { direction: [0, 1, 0] });
    expect(areaOf(sheet)).toBeCloseTo(90, 9);
  });

  it.each([
    ['a closed curve within its plane', holes[0], /no volume/, undefined],
    ['an arc that would fold', arcCurve(WORLD_XY, 5, 0, PI), /fold back/, [0, 5, 0]],
    [
      'a side along the direction',
      polylineCurve([
        [0, 0, 0],
        [0, 5, 0],
        [8, 5, 0],
        [8, 5, 5],
      ]),
      /no area/,
      [4.125, 5, 0],
    ],
  ] as const)('refuses %s', async (_, curve, message, place) => {
    await expect(build('extrude', [curve], { direction: [1, 0, 0] })).rejects.toEqual(
      refusal(message, place && [...place]),
    );
  });
});

describe('the caps of a tube', () => {
  it('are left out of a twisted ring', async () => {
    const profile = polygon(upright(26, -1, 34, -1, 34, 1, 26, 1));
    expectClosed(await build('sweep', [circleAt([0, 0, 0], 30), profile], { twist: 180, cap: true }), 960 * PI, 4, 3);
  });

  it('make a ring where one end lies inside the other', async () => {
    const sections = [circleAt([0, 0, 0], 20), circleAt([0, 0, 10], 15), circleAt([0, 0, 0], 10)];
    expectClosed(await build('loft', sections, { style: 'straight', cap: true }), 1500 * PI, 3);
  });
});
