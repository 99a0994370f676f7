import { expect, it } from 'vitest';
import { cageGeometry } from '@batten/core/document/cage-geometry';
import { readSubD } from '@batten/core/formats/rhino/read/read-subd';
import { writeSubD } from '@batten/core/formats/rhino/write/write-subd';
import { PointTree } from '@batten/core/math/point-tree';
import { CageDisplayer } from '@batten/core/mesh/display/cage-displayer';
import { cageToShell } from '@batten/core/shell/from-cage/cage-to-shell';
import { isOpenEdge } from '@batten/core/shell/topology';
import { surfaceDomain, surfacePoint } from '@batten/core/spline/surface/evaluate';
import { flipFaces } from '@batten/core/subdivision/edit/operations/flip';
import { closestPointOnLimit } from '@batten/core/subdivision/limit/closest-point';
import { applyLevel } from '@batten/core/subdivision/refine/apply-level';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import type { Cage } from '@batten/core/subdivision/types';
import { gridCage, randomCage, range, seededRandom, unitCube, withCreases } from '../../../support/cages';
import { objectsOf, writeAndRead } from '../../../support/model-files';
import { rhino } from '../../../support/rhino-files';
import { topView } from '../../../support/shells/views';
import { documentOf } from '../../../support/solids';

/** With darts, crowded creases, corners of any angle and sharp edges, and nothing that Rhino lacks. */
function creased(seed: number): Cage {
  const random = seededRandom(seed);
  const { points, faceSizes, corners } = randomCage(seed);
  const plain = unitCube({
    points,
    faceSizes,
    corners,
    creaseMethod: 'rhino',
    boundary: seed % 8 < 4 ? 'edges' : 'edgesAndCorners',
  });
  return withCreases(plain, () => [10, 10, 10, 0.3, 1, 2.25][Math.floor(random() * 18)] ?? 0);
}

function tapered(seed: number): Cage {
  const cage = creased(seed);
  cage.creases = cage.creases.map(([from, to, sharpness], i) =>
    sharpness < 2 ? [from, to, 1.75, [1.75, -0.6, 1.3][i % 3]] : [from, to, sharpness],
  );
  return cage;
}

function expectAmong(ours: Float64Array, subD, kind: 'controlNetPoint' | 'surfacePoint') {
  const [tree, vertices] = [new PointTree(Array.from(ours)), subD.vertices()];
  expect(vertices.count).toBe(ours.length / 3);
  const theirs = range(vertices.count).map((i) => (i === 0 ? vertices.first() : vertices.next())[kind]);
  expect(theirs.filter((point) => tree.near(point, 1e-11).length === 0)).toEqual([]);
}

it.each(range(12))("gives openNURBS' own refined points and limit points for cage %i", (seed) => {
  const cage = creased(seed);
  const subD = writeSubD(rhino, cage);
  expectAmong(refineCage(cage, 0, { limit: true }).points, subD, 'surfacePoint');
  subD.subdivide(3);
  expectAmong(refineCage(cage, 3).points, subD, 'controlNetPoint');
  expectAmong(refineCage(applyLevel(cage), 2, { limit: true }).points, subD, 'surfacePoint');
});

it.each(range(6))('does so where sharpness varies along the edges of cage %i, also after an edit', (seed) => {
  const cage = tapered(seed);
  const subD = writeSubD(rhino, cage);
  expectAmong(refineCage(readSubD(subD), 0, { limit: true }).points, subD, 'surfacePoint');
  subD.subdivide(3);
  expectAmong(refineCage(cage, 3).points, subD, 'controlNetPoint');
  expectAmong(refineCage(flipFaces(cage, [0]).cage, 3, { limit: true }).points, subD, 'surfacePoint');
});

it.each([0, 1, 3])('converts cage %i to NURBS within the tolerance', (seed) => {
  const cage = seed === 0 ? tapered(seed) : creased(seed);
  const tolerance = 3e-4;
  const { faces, topology, deviation } = cageToShell(cage, tolerance);
  expect(deviation).toBeLessThan(tolerance);
  expect(topology.edges.some(isOpenEdge)).toBe(seed === 3);
  const samples = [0.002, 0.02, 0.3, 0.97];
  for (const { surface } of faces) {
    const { u, v } = surfaceDomain(surface);
    for (const [i, s] of samples.entries()) {
      const point = surfacePoint(surface, s * u[1], samples[i ^ 1] * v[1]);
      expect(closestPointOnLimit(cage, point).distance).toBeLessThan(tolerance);
    }
  }
});

it('shows the weights that the angle of a corner has now', () => {
  const grid = gridCage([2, 2], (i, j) => [i, j, (i * j) % 2], { creaseMethod: 'rhino', sharpVertices: [[1, 10]] });
  const before = { ...cageGeometry(grid), display: 'refined' as const };
  const after = { ...before, points: before.points.with(1, 0.9) };
  const displayer = new CageDisplayer();
  displayer.update(before, topView(0.01));
  const positions = (update) => update.chunks.map((chunk) => chunk.positions);
  expect(positions(displayer.update(after, topView(0.01)))).toEqual(
    positions(new CageDisplayer().update(after, topView(0.01))),
  );
});

it.each(['a.batten', 'a.obj'])('lasts in %s', async (name) => {
  const document = documentOf(cageGeometry(tapered(0)), cageGeometry(unitCube()));
  expect(objectsOf(await writeAndRead(document, name), 'cage').map(({ creaseMethod }) => creaseMethod)).toEqual([
    'rhino',
    'uniform',
  ]);
});
