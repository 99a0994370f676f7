import { WORLD_XY } from '@batten/core/math/plane';
import { distance, dot, pointAt, unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import type { MeshOptions } from '@batten/core/mesh/types';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import type { Face, TrimLoop } from '@batten/core/shell/types';
import { lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { uniformKnots } from '@batten/core/spline/knots/knot-vector';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import {
  bezierSurface,
  coneSurface,
  cylinderSurface,
  sphereSurface,
  torusSurface,
} from '@batten/core/spline/surface/primitives';
import type { NurbsCurve } from '@batten/core/spline/types';
import { describe, expect, test } from 'vitest';
import { box, prism, ring, wall } from '../../../../support/shells/builders';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { largestDistance, largestTurn } from '../../../../support/shells/mesh-facts';
import { polygonLoop, roundLoop, unitGrid, whole } from '../../../../support/trimming';

const { PI } = Math;

function meshOf(faces: Face[], options: Partial<MeshOptions> = {}) {
  const { mesh, warnings } = tessellateShell({ faces }, { tolerance: 1e-4, angle: 30, ...options });
  const check = checkMesh(mesh);
  const openLength = check.openEdges.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const faults = check.nonManifoldEdges.length + check.flippedEdges.length;
  return { mesh, warnings, ...check, openLength, faults, points: unpackPoints(mesh.positions) };
}

const rectangle = (x0: number, y0: number, x1: number, y1: number, hole = true) =>
  polygonLoop(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    hole,
  );

const plateWith = (hole: NurbsCurve) => prism([rectangle(0, 0, 4, 4).curves, [hole]], 1);

describe('loops in a unit square', () => {
  test.each<[string, TrimLoop[], number]>([
    [
      'two regions, one with a hole',
      [rectangle(0, 0, 0.4, 1, false), rectangle(0.1, 0.1, 0.2, 0.2), rectangle(1, 1, 0.5, 0, false)],
      0.89,
    ],
    ['an island in a hole', [rectangle(0.1, 0.1, 0.9, 0.9), rectangle(0.4, 0.4, 0.6, 0.6, false)], 0.4],
    ['regions that share a side', [rectangle(0, 0, 0.5, 1, false), rectangle(0.5, 0.25, 1, 0.75, false)], 0.75],
    ['holes that touch at a corner', [rectangle(0.1, 0.1, 0.5, 0.5), rectangle(0.5, 0.5, 0.9, 0.9)], 0.68],
    ['holes that share part of a side', [rectangle(0.1, 0.1, 0.5, 0.5), rectangle(0.5, 0.3, 0.9, 0.7)], 0.68],
    [
      'a corner of a hole on the border',
      [
        polygonLoop(
          [
            [0.3, 0],
            [0.5, 0.4],
            [0.1, 0.4],
          ],
          true,
        ),
      ],
      0.92,
    ],
    [
      'round holes that touch each other and the border',
      [roundLoop(0.25, 0.5, 0.25), roundLoop(0.75, 0.5, 0.25)],
      1 - PI / 8,
    ],
    [
      'a round hole that touches a round border',
      [roundLoop(0.5, 0.5, 0.5, false), roundLoop(0.62, 0.66, 0.3)],
      0.16 * PI,
    ],
    [
      'a slit',
      [
        polygonLoop([
          [0, 0],
          [1, 0],
          [1, 0.5],
          [0.5, 0.5],
          [1, 0.5],
          [1, 1],
          [0, 1],
        ]),
      ],
      1,
    ],
    ['holes that overlap', [rectangle(0.1, 0.1, 0.6, 0.6), rectangle(0.4, 0.4, 0.9, 0.9)], 0.54],
    ['a hole that runs over the border', [roundLoop(1, 0.5, 0.3)], 1 - 0.045 * PI],
    ['a loop with a side left out', [{ hole: false, curves: rectangle(0, 0, 0.5, 0.5).curves.slice(1) }], 0.25],
  ])('%s', (_, loops, area) => {
    expect(meshOf([{ surface: unitGrid(1), loops }])).toMatchObject({
      warnings: [],
      faults: 0,
      area: expect.closeTo(area, 3),
    });
  });
});

describe('a tube with a hole centred on its seam', () => {
  const notched = [
    [0, 0],
    [1, 0],
    [1, 0.25],
    [0.75, 0.25],
    [0.75, 0.75],
    [1, 0.75],
    [1, 1],
    [0, 1],
    [0, 0.75],
    [0.25, 0.75],
    [0.25, 0.25],
    [0, 0.25],
  ];

  test.each([
    ['as one loop past the seam', [rectangle(-0.25, 0.25, 0.25, 0.75)]],
    ['as two halves', [rectangle(0, 0.25, 0.25, 0.75), rectangle(0.75, 0.25, 1, 0.75)]],
    ['as two notches', [polygonLoop(notched)]],
  ])('%s has no crack', (_, loops) => {
    expect(meshOf([{ surface: cylinderSurface(WORLD_XY, 1, 2), loops }])).toMatchObject({
      faults: 0,
      euler: -1,
      area: expect.closeTo(3 * PI, 2),
      openLength: expect.closeTo(6 * PI + 2, 2),
    });
  });
});

test('a loop that leaves out the side on a pole is closed there', () => {
  const curves = rectangle(0, 0.5, 0.25, 1).curves.toSpliced(2, 1);
  const { area, openLength } = meshOf([{ surface: sphereSurface(WORLD_XY, 1), loops: [{ hole: false, curves }] }]);
  expect([area, openLength]).toEqual([expect.closeTo(PI / 2, 3), expect.closeTo(1.5 * PI, 3)]);
});

test('trims that cross by less than the join tolerance still give a closed mesh', () => {
  const [{ faces }] = splitIntoShells({ faces: plateWith(ring(2, 0.99999, 1, [1, 2, 0])) });
  expect(meshOf(faces, { tolerance: 1e-6 })).toMatchObject({
    closed: true,
    warnings: [],
    volume: expect.closeTo(16 - PI, 3),
  });
});

test('a wall and a cap both keep every sample of a nearly straight arc', () => {
  const { points } = meshOf(CLOSED_MODELS['finely sampled arc'].faces, { tolerance: 0.1 });
  expect(points).toHaveLength(2 * 62);
});

describe('normals', () => {
  test('at the tip of a cone are those of its sides', () => {
    const { mesh } = meshOf([whole(coneSurface(WORLD_XY, 3, 4))], { tolerance: 0.01 });
    const atTip = mesh.normalIndices.filter((_, corner) => pointAt(mesh.positions, mesh.triangles[corner])[2] > 3.999);
    expect(atTip.length).toBeGreaterThan(12);
    for (const normal of atTip) expect(pointAt(mesh.normals, normal)[2]).toBeCloseTo(0.6, 6);
  });

  test('stay sharp at a kink inside a face, whose vertices are shared', () => {
    const { mesh, points } = meshOf([
      wall(
        polylineCurve([
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 0],
        ]),
        1,
      ),
    ]);
    expect(points).toHaveLength(6);
    expect(largestTurn(mesh)).toBeLessThan(1e-6);
  });

  test('turn by no more than a fine angle, whatever the tolerance', () => {
    const { mesh } = meshOf([whole(torusSurface(WORLD_XY, 20, 1))], { tolerance: 1000, angle: 8 });
    expect(largestTurn(mesh)).toBeLessThanOrEqual(8.001);
  });

  test('follow a reversed face', () => {
    const { mesh, volume } = meshOf([{ ...whole(sphereSurface(WORLD_XY, 1)), reversed: true }], { tolerance: 0.01 });
    expect(volume).toBeLessThan(-4);
    expect(dot(pointAt(mesh.positions, mesh.triangles[0]), pointAt(mesh.normals, mesh.normalIndices[0]))).toBeCloseTo(
      -1,
      5,
    );
  });
});

test('a small bump in a large flat face is not missed', () => {
  const points = Array.from({ length: 900 }, (_, i) => [i % 30, Math.floor(i / 30), i === 400 ? 0.2 : 0]).flat();
  const knots = uniformKnots(3, 30);
  const faces = [whole({ degreeU: 3, degreeV: 3, knotsU: knots, knotsV: knots, points })];
  const result = meshOf(faces, { tolerance: 0.01 });
  expect(Math.max(...result.points.map(([, , z]) => z))).toBeGreaterThan((0.2 * 4) / 9 - 0.01);
  expect(largestDistance(result.mesh, faces)).toBeLessThan(0.01);
  expect(result.points.length).toBeLessThan(300);
});

const DOME = bezierSurface([0, 1, 2].map((y) => [0, 1, 2].map((x): Vec3 => [x, y, x === 1 && y === 1 ? 1 : 0])));

test('a grid has exactly its steps', () => {
  const { points, mesh } = meshOf([whole(DOME)], { grid: 5 });
  expect(mesh.triangleFaces).toHaveLength(50);
  expect(
    points.every(([x, y]) => [x, y].every((value) => Math.abs(2.5 * value - Math.round(2.5 * value)) < 1e-9)),
  ).toBe(true);
});

test('embedded points and curves are part of the mesh, also where they cross or reach the border', () => {
  const curves = [lineCurve([0, 0.3, 0], [1, 0.3, 0]), lineCurve([0.7, 0.1, 0], [0.7, 0.9, 0])];
  const embedded = { curves, points: [0.123, 0.789, 0, 0.37, 1, 0] };
  const { points, mesh, area, euler } = meshOf([{ ...whole(DOME), embedded }], { tolerance: 0.01 });
  for (const [u, v] of [
    [0.123, 0.789],
    [0.37, 1],
    [0, 0.3],
    [1, 0.3],
    [0.7, 0.3],
    [0.7, 0.9],
  ]) {
    expect(Math.min(...points.map((point) => distance(point, surfacePoint(DOME, u, v))))).toBeLessThan(1e-9);
  }
  const straddles = (t: number) => {
    const heights = [0, 1, 2].map((k) => points[mesh.triangles[3 * t + k]][1] - 0.6);
    return Math.min(...heights) < -1e-9 && Math.max(...heights) > 1e-9;
  };
  expect([...mesh.triangleFaces.keys()].filter(straddles)).toEqual([]);
  expect([area, euler]).toEqual([expect.closeTo(meshOf([whole(DOME)]).area, 1), 1]);
});

test('the same input gives the same mesh', () => {
  const { faces } = CLOSED_MODELS['eighth of a sphere'];
  expect(meshOf(structuredClone(faces), { tolerance: 0.01 }).mesh).toEqual(meshOf(faces, { tolerance: 0.01 }).mesh);
});

describe('what cannot be meshed', () => {
  test('is named, and the rest is kept', () => {
    const flat = {
      surface: unitGrid(1),
      loops: [
        polygonLoop([
          [0, 0],
          [1, 1],
          [0.5, 0.5],
        ]),
      ],
    };
    const broken = whole({ ...DOME, points: DOME.points.with(4, NaN) });
    const { warnings, closed } = meshOf([flat, ...box([1, 1, 1], [5, 0, 0]), broken]);
    expect(warnings).toEqual([
      'Face 1 could not be meshed: its loops enclose no area.',
      'Face 8 could not be meshed: its points are not all finite.',
    ]);
    expect(closed).toBe(true);
  });

  test('includes a joined face whose loops really cross', () => {
    const { warnings } = meshOf(plateWith(ring(2, 0.5, 1)), { tolerance: 0.01 });
    expect(warnings[0]).toMatch(/^Face 1 has trim loops that cross/);
  });

  test.each<[string, Partial<MeshOptions>, RegExp]>([
    ['sphere', { tolerance: 1e-8 }, /about [\d,]+ triangles, over the limit of 10,000,000/],
    ['sphere', { angle: 0.01 }, /triangles, over the limit/],
    ['sphere', { grid: 5000 }, /triangles, over the limit/],
    ['crescent', { tolerance: 3e-12 }, /edge points, over the limit of 2,000,000/],
    ['box', { tolerance: 1e-300 }, /finer than the model's coordinates|limit/],
    ['box', { tolerance: NaN }, /tolerance must be greater than 0/],
    ['box', { grid: 0.5 }, /whole number/],
  ])('a %s with %o is refused', (name, options, message) => {
    expect(() => meshOf(CLOSED_MODELS[name].faces, options)).toThrow(message);
  });
});
