import { transformGeometry } from '@batten/core/document/transform';
import { completeGeometry } from '@batten/core/document/with-topology';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import { boxFaces } from '@batten/core/shell/construct/primitives';
import { liesOnFaces } from '@batten/core/shell/fill/cap';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { arcCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { bezierSurface, cylinderSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import { reverseSurface, subSurface, transposeSurface } from '@batten/core/spline/surface/split';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { extrudeCurve } from '@batten/core/spline/construct/extrude';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPlacement } from '../../../../support/curve-variants';
import {
  areaOf,
  build,
  countOpenEdges,
  expectClosed,
  ground,
  polygon,
  refusal,
  upright,
} from '../../../../support/run-steps';
import { expectSameWhenRebuilt, Model } from '../../../../support/steps';
import { circleAt, nurbsObject } from '../../../../support/trimming';

const { PI } = Math;
const Z = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 1] as Vec3 };
const halfTube = (radius: number) => extrudeCurve(arcCurve(WORLD_XY, radius, 0, PI), [0, 0, 30]);
const lune = (radius: number, from: number, angle: number) =>
  surfaceOfRevolution(arcCurve(planeFromNormal([0, 0, 0], [0, -1, 0], [1, 0, 0]), radius, from, PI / 2), Z, angle);
const boxWithout = (...sides: string[]) =>
  boxFaces(WORLD_XY, [30, 20, 10]).flatMap(({ id = '', surface }) => (sides.includes(id) ? [] : surface));
const BALL = (4000 / 3) * PI;

/** A V section with beam 2·(10 - 10t²) and depth 10 + 4t², over a length of 60. */
const hullSides = (length = 60) =>
  [10, -10].map((beam) =>
    bezierSurface([
      [
        [0, 0, -10],
        [length / 2, 0, -10],
        [length, 0, -10],
      ],
      [
        [0, beam, 0],
        [length / 2, beam, 0],
        [length, 0, 4],
      ],
    ]),
  );

/** A rod of radius 10 under the roof z = 20 - |x| / 2. */
const chiselledRod = () =>
  [-PI / 2, PI / 2].map((from) => {
    const wall = extrudeCurve(arcCurve(WORLD_XY, 10, from, from + PI), [0, 0, 20]);
    return {
      ...wall,
      points: wall.points.map((value, i, all) => (i % 3 === 2 && value > 0 ? 20 - Math.abs(all[i - 2]) / 2 : value)),
    };
  });

/** The surfaces, their volume when capped, and the number of caps. */
const SHELLS = [
  ['half a tube', [halfTube(10)], 1500 * PI, 3],
  ['half a pipe', [halfTube(10), halfTube(8)], 540 * PI, 4],
  ['a quarter of a sphere', [lune(10, -PI / 2, PI / 2)], BALL / 4, 2],
  ['three quarters of a sphere', [lune(10, -PI / 2, 1.5 * PI)], 0.75 * BALL, 2],
  ['an eighth of a sphere', [lune(10, 0, PI / 2)], BALL / 8, 3],
  ['an eighth of a hollow sphere', [lune(10, 0, PI / 2), lune(5, 0, PI / 2)], (7 / 64) * BALL, 3],
  ['a wide wedge of a dome', [lune(10, 0, (5 / 6) * PI)], (5 / 24) * BALL, 3],
  ['three quarters of a dome', [lune(10, 0, 1.5 * PI)], (3 / 8) * BALL, 3],
  ['a wedge of a cone', [surfaceOfRevolution(lineCurve([6, 0, 0], [0, 0, 10]), Z, PI)], 60 * PI, 2],
  ['a quarter of half a ring', [subSurface(torusSurface(WORLD_XY, 20, 5), [0, 0.25], [0, 0.5])], 125 * PI * PI, 3],
  ['a box without two sides', boxWithout('top', 'front'), 6000, 2],
  ['a box without a corner', boxWithout('top', 'front', 'left'), 6000, 3],
  ['a channel', boxWithout('top', 'front', 'back'), 6000, 3],
  ['two sides of a box', boxWithout('top', 'front', 'back', 'left'), 3000, 3],
  ['a pipe', [10, 8].map((radius) => cylinderSurface(WORLD_XY, radius, 30)), 1080 * PI, 2],
  ['a chiselled rod', chiselledRod(), 2000 * PI - 2000 / 3, 3],
  ['a hull', hullSides(), 6000 * (2 / 3 + (2 / 15) * 0.4), 2],
] as const;

