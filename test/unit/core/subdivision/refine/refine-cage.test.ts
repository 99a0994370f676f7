import { pointAt } from '@batten/core/math/vec3';
import { refinedFaceCount } from '@batten/core/subdivision/face-limit';
import { measureLimit } from '@batten/core/subdivision/limit/measure';
import { applyLevel, plainPolygons } from '@batten/core/subdivision/refine/apply-level';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { Refiner } from '@batten/core/subdivision/refine/refiner';
import { rulesFor } from '@batten/core/subdivision/refine/schemes/rules-for';
import { analyseCage } from '@batten/core/subdivision/topology/analyse';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  cageOf,
  faceLists,
  poleCage,
  randomCage,
  range,
  ringCage,
  SCHEMES,
  tangledCage,
  unitCube,
  withCreases,
} from '../../../../support/cages';
import { expectValidCage, polygonFacts } from '../../../../support/polygon-facts';

const sorted = (values) => Float64Array.from(values).sort();
const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

describe('faulty cages', () => {
  test('are repaired or treated as sharp, and reported', () => {
    const { warnings, points } = refineCage(tangledCage(), 2);
    expect(warnings).toEqual([
      'Left out 1 face with fewer than three different vertices.',
      'Repaired 1 face with a repeated vertex.',
      'Turned 1 face over to wind like the rest.',
      'Treated 1 non-manifold edge as sharp.',
      'Treated 3 non-manifold vertices as sharp.',
    ]);
    expect(pointAt(points, 8)).toEqual([2, 2, 0.8]);
    expect(Math.max(...points)).toBe(3);
  });

  test('mixed winding gives the same surface as clean winding', () => {
    const cube = unitCube();
    const corners = faceLists(cube).flatMap((face, f) => (f === 0 || f === 3 ? face.reverse() : face));
    expect(measureLimit({ ...cube, corners }).volume).toBeCloseTo(measureLimit(cube).volume, 12);
  });

  test.each(SCHEMES)('any index soup refines to finite points under %s', (scheme) => {
    const points = range(7).map((i) => [Math.cos(i), Math.sin(2 * i), i / 7]);
    const anyFace = fc.array(fc.nat(6), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(fc.array(anyFace, { maxLength: 8 }), fc.boolean(), (faces, limit) => {
        const cage = withCreases(
          cageOf(points, [[0, 1, 2], ...faces], { scheme }),
          (a, b) => [0, 1.5, 10][(a + b) % 3],
        );
        const refined = refineCage(cage, limit ? 1 : 3, { limit });
        expect(refined.points.every(Number.isFinite)).toBe(true);
        expect(new Set(refined.corners).size).toBe(refined.points.length / 3);
      }),
      { numRuns: 25 },
    );
  });

  test('a missing vertex, no faces and a bad level are refused by name', () => {
    expect(() => refineCage({ ...unitCube(), points: [0, 0, 0] }, 1)).toThrow('Face 1 uses vertex 3');
    expect(() => refineCage(cageOf([], []), 1)).toThrow('no faces');
    for (const level of [-1, 1.5, NaN]) expect(() => refineCage(unitCube(), level)).toThrow('whole number');
  });
});

test('a level past 50 million faces is refused with the count and the highest that fits', () => {
  expect(() => refineCage(unitCube(), 12)).toThrow(/100,663,296 faces.*highest level that fits is 11\./);
  expect(() => refineCage(unitCube({ scheme: 'loop' }), 1e6)).toThrow('highest level that fits is 10.');
});

test.each(SCHEMES)('the count of faces under %s is known beforehand', (scheme) => {
  for (const cage of range(4).map((seed) => ({ ...randomCage(seed, scheme), holes: [], boundary: 'edges' }))) {
    const { topology } = analyseCage(cage);
    for (const level of [0, 1, 3]) {
      expect(refinedFaceCount(topology, scheme, level)).toBe(refineCage(cage, level).faceSizes.length);
    }
  }
});

test.each(SCHEMES)('moving a vertex under %s recomputes a few faces, to the same result', (scheme) => {
  const ring = ringCage(24, 12, { scheme, creaseMethod: 'chaikin' });
  const cage = withCreases(ring, (a, b) => ((a + 2 * b) % 5 === 0 ? [0.5, 2.5, 10][a % 3] : 0));
  const { topology } = analyseCage(cage);
  const [local, whole] = range(2).map(() => new Refiner(topology, rulesFor(cage), 3));
  local.setPoints(cage.points);
  const points = cage.points.with(3 * 50 + 2, 4);
  expect(local.movePoints(points, [50]).length).toBeLessThan((topology.faceStarts.length - 1) / 6);
  whole.setPoints(points);
  expect(largestGap(local.points, whole.points)).toBeLessThan(1e-14);
});

describe('applying a level', () => {
  test.each(['catmull-clark', 'loop', 'butterfly'])('under %s leaves one level less to go', (scheme) => {
    for (const seed of range(12)) {
      const cage = randomCage(seed, scheme);
      const applied = applyLevel(cage);
      expectValidCage(applied);
      const [direct, stepped] = [refineCage(cage, 3), refineCage(applied, 2)];
      expect(stepped.faceSizes).toHaveLength(direct.faceSizes.length);
      expect(largestGap(sorted(direct.points), sorted(stepped.points))).toBeLessThan(1e-5);
    }
  });

  test('lowers sharpness by one, keeps 10, and carries the UVs', () => {
    const uvs = { values: [0, 0, 1, 0, 1, 1, 0, 1], indices: range(24).map((i) => i % 4) };
    const creases = [
      [0, 1, 2.3],
      [2, 3, 0.8],
      [4, 5, 10],
    ];
    const applied = applyLevel(unitCube({ creases, sharpVertices: [[7, 1.5]], holes: [1], uvs }));
    expect(applied.creases.map(([, , sharpness]) => sharpness)).toEqual([1.3, 1.3, 10, 10]);
    expect(applied).toMatchObject({ sharpVertices: [[7, 0.5]], holes: [4, 5, 6, 7] });
    expect(new Set(applied.uvs.values)).toEqual(new Set([0, 0.5, 1]));
  });

  test('under Doo-Sabin keeps a smooth surface, and a crease sharp', () => {
    const cage = poleCage(5, { scheme: 'doo-sabin' });
    expect(measureLimit(applyLevel(cage)).volume).toBeCloseTo(measureLimit(cage).volume, 8);
    const creased = applyLevel(withCreases(cage, (a) => (a > 5 ? 10 : 0)));
    expectValidCage(creased);
    expect(creased.creases).toHaveLength(10);
  });
});

test.each(SCHEMES)('a hole under %s opens the surface', (scheme) => {
  const refined = plainPolygons(refineCage(unitCube({ scheme, holes: [1] }), 3));
  expect(polygonFacts(refined).euler).toBe(1);
});
