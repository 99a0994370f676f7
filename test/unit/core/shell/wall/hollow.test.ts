import { readFileSync } from 'node:fs';
import { rotation, scaling, transformPoint, translation } from '@batten/core/math/affine';
import { compose } from '@batten/core/math/affine-algebra';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { moveBody } from '@batten/core/solid/body';
import { pointsOnFaces } from '@batten/core/solid/containment';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import { recogniseSurface } from '@batten/core/solid/to-brep/recognise-surface';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { coneSurface, cornerPatch, torusSurface } from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { bodyOf } from '@batten/core/steps/body-of';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read } from '../../../../support/model-files';
import { mouseCage } from '../../../../support/mouse-cage';
import { ball, bodyFrom, box, capped, frameAt, rod, volumeOf } from '../../../../support/solids';
import { Model } from '../../../../support/steps';
import { after, expectValid, hollowed, TOLERANCE } from '../../../../support/walls';

const { PI } = Math;
const AXIS = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 1] as Vec3 };
const [TOP, BOTTOM, LEFT, FRONT]: Vec3[] = [
  [15, 10, 10],
  [15, 10, 0],
  [0, 10, 5],
  [15, 0, 5],
];
const block = box([0, 0, 0], [30, 20, 10]);
const can = rod([0, 0, 0], 10, 20);
const cone = capped(bodyFrom('Cone', coneSurface(frameAt([0, 0, 0]), 15, 20)));
const turned = bodyFrom(
  'Turned',
  surfaceOfRevolution(
    polylineCurve([
      [0, 0, 0],
      [20, 0, 0],
      [20, 0, 10],
      [8, 0, 10],
      [8, 0, 30],
      [0, 0, 30],
    ]),
    AXIS,
  ),
);

/** The sine of its half angle is 0.6, so an offset of 2 lowers its tip by 2 / 0.6. */
const coneVolume = (height: number) => (PI / 3) * 0.75 ** 2 * height ** 3;

/** Steiner's formula. */
function roundedBox(sizes: number[], radius: number) {
  const [a, b, c] = sizes.map((size) => size - 2 * radius);
  return a * b * c + 2 * radius * (a * b + b * c + a * c) + PI * radius ** 2 * (a + b + c + (4 / 3) * radius);
}

const cut = async (body, tool) => (await booleanOf('difference', [body], [tool]))[0];
const inside = ({ faces }) => faces.filter(({ id }) => id.startsWith('offset('));
const pointCount = ({ faces }) => faces.reduce((sum, { surface }) => sum + surface.points.length / 3, 0);

