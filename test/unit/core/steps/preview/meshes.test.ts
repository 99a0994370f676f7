import { cageGeometry } from '@batten/core/document/cage-geometry';
import { reflection } from '@batten/core/math/affine';
import { boxOfPoints } from '@batten/core/math/box';
import { cross, dot, length, pointAt, subtract } from '@batten/core/math/vec3';
import { coarseMesh } from '@batten/core/steps/preview/coarse-mesh';
import { isClosed, piecesOf } from '@batten/core/steps/preview/connectivity';
import { MeshBooleans } from '@batten/core/steps/preview/mesh-booleans';
import { previewChunk } from '@batten/core/steps/preview/preview-chunk';
import { flipMesh, signedVolume, transformMesh } from '@batten/core/steps/preview/preview-mesh';
import { splitMesh, squareAcross } from '@batten/core/steps/preview/split-mesh';
import { hollowMesh, wallBetween } from '@batten/core/steps/preview/walls';
import { describe, expect, it } from 'vitest';
import { unitCube } from '../../../../support/cages';
import { ball, box, tube } from '../../../../support/solids';

const cube = (corner = [0, 0, 0], size = [10, 10, 10]) => coarseMesh(box(corner, size));
const booleans = new MeshBooleans();

/** Twice each triangle's area, along its normal. */
const areaVectors = ({ positions, triangles, faces }) =>
  Array.from(faces, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[3 * t + k]));
    return cross(subtract(b, a), subtract(c, a));
  });
const areaOf = (mesh) => areaVectors(mesh).reduce((sum, vector) => sum + length(vector) / 2, 0);
const facesUp = (mesh) => (triangle) => pointAt(mesh.normals, 3 * triangle)[2] > 0.999;

/** No triangle has been folded over, and no normal points inwards. */
function expectUnfolded(mesh) {
  const against = areaVectors(mesh).filter((vector, t) => dot(vector, pointAt(mesh.normals, 3 * t)) < -1e-4);
  expect(against).toEqual([]);
}

describe('booleans of meshes', () => {
  it.each([
    ['union', 1875],
    ['difference', 875],
    ['intersection', 125],
  ])(
    '%s has its volume, also far from the origin and with an operand that faces inwards',
    async (operation, volume) => {
      const far = 3e8;
      const result = await booleans.apply(operation, [cube([far, 0, 0]), flipMesh(cube([far + 5, 5, 5]))]);
      expect([isClosed(result), signedVolume(result)]).toEqual([true, expect.closeTo(volume, 2)]);
      expectUnfolded(result);
    },
  );

  it('gives the walls of a cut the normals of the cutter', async () => {
    const result = await booleans.apply('difference', [cube(), coarseMesh(ball([5, 5, 10], 3))]);
    const corners = [...result.triangles.keys()].filter((corner) => result.faces[Math.floor(corner / 3)] >= 6);
    expect(corners.length).toBeGreaterThan(30);
    for (const corner of corners) {
      const inwards = subtract([5, 5, 10], pointAt(result.positions, result.triangles[corner]));
      expect(dot(pointAt(result.normals, corner), inwards) / length(inwards)).toBeCloseTo(1, 3);
    }
  });

  it('refuses an open operand, and frees what is no longer used', async () => {
    const own = new MeshBooleans();
    await expect(own.apply('union', [cube(), coarseMesh(tube([0, 0, 0], 2, 5))])).rejects.toThrow();
    const kept = cube();
    const solids = [];
    for (const x of [1, 2, 3]) {
      await own.apply('union', [kept, cube([x, 1, 1])]);
      solids.push(...[...own.operands.values()].map(({ solid }) => solid));
      own.freeUnused();
    }
    expect([...new Set(solids)].map((solid) => solid.isDeleted())).toEqual([true, false, true, true, false]);
  });
});

describe('walls', () => {
  it('hollows a box with sharp corners, sealed or open', () => {
    const solid = cube();
    const [sealed, open] = [hollowMesh(solid, 1), hollowMesh(solid, 1, facesUp(solid))];
    expect([signedVolume(sealed), signedVolume(open)].map(Math.round)).toEqual([1000 - 512, 1000 - 576]);
    expect([isClosed(sealed), isClosed(open), piecesOf(sealed).length]).toEqual([true, true, 1]);
    expectUnfolded(open);
  });

  it("keeps a wall's border in a slanting opening, without folding the triangles beside it", async () => {
    const bowl = await booleans.apply('difference', [
      coarseMesh(ball([0, 0, 0], 10)),
      cube([-20, -20, -4], [40, 40, 40]),
    ]);
    const hollow = hollowMesh(bowl, 2, (triangle) => bowl.faces[triangle] > 0);
    const cap = (radius) => (Math.PI * (radius - 4) ** 2 * (2 * radius + 4)) / 3;
    expect(signedVolume(hollow) / (cap(10) - cap(8))).toBeCloseTo(1, 1);
    expect(boxOfPoints(hollow.positions).max[2]).toBeCloseTo(-4, 1);
    expectUnfolded(hollow);
  });

  it('thickens an open surface into a closed wall', () => {
    const wall = wallBetween(coarseMesh(tube([0, 0, 0], 10, 5)), -1, 2);
    expect([isClosed(wall), signedVolume(wall) / (5 * Math.PI * (144 - 81))]).toEqual([true, expect.closeTo(1, 1)]);
    expectUnfolded(wall);
  });
});

describe('splitting', () => {
  const sizes = (pieces, measure) => Object.fromEntries(pieces.map(({ mesh, inFront }) => [inFront, measure(mesh)]));
  const level = (target, z) => squareAcross(target, [99, 99, z], [0, 0, 1], 'cut');

  it('tells the side of each cutter, also of one that a piece does not touch', async () => {
    const solid = cube();
    const pieces = await splitMesh(booleans, solid, [level(solid, 2), level(solid, 5)], true);
    expect(sizes(pieces, (mesh) => Math.round(signedVolume(mesh)))).toEqual({
      'false,false': 200,
      'true,false': 300,
      'true,true': 500,
    });
  });

  it('splits only the skin if asked to, and an open surface by an open cutter', async () => {
    const solid = cube();
    const rounded = (mesh) => Math.round(areaOf(mesh));
    expect(sizes(await splitMesh(booleans, solid, [level(solid, 2)], false), rounded)).toEqual({
      false: 180,
      true: 420,
    });
    const pieces = await splitMesh(booleans, level(solid, 2), [coarseMesh(tube([5, 5, 0], 2, 5))], true);
    expect(sizes(pieces, rounded)).toEqual({ false: 12, true: 1200 - 12 });
  });
});

it('keeps the outside outside in a mirror', () => {
  const mirrored = transformMesh(cube(), reflection([0, 0, 0], [1, 1, 0]));
  expect(signedVolume(mirrored)).toBeCloseTo(1000);
  expectUnfolded(mirrored);
});

it('draws sharp edges sharp, and a smooth surface without any', () => {
  const { positions, edges } = previewChunk(cube());
  const lengths = Array.from({ length: edges.length / 2 }, (_, i) =>
    length(subtract(pointAt(positions, edges[2 * i]), pointAt(positions, edges[2 * i + 1]))),
  );
  expect([positions.length / 3, lengths]).toEqual([24, Array(12).fill(10)]);
  expect(previewChunk(coarseMesh(cageGeometry(unitCube()))).edges).toHaveLength(0);
});
