import {
  addScaled,
  angleBetween,
  cross,
  distance,
  pointAt,
  scale,
  subtract,
  unpackPoints,
} from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellatePolygons } from '@batten/core/mesh/polygons/tessellate-polygons';
import { limitOf } from '@batten/core/subdivision/limit/cage-limit';
import { closestPointOnLimit } from '@batten/core/subdivision/limit/closest-point';
import { measureLimit } from '@batten/core/subdivision/limit/measure';
import { applyLevel, plainPolygons } from '@batten/core/subdivision/refine/apply-level';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { expect, test } from 'vitest';
import { gridCage, poleCage, randomCage, range, SCHEMES, unitCube, withCreases } from '../../../../support/cages';
import { expectNear } from '../../../../support/splines';

const whole = (cage) => ({ ...cage, holes: [], boundary: 'edges', uvs: undefined });

test.each(['catmull-clark', 'loop'])('limit points under %s are where deep refinement goes', (scheme) => {
  for (const cage of range(4).map((seed) => whole(randomCage(seed, scheme)))) {
    const exact = refineCage(cage, 2, { limit: true }).points;
    const gapAt = (level) => {
      const deep = refineCage(cage, level).points;
      // Refined vertices keep their numbers from level to level; the grids of Catmull-Clark do so for the cage's own.
      const count = scheme === 'loop' ? exact.length : cage.points.length;
      return Math.max(...range(count).map((i) => Math.abs(exact[i] - deep[i])));
    };
    expect(gapAt(6)).toBeLessThan(Math.min(gapAt(4) / 2.5, 4e-3));
  }
});

test('evaluation agrees with the refined cage at the same place, beside extraordinary vertices and creases', () => {
  for (const cage of [0, 2, 3, 4, 6].map((seed) => whole(randomCage(seed)))) {
    const finer = applyLevel(cage);
    const face = cage.faceSizes.indexOf(4);
    const child = cage.faceSizes.slice(0, face).reduce((a, b) => a + b, 0);
    for (const [u, v] of [
      [0, 0],
      [1e-9, 3e-9],
      [0.123, 0],
      [0.37, 0.21],
    ]) {
      expectNear(limitOf(cage).evaluate(face, u, v).point, limitOf(finer).evaluate(child, 2 * u, 2 * v).point, 1e-6);
    }
  }
});

test.each(['catmull-clark', 'loop', 'doo-sabin'])('derivatives under %s match differences', (scheme) => {
  const limit = limitOf(whole(randomCage(1, scheme)));
  const step = 1e-6;
  for (const face of [0, 4, 7]) {
    for (const [u, v] of [
      [0.03, 0.02],
      [0.57, 0.31],
      [0.11, 0.83],
    ]) {
      const at = (du, dv) => limit.evaluate(face, u + du * step, v + dv * step);
      const slope = (name, du, dv) => scale(subtract(at(du, dv)[name], at(-du, -dv)[name]), 0.5 / step);
      const jet = at(0, 0);
      expectNear(jet.du, slope('point', 1, 0), 1e-7);
      expectNear(jet.dv, slope('point', 0, 1), 1e-7);
      expectNear(jet.duu, slope('du', 1, 0), 1e-6);
      expectNear(jet.duv, slope('du', 0, 1), 1e-6);
      expectNear(jet.dvv, slope('dv', 0, 1), 1e-6);
    }
  }
});

test.each(SCHEMES)('under %s the point and normal at an extraordinary vertex are those that it tends to', (scheme) => {
  const border = gridCage([2, 2], (i, j) => [i, j, Math.sin(i + 2 * j)], { scheme, boundary: 'edges' });
  const cases = [poleCage(3, { scheme }), poleCage(5, { scheme }), poleCage(5, { scheme, creases: [[0, 3, 10]] })];
  for (const [cage, face] of [...cases.map((cage) => [cage, 0]), [border, 1]]) {
    const [at, beside] = [0, 2 ** -40].map((t) => limitOf(cage).evaluate(face, t, t / 2));
    expectNear(at.point, beside.point, 1e-7);
    expect(angleBetween(at.normal, beside.normal)).toBeLessThan(2e-3);
  }
});