describe('everyday solids', () => {
  it.each<[string, unknown, Vec3[], number]>([
    ['a sealed box', block, [], 6000 - 26 * 16 * 6],
    ['a box without its top', block, [TOP], 6000 - 26 * 16 * 8],
    ['a box open round a corner', block, [TOP, LEFT, FRONT], 6000 - 28 * 18 * 8],
    ['a cup', can, [[0, 0, 20]], PI * (2000 - 64 * 18)],
    ['a cone', cone, [], coneVolume(20) - coneVolume(18 - 2 / 0.6)],
    ['a cone without its base', cone, [[0, 0, 0]], coneVolume(20) - coneVolume(20 - 2 / 0.6)],
    ['a ball', ball([0, 0, 0], 10), [], (4 / 3) * PI * (1000 - 512)],
    ['a torus', bodyFrom('Torus', torusSurface(frameAt([0, 0, 0]), 20, 5)), [], 2 * PI ** 2 * 20 * (25 - 9)],
    ['one revolved face with creases', turned, [], PI * (400 * 10 + 64 * 20 - 324 * 6 - 36 * 20)],
  ])('%s gets an exact wall', (_, body, openings, volume) => {
    const wall = hollowed(body, 2, ...openings);
    expectValid(wall, volume);
    expect(wall.deviation).toBeLessThan(1e-9);
    expect(inside(wall).map(({ surface }) => recogniseSurface(surface).surface.type)).not.toContain('spline');
  });

  it('is the same wherever the body is, and at any size', () => {
    const number = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((x) => x / 100);
    const property = fc.property(number(0, 6), number(-2, 2), number(-900, 900), (angle, power, shift) => {
      const size = 10 ** power;
      const placed = compose(rotation([1, 2, 3], [angle - 2, 1, 2], angle), translation([shift, 0, -shift]));
      const map = compose(placed, scaling([size, size, size]));
      const wall = hollowed(moveBody(cone, map), 2 * size, transformPoint(map, [0, 0, 0]));
      expect(volumeOf(wall) / size ** 3).toBeCloseTo(coneVolume(20) - coneVolume(20 - 2 / 0.6), 4);
    });
    fc.assert(property, { numRuns: 5 });
  });

  it('extends the faces at a concave edge, also under the wall beside an opening', async () => {
    const bracket = await cut(box([0, 0, 0], [40, 30, 20]), box([10, 10, -5], [50, 50, 50]));
    expectValid(hollowed(bracket, 2, [5, 5, 20]), 12000 - (36 * 6 + 6 * 20) * 18);
    expectValid(hollowed(bracket, 2, [25, 10, 10]), 12000 - (36 * 8 + 6 * 18) * 16);
  });

  it('parts the tip of an oblong pyramid into a ridge', () => {
    const base: Vec3[] = [
      [-20, -15, 0],
      [20, -15, 0],
      [20, 15, 0],
      [-20, 15, 0],
    ];
    const pyramid = capped(
      bodyFrom('Roof', ...base.map((from, i) => cornerPatch([from, base[(i + 1) % 4], [0, 0, 20]]))),
    );
    // The long sides move in by 2.5 and the short ones by 2√2. The cavity is a wedge on the base.
    const [length, width, height] = [40 - 4 * Math.SQRT2, 25, 50 / 3];
    const ridge = length - 2 * height;
    expectValid(hollowed(pyramid, 2, [0, 0, 0]), 8000 - (height * width * (2 * length + ridge)) / 6);
  });

  it('opens a ball that was halved through its poles', async () => {
    const half = await cut(ball([0, 0, 0], 10), box([-20, -20, -20], [40, 20, 40]));
    expectValid(hollowed(half, 2, [0, 0, 0]), (2 / 3) * PI * (1000 - 512));
  });
});

describe('small faces', () => {
  it.each([2, 3])('fillets of %d become smaller by the wall, or vanish', async (radius) => {
    const rounded = await after('fillet', block, { radius });
    const volume = roundedBox([30, 20, 10], radius) - roundedBox([26, 16, 6], Math.max(0, radius - 2));
    expectValid(hollowed(rounded, 2), volume);
    const mouth = radius > 2 ? 24 * 14 : 26 * 16;
    expectValid(hollowed(rounded, 2, TOP), volume - 2 * mouth);
  });

  it('small chamfers vanish', async () => {
    const [prism, round] = [
      await after('chamfer', block, { distance: 0.5 }),
      await after('chamfer', can, { distance: 0.5 }),
    ];
    expectValid(hollowed(prism, 2), volumeOf(prism) - 26 * 16 * 6);
    expectValid(hollowed(round, 2), volumeOf(round) - PI * 64 * 16);
  });

  it('a face that is left with one or two edges stays', async () => {
    const half = await after(
      'fillet',
      await cut(can, box([-20, -20, -5], [40, 20, 40])),
      { radius: 0.5 },
      [10, 0, 10],
      [-10, 0, 10],
    );
    const segment = 64 * Math.acos(2 / 8) - 2 * Math.sqrt(60);
    expectValid(hollowed(half, 2, [0, 5, 20]), volumeOf(half) - 18 * segment);
  });

  it('a thin rib and a thin pin stay solid', async () => {
    const [body] = await booleanOf('union', [block], [box([4, 4, 5], [12, 2, 10]), rod([22, 12, 5], 1, 10)]);
    expectValid(hollowed(body, 2, BOTTOM), 6000 + 120 + 5 * PI - 26 * 16 * 8);
  });

  it('an opening beside a fillet has its rim in the face, and ends square at the fillet', async () => {
    const body = await after('fillet', block, { radius: 3 }, [15, 0, 10]);
    const corner = 1 - PI / 4;
    expectValid(hollowed(body, 2, TOP), 6000 - 30 * 9 * corner - 26 * (16 * 6 - corner + 15 * 2));
  });
});

