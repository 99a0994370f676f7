import { distance, pointAt, unpackPoints } from '@batten/core/math/vec3';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { limitOf } from '@batten/core/subdivision/limit/cage-limit';
import { plainPolygons } from '@batten/core/subdivision/refine/apply-level';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { describe, expect, test } from 'vitest';
import {
  cageOf,
  gridCage,
  octahedron,
  poleCage,
  range,
  SCHEMES,
  seededRandom,
  unitCube,
  withCreases,
} from '../../../../support/cages';
import { polygonFacts } from '../../../../support/polygon-facts';
import { expectNear } from '../../../../support/splines';

const pointsOf = (cage, level, options?) => unpackPoints(refineCage(cage, level, options).points);
const sortedSizes = (point) => point.map(Math.abs).sort((a, b) => b - a);
const expectAmong = (points, wanted) =>
  expect(Math.min(...points.map((point) => distance(point, wanted))), String(wanted)).toBeLessThan(1e-12);
const topRing = (sharpness) => withCreases(unitCube(), (a, b) => (a & b & 4 ? sharpness : 0));

function bumpyGrid(overrides) {
  const random = seededRandom(3);
  return gridCage([5, 5], (i, j) => [i + 0.3 * random(), j + 0.3 * random(), random()], overrides);
}

describe('Catmull-Clark', () => {
  test("a cube's corner goes to 5/9, and its limit is 1/2", () => {
    expectNear(pointsOf(unitCube(), 1)[7], [5 / 9, 5 / 9, 5 / 9]);
    for (const level of [0, 3]) expectNear(pointsOf(unitCube(), level, { limit: true })[7], [0.5, 0.5, 0.5]);
  });

  test('two sharp edges give (a + 6P + b)/8 and midpoints, three hold the vertex, one leaves it smooth', () => {
    expectNear(pointsOf(topRing(10), 1)[7], [0.75, 0.75, 1]);
    expectAmong(pointsOf(topRing(10), 1), [1, 0, 1]);
    expectNear(
      pointsOf(
        withCreases(unitCube(), () => 10),
        4,
      )[7],
      [1, 1, 1],
    );
    expectNear(pointsOf(unitCube({ creases: [[6, 7, 10]] }), 1)[7], [5 / 9, 5 / 9, 5 / 9]);
  });

  test('a fraction blends the two rules', () => {
    const [side, top] = [0.75, 1].map((sharp) => 0.25 * sharp + 0.75 * (5 / 9));
    expectNear(pointsOf(topRing(0.25), 1)[7], [side, side, top]);
  });

  test('an open tube keeps a smooth rim', () => {
    const place = (i, j) => [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4), j];
    const rim = pointsOf(gridCage([8, 1], place, { wrapU: true }), 2).filter(([, , z]) => z === 0);
    const radii = rim.map(([x, y]) => Math.hypot(x, y));
    expect(rim).toHaveLength(32);
    expect(Math.max(...radii) - Math.min(...radii)).toBeLessThan(0.002);
  });
});

test.each([
  ['catmull-clark', 3],
  ['doo-sabin', 2],
])('a regular grid under %s is the B-spline of degree %i', (scheme, degree) => {
  const cage = bumpyGrid({ scheme });
  const knots = range(7 + degree).map((i) => i - (degree + 1) / 2);
  const spline = { degreeU: degree, degreeV: degree, knotsU: knots, knotsV: knots, points: cage.points };
  for (const [u, v] of [
    [0, 0],
    [0.3, 0.9],
    [1, 0.51],
  ]) {
    expectNear(limitOf(cage).evaluate(12, u, v).point, surfacePoint(spline, 2 + u, 2 + v));
  }
  const at = degree === 3 ? 2.25 : 2.125;
  expectAmong(pointsOf(cage, 2, { limit: true }), surfacePoint(spline, at, at));
});

describe('Doo-Sabin', () => {
  test('a cube gives 26 faces and 24 vertices like (1, ½, ½)', () => {
    const { points, faceSizes } = refineCage(unitCube({ scheme: 'doo-sabin' }), 1);
    expect([faceSizes.length, points.length / 3]).toEqual([26, 24]);
    for (const point of unpackPoints(points)) expectNear(sortedSizes(point), [1, 0.5, 0.5]);
  });

  test.each([false, true])('each level follows the weights, with midpoint weights %s', (midpointWeights) => {
    const weight = (i, size) =>
      midpointWeights
        ? 1 / (4 * size) + (i === 0 ? 1 / 2 : i === 1 || i === size - 1 ? 1 / 8 : 0)
        : (i === 0 ? 1 / 4 : 0) + (3 + 2 * Math.cos((2 * Math.PI * i) / size)) / (4 * size);
    const cage = poleCage(7, { scheme: 'doo-sabin', midpointWeights });
    for (const level of [1, 2, 3]) {
      const { points, faceSizes, corners } = refineCage(cage, level - 1);
      const next = pointsOf(cage, level);
      expect(next).toHaveLength(corners.length);
      let start = 0;
      for (const size of faceSizes) {
        const terms = range(size).map((i) => pointAt(points, corners[start + i]).map((x) => x * weight(i, size)));
        expectAmong(
          next,
          range(3).map((axis) => terms.reduce((sum, term) => sum + term[axis], 0)),
        );
        start += size;
      }
    }
  });

  test("a fully sharp ring becomes Chaikin's curve, and a weaker one is ignored with a warning", () => {
    const refined = refineCage({ ...topRing(10), scheme: 'doo-sabin' }, 2);
    expectAmong(unpackPoints(refined.points), [1, 0.25, 1]);
    expectAmong(unpackPoints(refined.points), [0.875, 0.625, 1]);
    expect(polygonFacts(plainPolygons(refined))).toMatchObject({ openEdges: 0, repeatedSides: 0, euler: 2 });
    expect(refineCage({ ...topRing(3), scheme: 'doo-sabin' }, 1).warnings).toEqual([
      expect.stringContaining('Ignored 4 creases'),
    ]);
  });
});