test('valence 360 has its normal along the axis', () => {
  const { normal, singular } = limitOf(poleCage(360)).evaluate(17, 0, 0);
  expectNear(normal, [0, 0, 1], 1e-9);
  expect(singular).toBe(true);
});

test('each side of a crease has its own normal, and a smooth edge one', () => {
  const limit = limitOf(withCreases(unitCube(), (a, b) => (a & b & 4 ? 10 : 0)));
  for (const t of [0, 0.2, 0.9]) {
    const [side, top] = limit
      .edgeJets(6, 7)
      .map((jet) => jet(t))
      .sort((a, b) => a.normal[2] - b.normal[2]);
    expectNear(side.point, top.point);
    expectNear(top.normal, [0, 0, 1]);
    expect(Math.abs(side.normal[2])).toBeLessThan(1e-9);
  }
  const [left, right] = limit.edgeJets(3, 7).map((jet) => jet(0.7));
  expectNear(left.du, right.du);
  expectNear(left.dv, scale(right.dv, -1));
  expect(left.du[2]).toBeGreaterThan(0);
  expectNear(cross(left.normal, right.normal), [0, 0, 0]);
});

test('evaluation keeps its precision far from the origin, and refuses places off the cage', () => {
  const far = unitCube({ points: unitCube().points.map((value) => value + 1e6) });
  expectNear(limitOf(far).evaluate(1, 1e-7, 2e-7).normal, limitOf(unitCube()).evaluate(1, 1e-7, 2e-7).normal, 1e-9);
  expect(() => limitOf(far).evaluate(6, 0, 0)).toThrow('no face 6');
  expect(() => limitOf(far).evaluate(0, 1.5, 0)).toThrow('outside');
});

test.each(SCHEMES)('area and volume under %s are the limits of those of the refined mesh', (scheme) => {
  const cage = withCreases(poleCage(5, { scheme }), (a) => (a > 5 ? 10 : 0));
  const [coarse, fine] = [3, 4].map((level) =>
    checkMesh(tessellatePolygons(plainPolygons(refineCage(cage, level, { limit: true }))).mesh),
  );
  const measured = measureLimit(cage);
  for (const name of ['area', 'volume'])
    expect(measured[name] / ((4 * fine[name] - coarse[name]) / 3)).toBeCloseTo(1, 3);
  expect(measured).toMatchObject({ closed: true, openEdges: 0 });
});

test('a fully creased cube measures as a cube, and with a hole is open', () => {
  const box = withCreases(unitCube(), () => 10);
  expect(measureLimit(box)).toMatchObject({ area: expect.closeTo(24, 12), volume: expect.closeTo(8, 12) });
  expect(measureLimit({ ...box, holes: [0] })).toMatchObject({ area: expect.closeTo(20, 12), openEdges: 4 });
});

test.each(SCHEMES)('the closest point under %s is the foot of the normal', (scheme) => {
  const cage = unitCube({ scheme });
  const { point, normal } = limitOf(cage).evaluate(3, 0.28125, 0.40625);
  const hit = closestPointOnLimit(cage, addScaled(point, normal, 0.01));
  expectNear(hit.point, point, 1e-5);
  expectNear(limitOf(cage).evaluate(hit.face, hit.u, hit.v, hit.part).point, hit.point);

  const target = pointAt([2, -3, 1.5], 0);
  const samples = unpackPoints(refineCage(cage, 3, { limit: true }).points);
  const nearest = Math.min(...samples.map((sample) => distance(sample, target)));
  expect(closestPointOnLimit(cage, target).distance).toBeLessThanOrEqual(nearest + 1e-12);
});