describe('free-form solids', () => {
  function expectEvenWall(body, thickness: number, ...openings: Vec3[]) {
    const wall = hollowed(body, thickness, ...openings);
    expectValid(wall);
    expect(pointCount(wall)).toBeLessThanOrEqual(5 * pointCount(body));
    expect(Math.max(...wall.topology.edges.map(({ tolerance }) => tolerance))).toBeLessThan(TOLERANCE);
    const outside = wall.faces.filter(({ id }) => !/^(offset|border)\(/.test(id));
    const errors = pointsOnFaces(inside(wall), 80).map(({ point }) =>
      Math.abs(closestPointOnFaces(outside, point).distance - thickness),
    );
    expect(wall.deviation).toBeLessThan(TOLERANCE / 2);
    expect(wall.deviation).toBeGreaterThan(0.7 * Math.max(...errors));
    return wall;
  }

  it('a bottle has its rim in the plane of its mouth', () => {
    const points = [20, 0, 0, 28, 0, 15, 27, 0, 45, 24, 0, 60, 8, 0, 75, 9, 0, 90, 8, 0, 100];
    const profile = { degree: 3, knots: [0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4], points };
    const { faces } = expectEvenWall(capped(bodyFrom('Bottle', surfaceOfRevolution(profile, AXIS))), 2, [0, 0, 100]);
    const rims = faces.filter(({ id }) => id.startsWith('border('));
    expect(rims.flatMap(({ surface }) => surface.points.filter((_, i) => i % 3 === 2))).toEqual(
      new Array(4).fill(expect.closeTo(100, 9)),
    );
  });

  it('creases within a flat base are no obstacle', async () => {
    const { objects } = await read(readFileSync('test/fixtures/solids/mouse-hollow-box-crease.batten'), 'mouse.batten');
    expectEvenWall(bodyOf(objects[0], { tolerance: TOLERANCE }), 2);
  });

  it('the flat base of a cage holds the rim when all its faces are picked', async () => {
    const model = new Model();
    const base = [-40, -13, 13, 40].flatMap((x) => [-10, 10].map((y): Vec3 => [x, y, 0]));
    const [id] = await model.applyAt('hollow', [model.add(mouseCage())], { thickness: 2 }, ...base);
    const rims = model.get(id).faces.filter(({ id }) => id.startsWith('border'));
    expect(rims.map(({ surface }) => recogniseSurface(surface).surface.type)).toEqual(['plane']);
    expect(model.bounds(id).min[2]).toBeGreaterThan(-1);
  });
});

describe('refusals', () => {
  it('say why, where, and what thickness fits', async () => {
    const error = await after('hollow', block, { thickness: 6 }).catch((thrown) => thrown);
    expect(error.message).toMatch(
      /^No wall of 6 fits here\. It would leave no room inside\. A thickness of 4\.\d fits\.$/,
    );
    expect(error.places.length).toBeGreaterThan(0);
    expect(() => hollowed(ball([0, 0, 0], 10), 11)).toThrow('no room inside');
    expect(() => hollowed(bodyOf(mouseCage()), 12)).toThrow('No wall of 12 fits');
  });

  it('cover a hole too near to a side, a neck that would close, and a body that is open or hollow', async () => {
    const drilled = await cut(block, rod([5, 10, -5], 3, 30));
    expect(() => hollowed(drilled, 2)).toThrow('pass through each other');
    const [flask] = await booleanOf('union', [block], [rod([15, 10, 5], 1.5, 10)]);
    expect(() => hollowed(flask, 2, [15, 10, 15])).toThrow('close the opening');
    expect(() => hollowed({ faces: block.faces.slice(1) }, 1)).toThrow('it has 4 open edges');
    expect(() => hollowed(hollowed(block, 2), 0.5)).toThrow('hollow already');
  });
});