describe('cap', () => {
  it.each(SHELLS)('closes %s', async (_, surfaces, volume, caps) => {
    expectClosed(await build('cap', [nurbsObject(...surfaces)]), volume, surfaces.length + caps);
  });

  it('does the same for separate surfaces, however they are turned and placed', async () => {
    const anyTurn = fc.constantFrom(transposeSurface, (surface) => reverseSurface(surface, 'u'));
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...SHELLS),
        anyTurn,
        anyPlacement,
        async ([, surfaces, volume, caps], turn, { map, factor }) => {
          const objects = surfaces.map((each, i) => transformGeometry(nurbsObject(i % 2 ? each : turn(each)), map));
          expectClosed(await build('cap', objects), volume * factor ** 3, surfaces.length + caps);
        },
      ),
      { numRuns: 12 },
    );
  });

  it('closes a sphere that four planes have cut', async () => {
    let part = nurbsObject(lune(10, 0, 2 * PI));
    const notch = upright(-20, 20, 0, 0, 20, 20);
    for (const points of [notch, notch.map(([x, , z]): Vec3 => [0, x, z])]) {
      const parts = await build('splitByCurves', [part, polylineCurve(points)]);
      part = parts.find(({ faces }) => liesOnFaces(faces, [0, 0, 10], 1e-6));
    }
    const solids = await build('cap', [part]);
    expectClosed(solids, BALL / 6, part.faces.length + 4, 4);
  });

  it('spans wavy ends with fitted faces, and says how closely', async () => {
    const wave = (radius: number) =>
      interpolateCurve(
        Array.from({ length: 12 }, (_, i): Vec3 => [
          radius * Math.cos((i * PI) / 6),
          radius * Math.sin((i * PI) / 6),
          2 * Math.cos((i * PI) / 3),
        ]),
        { closed: true },
      );
    const solids = await build('cap', [nurbsObject(extrudeCurve(wave(10), [0, 0, 20]))]);
    expectClosed(solids, 2000 * PI, 3, 1);
    expect(solids[0].deviation).toBeGreaterThan(0);
    expect(solids[0].deviation).toBeLessThan(0.01);
    const pipe = nurbsObject(...[10, 7].map((radius) => extrudeCurve(wave(radius), [0, 0, 20])));
    expectClosed(await build('cap', [pipe]), 1020 * PI, 4, 1);
  });

  it('gives a pram two transoms and one deck', async () => {
    const section = (x: number, beam: number, sheer: number) =>
      interpolateCurve([
        [x, -beam, sheer],
        [x, 0, -30],
        [x, beam, sheer],
      ]);
    const hull = await build('loft', [section(0, 50, 0), section(120, 70, -6), section(240, 30, 12)]);
    expectClosed(await build('cap', hull), undefined, 4);
  });

  it('closes only the picked end of a tube', async () => {
    const [cup] = await build('cap', [nurbsObject(cylinderSurface(WORLD_XY, 10, 30))], {}, [0, 0, 29]);
    expect([cup.faces.length, countOpenEdges(cup), cup.faces[1].surface.points[2]]).toEqual([2, 1, 30]);
  });

  it('gives a hull a transom without a deck, and keeps to it when the hull changes', async () => {
    const model = new Model();
    const hull = model.add(nurbsObject(...hullSides()));
    const [id] = await model.applyAt('cap', [hull], {}, [0, 0, -4]);
    const [input] = model.step(id).inputs;
    const addedArea = () => model.measure(id).area - model.measure(input).area;
    expect(addedArea()).toBeCloseTo(100, 6);
    await model.replace(input, completeGeometry(nurbsObject(...hullSides(90))));
    expect(addedArea()).toBeCloseTo(100, 6);
    await expectSameWhenRebuilt(readProject(writeProject(model.document)));
  });

  it('fills the hole in a flat sheet, and takes its border for no opening', async () => {
    const sheet = polygon(ground(0, 0, 40, 0, 40, 30, 0, 30));
    const [filled] = await build('cap', await build('planar', [sheet, circleAt([10, 10, 0], 4)]));
    expect(areaOf(filled)).toBeCloseTo(1200, 6);
    await expect(build('cap', await build('planar', [sheet]))).rejects.toEqual(refusal(/flat sheet/));
  });
});

describe('boundary patch', () => {
  const sidesOf = (corners: Vec3[]) => corners.map((corner, i) => lineCurve(corner, corners[(i + 1) % corners.length]));
  const dart = ground(0, 0, 20, 10, 0, 20, 14, 10);

  it('fills a concave flat outline exactly', async () => {
    expect(areaOf((await build('patch', sidesOf(dart)))[0])).toBeCloseTo(60, 9);
    const ell = [
      polylineCurve(ground(0, 0, 30, 0, 30, 5)),
      polylineCurve(ground(30, 5, 5, 5, 5, 30, 0, 30)),
      lineCurve([0, 30, 0], [0, 0, 0]),
    ];
    expect(areaOf((await build('patch', ell))[0])).toBeCloseTo(275, 9);
  });

  it('fits a trimmed face to a concave outline that is not flat', async () => {
    const [face] = await build('patch', sidesOf(dart.map(([x, y], i) => [x, y, i === 3 ? 1 : 0])));
    expect(face.faces[0].loops).toHaveLength(1);
    expect(areaOf(face)).toBeGreaterThan(60);
    expect(areaOf(face)).toBeLessThan(66);
    expect(face.deviation).toBeLessThan(0.01);
  });

  it('fills a circle and a hexagon, and leaves a convex patch untrimmed', async () => {
    expect(areaOf((await build('patch', [circleAt([1, 2, 3], 5, [1, 1, 0])]))[0])).toBeCloseTo(25 * PI, 8);
    expect(areaOf((await build('patch', sidesOf(ground(0, 0, 4, -2, 8, 0, 8, 4, 4, 6, 0, 4))))[0])).toBeCloseTo(48, 9);
    expect((await build('patch', sidesOf(upright(0, 0, 9, 0, 8, 7, 1, 5))))[0].faces[0].loops).toEqual([]);
  });

  it('refuses an outline that crosses itself', async () => {
    await expect(build('patch', sidesOf(ground(0, 0, 10, 10, 10, 0, 0, 12)))).rejects.toEqual(refusal(/fold/));
  });
});