test('Loop follows its edge and vertex weights', () => {
  const points = pointsOf(octahedron({ scheme: 'loop' }), 1);
  expectNear(points[0], [1 - (5 / 8 - (3 / 8) ** 2), 0, 0]);
  for (const point of points.slice(6)) expectNear(sortedSizes(point), [3 / 8, 3 / 8, 0]);
});

describe('Butterfly', () => {
  test('an octahedron keeps its vertices and gains points like (5/8, 5/8, 0)', () => {
    const cage = octahedron({ scheme: 'butterfly' });
    expect(pointsOf(cage, 3).slice(0, 6)).toEqual(unpackPoints(cage.points));
    for (const point of pointsOf(cage, 1).slice(6)) expectNear(sortedSizes(point), [5 / 8, 5 / 8, 0]);
  });

  test.each([3, 5, 7, 12])("an edge from valence %i to a regular vertex takes Zorin's weights", (valence) => {
    const coarse = plainPolygons(refineCage(poleCage(valence, { scheme: 'butterfly' }), 1));
    const neighbours = [...polygonFacts(coarse).directed].filter((side) => side.startsWith('0,'));
    const ring = neighbours
      .map((side) => pointAt(coarse.points, Number(side.slice(2))))
      .sort(([x, y], [p, q]) => Math.atan2(y, x) - Math.atan2(q, p));
    const angle = (2 * Math.PI) / valence;
    const weight = (j) =>
      valence === 3 ? [5, -1, -1][j] / 12 : (1 / 4 + Math.cos(j * angle) + Math.cos(2 * j * angle) / 2) / valence;
    const wanted = [0, 0, 0.75].map((own, axis) => ring.reduce((sum, point, j) => sum + weight(j) * point[axis], own));
    expectAmong(pointsOf(poleCage(valence, { scheme: 'butterfly' }), 2), wanted);
  });

  test('a regular mesh reproduces a cubic inside, and its border is the four-point curve', () => {
    const height = (x, y) => 0.02 * (x ** 3 - 2 * x * y * y) + 0.1 * x * y;
    const cage = gridCage([7, 7], (i, j) => [i, j, height(i, j)], { scheme: 'butterfly' });
    const points = pointsOf(cage, 1);
    for (const [x, y] of [
      [3.5, 3],
      [3.5, 3.5],
      [3, 2.5],
      [3.5, 0],
    ]) {
      expectAmong(points, [x, y, height(x, y)]);
    }
  });

  test('the rules beside a border put points at the middles of an even mesh', () => {
    const grid = gridCage([7, 7], (i, j) => [i, j, 0], { scheme: 'butterfly' });
    const clearOfCorners = pointsOf(grid, 1).filter(([x]) => x > 1.2 && x < 5.8);
    for (const [x, y] of clearOfCorners) expect([(2 * x) % 1, (2 * y) % 1]).toEqual([0, 0]);

    const spokes = range(6).map((i) => [Math.cos((i * Math.PI) / 5), Math.sin((i * Math.PI) / 5), 0]);
    const fan = cageOf(
      [[0, 0, 0], ...spokes],
      range(5).map((i) => [0, i + 1, i + 2]),
      { scheme: 'butterfly' },
    );
    const near = (level) => pointsOf(fan, level).filter((point) => distance(point, [0, 0, 0]) < 1.3 / 2 ** level);
    const [inner, outer] = [near(5), near(4)];
    expect(inner).toHaveLength(7);
    for (const point of outer) {
      const half = point.map((value) => value / 2);
      expect(Math.min(...inner.map((other) => distance(other, half)))).toBeLessThan(5e-4);
    }
  });
});

test.each(SCHEMES)('%s keeps a closed cage of mixed faces closed, and says if it triangulated', (scheme) => {
  const cage = withCreases(poleCage(5, { scheme }), (a, b) => (a > 5 || b === 2 ? 10 : 0));
  const refined = refineCage(cage, 3);
  expect(polygonFacts(plainPolygons(refined))).toMatchObject({ openEdges: 0, repeatedSides: 0, euler: 2 });
  const triangulated = scheme === 'loop' || scheme === 'butterfly';
  expect(refined.warnings).toEqual(triangulated ? [expect.stringMatching(/^Triangulated 6 faces/)] : []);
});

test('a concave face is triangulated without folding over', () => {
  const comb = [0, 0, 5, 0, 5, 3, 4, 3, 4, 1, 3, 1, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3];
  const points = range(12).map((i) => [comb[2 * i], comb[2 * i + 1], 0]);
  const { corners } = refineCage(cageOf(points, [range(12)], { scheme: 'loop' }), 0);
  const areas = range(10).map((face) => {
    const [a, b, c] = range(3).map((k) => points[corners[3 * face + k]]);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
  expect(Math.min(...areas)).toBeGreaterThan(0);
  expect(areas.reduce((a, b) => a + b)).toBe(11);
});
