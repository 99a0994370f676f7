import { weldTriangles } from '@batten/core/mesh/weld';
import { rotation, scaling, translation } from '@batten/core/math/affine';
import { cross, dot, length, pointAt, subtract, unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import type { MeshOptions, TriangleMesh } from '@batten/core/mesh/types';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import type { Face } from '@batten/core/shell/types';
import { describe, expect, test } from 'vitest';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { diagonalOf, largestDistance, largestTurn } from '../../../../support/shells/mesh-facts';
import { moveFaces, scramble } from '../../../../support/shells/scramble';

/** Joins and meshes loose faces, which must close both by index and by coordinates. */
function meshClosed(loose: Face[], options: MeshOptions, euler: number) {
  const shells = splitIntoShells({ faces: loose });
  expect(shells.map(({ closed }) => closed)).toEqual([true]);
  const { faces, joinTolerance } = shells[0];
  const { mesh, warnings } = tessellateShell({ faces, joinTolerance }, options);
  const welded = weldTriangles(mesh);
  expect(warnings).toEqual([]);
  expect([welded.positions.length, welded.triangles.length]).toEqual([mesh.positions.length, mesh.triangles.length]);
  const check = checkMesh(mesh);
  expect(check).toMatchObject({ closed: true, euler, collapsedTriangles: 0 });
  expect(unpackPoints(mesh.normals).every((normal) => Math.abs(length(normal) - 1) < 1e-9)).toBe(true);
  return { faces, mesh, check };
}

function countFolded({ positions, triangles, normals, normalIndices }: TriangleMesh) {
  return normalIndices.filter((normal, corner) => {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[corner - (corner % 3) + k]));
    return !(dot(cross(subtract(b, a), subtract(c, a)), pointAt(normals, normal)) > 0);
  }).length;
}

describe.each(Object.entries(CLOSED_MODELS))('%s', (_, { faces: loose, area, volume, euler }) => {
  const diagonal = diagonalOf(loose);

  test('meshes closed and within the tolerances', () => {
    for (const tolerance of [1e-2, 1e-3, 1e-4].map((share) => share * diagonal)) {
      const { faces, mesh, check } = meshClosed(loose, { tolerance, angle: 30 }, euler);
      expect(largestDistance(mesh, faces, 25)).toBeLessThanOrEqual(tolerance);
      expect(largestTurn(mesh)).toBeLessThanOrEqual(30.001);
      expect(countFolded(mesh)).toBe(0);
      expect(Math.abs(check.volume - volume)).toBeLessThanOrEqual(tolerance * area);
      expect(Math.abs(check.area - area)).toBeLessThanOrEqual((10 * tolerance * area) / diagonal);
    }
  });

  test.each([
    ['tiny', 1e-4, scaling([1e-4, 1e-4, 1e-4]), 0],
    ['huge', 1e4, scaling([1e4, 1e4, 1e4]), 1e-7],
    ['far away', 1, translation([1e6, -1e6, 1e6]), 1e-5],
    ['askew', 1, rotation([0, 0, 0], [1, 2, 3], 1), 8e-5],
  ])('closes when written another way, with gaps, and %s', (name, factor, map, gap) => {
    const tolerance = 1e-3 * diagonal * factor;
    const { check } = meshClosed(
      moveFaces(scramble(loose, name.length + factor, gap * diagonal), map),
      { tolerance, angle: 30 },
      euler,
    );
    expect(Math.abs(check.volume / factor ** 3 - volume)).toBeLessThanOrEqual(1.1e-3 * diagonal * area);
  });

  test('closes at the coarsest settings and as a grid', () => {
    meshClosed(loose, { tolerance: Infinity, angle: 180 }, euler);
    for (const grid of [1, 7]) meshClosed(loose, { tolerance: 1, angle: 30, grid }, euler);
  });
});
