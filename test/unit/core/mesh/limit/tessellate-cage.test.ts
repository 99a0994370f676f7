import { angleBetween, length, pointAt, unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateCage } from '@batten/core/mesh/limit/tessellate-cage';
import { tessellatePolygons } from '@batten/core/mesh/polygons/tessellate-polygons';
import { plainPolygons } from '@batten/core/subdivision/refine/apply-level';
import { refineCage } from '@batten/core/subdivision/refine/refine-cage';
import { expect, test } from 'vitest';
import {
  gridCage,
  poleCage,
  randomCage,
  range,
  SCHEMES,
  tangledCage,
  unitCube,
  withCreases,
} from '../../../../support/cages';
import { farthestFromMesh } from '../../../../support/mesh-distance';

const meshOf = (cage, tolerance, angle = 180, grid?) => tessellateCage(cage, { tolerance, angle, grid }).mesh;
const onLimit = (cage, level) => unpackPoints(refineCage(cage, level, { limit: true }).points);

test.each(SCHEMES)('a closed cage under %s meshes closed and within the tolerance', (scheme) => {
  for (const seed of [0, 1, 2]) {
    const cage = { ...randomCage(seed, scheme), holes: [], uvs: undefined };
    const mesh = meshOf(cage, 0.03);
    expect(checkMesh(mesh)).toMatchObject({ closed: true, collapsedTriangles: 0, euler: seed === 2 ? 0 : 2 });
    expect(farthestFromMesh(onLimit(cage, 3), mesh)).toBeLessThan(0.03);
    expect(unpackPoints(mesh.normals).every((normal) => Math.abs(length(normal) - 1) < 1e-9)).toBe(true);
    expect(new Set(mesh.triangleFaces).size).toBe(cage.faceSizes.length);
  }
});

test('it takes fewer triangles than the uniform level that is as close', () => {
  const cage = withCreases(poleCage(6), (a) => (a > 6 ? 2 : 0));
  const samples = onLimit(cage, 4);
  const uniform = tessellatePolygons(plainPolygons(refineCage(cage, 3, { limit: true }))).mesh;
  const tolerance = farthestFromMesh(samples, uniform);
  const adaptive = meshOf(cage, tolerance);
  expect(farthestFromMesh(samples, adaptive)).toBeLessThan(tolerance);
  expect(adaptive.triangles.length).toBeLessThan(0.8 * uniform.triangles.length);
});

test('neighbouring normals turn by no more than the angle', () => {
  const { normals, normalIndices } = meshOf(unitCube(), 0.05, 12);
  const turns = [...normalIndices].map((index, i) =>
    angleBetween(pointAt(normals, index), pointAt(normals, normalIndices[i % 3 === 2 ? i - 2 : i + 1])),
  );
  expect((Math.max(...turns) * 180) / Math.PI).toSatisfy((turn) => turn > 6 && turn <= 12);
});

test('flat faces stay whole, and sharp edges share positions but not normals', () => {
  const mesh = meshOf(
    withCreases(unitCube(), () => 10),
    1e-6,
    30,
  );
  expect([mesh.triangleFaces.length, mesh.positions.length / 3, mesh.normals.length / 3]).toEqual([12, 8, 24]);
  const smooth = meshOf(unitCube(), 0.01);
  expect(smooth.normals.length).toBe(smooth.positions.length);
});

test('a border that snakes within a plane is followed', () => {
  const cage = gridCage([3, 1], (i, j) => [i, 3 * j + [-3, 0, 0, 3][i], 0]);
  expect(farthestFromMesh(onLimit(cage, 4), meshOf(cage, 0.002))).toBeLessThan(0.002);
});

test.each(SCHEMES)('a non-manifold cage under %s opens only along its own borders', (scheme) => {
  const { openEdges, nonManifoldEdges, flippedEdges } = checkMesh(meshOf(tangledCage({ scheme }), 0.003));
  const lengthOf = (edges) => edges.reduce((sum, [a, b]) => sum + length(a.map((x, i) => x - b[i])), 0);
  // The sheet's rim, three sides of the fin and the rim of the quad that hangs on a corner.
  expect(lengthOf(openEdges)).toBeCloseTo(4 + 2 * Math.hypot(2, 0.8) + 2.8 + 2 + 2 * Math.hypot(1, 0.2), 1);
  expect(lengthOf(nonManifoldEdges)).toBeCloseTo(Math.hypot(1, 0.2), 6);
  expect(flippedEdges).toEqual([]);
});

test.each(['catmull-clark', 'loop'])('UVs under %s follow the surface and keep their seam', (scheme) => {
  const sheet = gridCage([4, 3], (i, j) => [i, j, (i * j) % 3], { scheme, uvRule: 'boundaries' });
  // The UVs are x and y, shifted by 10 on the right-hand faces.
  const values = [0, 10].flatMap((shift) => unpackPoints(sheet.points).flatMap(([x, y]) => [x + shift, y]));
  const indices = sheet.corners.map((vertex, corner) => vertex + ((corner >> 2) % 4 >= 2 ? 20 : 0));
  const { uvs, triangles, positions, triangleFaces } = meshOf({ ...sheet, uvs: { values, indices } }, 0.05);
  const gaps = [...triangles].map((vertex, i) => {
    const shift = triangleFaces[Math.floor(i / 3)] % 4 >= 2 ? 10 : 0;
    return Math.abs(uvs.values[2 * uvs.indices[i]] - shift - positions[3 * vertex]);
  });
  expect(Math.max(...gaps)).toBeLessThan(1e-12);
});

test('a grid has the same steps on every face, rounded up to even beside other polygons', () => {
  expect(meshOf(unitCube(), 1, 30, 5).triangleFaces).toHaveLength(6 * 2 * 25);
  expect(meshOf(unitCube({ scheme: 'loop' }), 1, 30, 3).triangleFaces).toHaveLength(12 * 9);
  const mixed = meshOf(poleCage(5), 1, 30, 3);
  expect(mixed.triangleFaces).toHaveLength(40 * 2 * 4);
  expect(checkMesh(mixed).closed).toBe(true);
});

test('the mesh is the same at any scale and far from the origin', () => {
  const cage = poleCage(5, { points: poleCage(5).points.map((value, i) => value + 0.1 * Math.sin(i)) });
  const placed = (factor, shift) =>
    meshOf({ ...cage, points: cage.points.map((x) => x * factor + shift) }, 0.01 * factor);
  for (const mesh of [placed(1e-4, 0), placed(1e4, 0), placed(1, 1e6)]) {
    expect(mesh.triangles).toEqual(placed(1, 0).triangles);
  }
});

test('a cage collapsed to a point still has finite normals', () => {
  const mesh = meshOf(unitCube({ points: range(24).fill(1) }), 0.01, 30);
  expect(mesh.triangleFaces).toHaveLength(12);
  expect(mesh.normals.every(Number.isFinite)).toBe(true);
});

test('a tolerance, angle or grid that would pass the triangle limit is refused', () => {
  expect(() => meshOf(unitCube(), 1e-9)).toThrow('over the limit');
  expect(() => meshOf(unitCube(), 1e-4, 0.001, 2000)).toThrow('about 48,000,000 triangles');
  expect(() => meshOf(unitCube(), 0)).toThrow('above 0');
});
