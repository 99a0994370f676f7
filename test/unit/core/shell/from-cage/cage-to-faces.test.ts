import { angleBetween, distance } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { boundaryCurves } from '@batten/core/shell/face';
import { cageToFaces } from '@batten/core/shell/from-cage/cage-to-faces';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { closestPointOnLimit } from '@batten/core/subdivision/limit/closest-point';
import { measureLimit } from '@batten/core/subdivision/limit/measure';
import { expect, test } from 'vitest';
import {
  gridCage,
  poleCage,
  randomCage,
  range,
  ringCage,
  seededRandom,
  tangledCage,
  unitCube,
  withCreases,
} from '../../../../support/cages';

/** At places in random knot spans, which crowd towards the extraordinary vertices. */
function deviationOf(cage, faces, samples = 12) {
  const random = seededRandom(1);
  const within = (knots) => {
    const span = 3 + Math.floor(random() * (knots.length - 7));
    return knots[span] + random() * (knots[span + 1] - knots[span]);
  };
  const gaps = range(samples).map((i) => {
    const { surface } = faces[i % faces.length];
    return closestPointOnLimit(cage, surfacePoint(surface, within(surface.knotsU), within(surface.knotsV))).distance;
  });
  return Math.max(...gaps);
}

/** For each joined edge, the largest gap and turn in degrees, sampled ever more finely towards its ends. */
function seamsOf(faces) {
  const fractions = [0, 2 ** -16, 2 ** -13, 2 ** -10, 2 ** -7, 0.04, 0.3].flatMap((t) => [t, 1 - t]);
  return joinShell({ faces })
    .edges.filter(({ uses }) => uses.length === 2)
    .map(({ uses }) => {
      const pairs = fractions.map((t) =>
        uses.map(({ face, curve, from, to }) => {
          const [u, v] = curvePoint(boundaryCurves(faces[face])[curve], from + t * (to - from));
          return { point: surfacePoint(faces[face].surface, u, v), normal: surfaceNormal(faces[face].surface, u, v) };
        }),
      );
      return {
        gap: Math.max(...pairs.map(([a, b]) => distance(a.point, b.point))),
        turn: (Math.max(...pairs.map(([a, b]) => angleBetween(a.normal, b.normal))) * 180) / Math.PI,
      };
    });
}

test('a regular grid is one exact face with one control point per vertex and two more each way', () => {
  const cage = gridCage([6, 5], (i, j) => [i, j, Math.sin(i * j)]);
  const { faces, deviation } = cageToFaces(cage);
  expect(faces.map(({ surface }) => surface.points.length / 3)).toEqual([9 * 8]);
  expect(deviation).toBe(0);
  expect(deviationOf(cage, faces)).toBeLessThan(1e-7);
});

test('a ring with a semi-sharp crease is four exact faces, with knots only across the crease', () => {
  const cage = withCreases(ringCage(8, 4), (a, b) => (b < 8 ? 4.7 : 0));
  const { faces, deviation } = cageToFaces(cage);
  expect([faces.length, deviation]).toEqual([4, 0]);
  for (const { surface } of faces) expect(Math.min(surface.knotsU.length, surface.knotsV.length)).toBeLessThan(12);
  expect(deviationOf(cage, faces)).toBeLessThan(1e-7);
  expect(measureFaces(faces).volume).toBeCloseTo(measureLimit(cage).volume, 5);
});

test.each([
  ['a cube', unitCube()],
  ['valence 12', poleCage(12)],
  ['a dart and fading creases', withCreases(poleCage(5), (a, b) => (a + b === 1 ? 10 : b > 8 ? 6.5 : 0))],
])('%s has shared boundaries, smooth seams and the deviation that it reports', (name, cage) => {
  const { faces, deviation, seamAngle, warnings } = cageToFaces(cage, 3e-4);
  expect(warnings).toEqual([]);
  expect(faces.length).toBeLessThanOrEqual(cage.faceSizes.reduce((sum, size) => sum + (size === 4 ? 1 : size), 0));
  expect(deviation).toSatisfy((value) => value > 0 && value < 3e-4);
  expect(deviationOf(cage, faces)).toBeLessThan(1.1 * deviation);
  const seams = seamsOf(faces);
  expect(Math.max(...seams.map(({ gap }) => gap))).toBeLessThan(1e-8);
  const turns = seams.map(({ turn }) => turn).sort((a, b) => b - a);
  const smooth = turns.slice(name.includes('dart') ? 2 : 0);
  expect(smooth[0]).toBeLessThan(1);
  expect(smooth[0]).toBeLessThan(1.1 * seamAngle + 0.01);
});

test('a smaller tolerance is met, at the extraordinary vertex and beside it', () => {
  const { faces, deviation } = cageToFaces(unitCube(), 1e-9);
  expect(deviation).toBeLessThan(1e-9);
  const { point } = closestPointOnLimit(unitCube(), [0.5002, 0.4999, 0.5001]);
  expect(Math.min(...faces.map(({ surface }) => closestPointOnSurface(surface, point).distance))).toBeLessThan(1e-9);
});

test('sharp creases stay sharp', () => {
  const { faces } = cageToFaces(withCreases(unitCube(), (a, b) => (a & b & 4 ? 10 : 0)));
  const turns = seamsOf(faces).map(({ turn }) => Math.round(turn / 5) * 5);
  expect(turns.sort()).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 90, 90, 90, 90]);
});

test.each([0, 2, 4, 13])('random cage %i joins and meshes closed, with the volume of its limit', (seed) => {
  const cage = { ...randomCage(seed), holes: [] };
  const { faces, seamAngle } = cageToFaces(cage, 1e-4);
  expect(seamAngle).toBeLessThan(1);
  expect(deviationOf(cage, faces, 6)).toBeLessThan(1e-4);
  expect(checkMesh(tessellateShell({ faces }, { tolerance: 0.05, angle: 60 }).mesh).closed).toBe(true);
  expect(measureFaces(faces).volume / measureLimit(cage).volume).toBeCloseTo(1, 5);
});

test('holes are left out, and a non-manifold cage converts with its report', () => {
  expect(openEdges(joinShell({ faces: cageToFaces(unitCube({ holes: [1] })).faces }))).toHaveLength(4);
  const { faces, warnings } = cageToFaces(tangledCage());
  expect(measureFaces(faces).area / measureLimit(tangledCage()).area).toBeCloseTo(1, 4);
  expect(warnings).toContain('Treated 1 non-manifold edge as sharp.');
});

test('other schemes, an empty cage and a tolerance of 0 are refused with what to change', () => {
  expect(() => cageToFaces(unitCube({ scheme: 'doo-sabin' }))).toThrow('this one uses Doo-Sabin. Change its scheme');
  expect(() => cageToFaces(unitCube({ holes: range(6) }))).toThrow('no surface');
  expect(() => cageToFaces(unitCube(), 0)).toThrow('above 0');
});
