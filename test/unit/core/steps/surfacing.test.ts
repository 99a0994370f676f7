import { requestFor } from '@batten/core/document/construction/call';
import { callOf } from '@batten/core/document/construction/graph';
import { asShell } from '@batten/core/document/shell-geometry';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { distance, scale, type Vec3 } from '@batten/core/math/vec3';
import { faceBounds } from '@batten/core/shell/bounds';
import { faceBank, sampleSeam } from '@batten/core/shell/inspect/seam-report';
import { joinShell } from '@batten/core/shell/join/join-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { extrudeCurve } from '@batten/core/spline/construct/extrude';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveEnd, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, bezierCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { evenSamples } from '@batten/core/spline/curve/shape';
import { unfairness } from '@batten/core/spline/fair/fair-curve';
import { grevilleParameters, uniformKnots } from '@batten/core/spline/knots/knot-vector';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { cylinderSurface, planeSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { bezierPatches } from '@batten/core/spline/surface/split';
import { runStepProvisionally } from '@batten/core/steps/run-step';
import { describe, expect, it } from 'vitest';
import { range, seededRandom, unitCube } from '../../../support/cages';
import {
  areaOf,
  build,
  countOpenEdges,
  expectClosed,
  ground,
  idsOf,
  polygon,
  refusal,
} from '../../../support/run-steps';
import { Model } from '../../../support/steps';
import { nurbsObject, polygonLoop, roundLoop } from '../../../support/trimming';

const { PI, sin, cos, abs } = Math;
const level = (z: number) => planeFromNormal([0, 0, z], [0, 0, 1], [1, 0, 0]);
const tube = (radius: number, from: number, to: number) => nurbsObject(cylinderSurface(level(from), radius, to - from));
const trimmed = (surface, ...loops) => ({ kind: 'nurbs', faces: [{ surface, loops }] });
const sheet = planeSurface(WORLD_XY, [0, 20], [0, 20]);
const volumeOf = (object) => measureFaces(asShell(object).faces).volume;
const square = (half: number, z: number) =>
  polygon([
    [-half, -half, z],
    [half, -half, z],
    [half, half, z],
    [-half, half, z],
  ]);
const walls = async (curve, height: number) =>
  (await build('extrude', [curve], { direction: [0, 0, 1], distance: height, cap: false }))[0];
const rounded = async (curve, radius: number) => (await build('filletCorners', [curve], { radius }))[0];

/** A wall of eight faces round a square with round corners. */
async function roundedWalls(radius: number, from: number, to: number) {
  const { faces } = await walls(await rounded(square(10, from), radius), to - from);
  return nurbsObject(...faces.flatMap(({ surface }) => bezierPatches(surface).flat()));
}

/** The largest angle and jump in curvature at the seams of faces whose ids match, as Inspect Seams finds them. */
function seamsOf(object, made: RegExp) {
  const { edges, outlines } = joinShell(asShell(object));
  const samples = edges
    .filter(
      ({ uses }) => uses.length === 2 && uses.filter(({ face }) => made.test(outlines[face].face.id!)).length === 1,
    )
    .flatMap(({ uses }) => {
      const [a, b] = uses.map(({ face, curve, from, to }) =>
        faceBank({ face: outlines[face].face, edge: curve }, [from, to]),
      );
      return sampleSeam(a, b, 17);
    });
  expect(samples.length).toBeGreaterThan(0);
  const [gap, angle, jump] = ['gap', 'angle', 'curvatureJump'].map((key) =>
    Math.max(...samples.map((each) => each[key])),
  );
  return { gap, angle, jump };
}

describe('Extend curve', () => {
  const quarter = arcCurve(WORLD_XY, 10, 0, PI / 2);
  const near = (point: number[]) => point.map((x) => expect.closeTo(x, 6));

  it.each([
    ['straight', [-5 * PI, 10, 0]],
    ['arc', [-10, 0, 0]],
    ['smooth', [-10, 0, 0]],
  ])('carries an arc on: %s', async (style, end) => {
    const [{ curve }] = await build('extendCurve', [quarter], { style, length: 5 * PI, ends: 'end' });
    expect([curveStart(curve), curveEnd(curve)]).toEqual([near([10, 0, 0]), near(end)]);
  });

  it('keeps a parabola on itself', async () => {
    const parabola = bezierCurve(ground(0, 0, 1, 0, 2, 4));
    const [{ curve }] = await build('extendCurve', [parabola], { length: 3 });
    expect(curveLength(curve) - curveLength(parabola)).toBeCloseTo(6, 8);
    for (const [x, y] of evenSamples(curve, 20)) expect(y).toBeCloseTo(x * x, 9);
  });

  it('stops at a curve or a surface, and follows it', async () => {
    const model = new Model();
    const [ball] = await model.apply('sphere', [], { radius: 5 });
    const [id] = await model.apply('extendCurve', [model.add(lineCurve([20, 3, 0], [10, 3, 0])), ball]);
    expect(model.length(id)).toBeCloseTo(16, 6);
    await model.set(ball, { radius: Math.sqrt(73) });
    expect(model.length(id)).toBeCloseTo(12, 6);
    await model.expectLasting();
    const wall = nurbsObject(planeSurface(planeFromNormal([-6, 0, 0], [1, 0, 0]), [-20, 20], [-20, 20]));
    for (const stop of [lineCurve([-6, 0, 0], [-6, 20, 0]), wall]) {
      const [{ curve }] = await build('extendCurve', [quarter, stop], { style: 'arc', ends: 'end' });
      expect(curveEnd(curve)).toEqual(near([-6, 8, 0]));
    }
  });

  it('refuses what has no end, or never arrives', async () => {
    await expect(build('extendCurve', [circleCurve(WORLD_XY, 3)])).rejects.toEqual(refusal(/closed/));
    await expect(build('extendCurve', [quarter, lineCurve([30, 0, 0], [30, 9, 0])])).rejects.toEqual(
      refusal(/never meets/),
    );
  });
});

describe('Extend surface', () => {
  it('grows a face, which stays untrimmed and keeps its id', async () => {
    const model = new Model();
    const [plane] = await model.apply('plane', [], { width: 10, depth: 10 });
    const before = idsOf(model.get(plane));
    const [id] = await model.applyAt('extendSurface', [plane], { length: 4 }, [10, 5, 0], [5, 10, 0]);
    expect(model.measure(id).area).toBeCloseTo(196, 8);
    expect([idsOf(model.get(id)), model.get(id).faces[0].loops]).toEqual([before, []]);
    await model.expectLasting();
  });

  it('lengthens a tube, and carries a sphere on round', async () => {
    const [longer] = await build('extendSurface', [tube(5, 0, 10)], { length: 3, style: 'straight' });
    expect([areaOf(longer), countOpenEdges(longer), longer.faces.length]).toEqual([expect.closeTo(160 * PI, 6), 2, 1]);
    const meridian = arcCurve(planeFromNormal([0, 0, 0], [0, -1, 0], [1, 0, 0]), 10, 0, PI / 2);
    const dome = nurbsObject(surfaceOfRevolution(meridian, { origin: [0, 0, 0], direction: [0, 0, 1] }));
    expect(areaOf((await build('extendSurface', [dome], { length: 5 }))[0])).toBeCloseTo(200 * PI * (1 + sin(0.5)), 3);
    const [skirted] = await build('extendSurface', [dome], { length: 5, style: 'straight' });
    expect([areaOf(skirted), countOpenEdges(skirted)]).toEqual([expect.closeTo(300 * PI, 2), 1]);
  });

  it('moves trimmed edges: out of a disc, into a hole, and round a corner of each kind', async () => {
    const [disc] = await build('extendSurface', [trimmed(sheet, roundLoop(0.5, 0.5, 0.4, false))], { length: 7 });
    expect(areaOf(disc)).toBeCloseTo(225 * PI, 6);
    const holed = trimmed(sheet, roundLoop(0.5, 0.5, 0.25));
    expect(areaOf((await build('extendSurface', [holed], { length: 2 }, [15, 10, 0]))[0])).toBeCloseTo(400 - 9 * PI, 6);
    await expect(build('extendSurface', [holed], { length: 6 }, [15, 10, 0])).rejects.toEqual(
      refusal(/cross itself.*fits/),
    );
    const ell = trimmed(
      sheet,
      polygonLoop([
        [0, 0],
        [1, 0],
        [1, 0.5],
        [0.5, 0.5],
        [0.5, 1],
        [0, 1],
      ]),
    );
    expect(areaOf((await build('extendSurface', [ell], { length: 1 }))[0])).toBeCloseTo(22 * 22 - 100, 6);
  });

  it('keeps the faces of a chain joined', async () => {
    const box = await walls(square(10, 0), 10);
    const [taller] = await build('extendSurface', [box], { length: 2 });
    expect([areaOf(taller), countOpenEdges(taller)]).toEqual([expect.closeTo(80 * 14, 6), 8]);
  });
});

describe('Fill hole', () => {
  it.each([3, 5, 8])('closes a hole with %i sides in a sphere, close to the sphere', async (sides) => {
    const corners = range(sides).map((i) => [
      0.375 + 0.06 * cos((2 * PI * i) / sides),
      0.5 + 0.12 * sin((2 * PI * i) / sides),
    ]);
    const [filled] = await build('fillHole', [trimmed(sphereSurface(WORLD_XY, 20), polygonLoop(corners, true))]);
    expectClosed([filled], (32_000 * PI) / 3, 2, 3);
    const { gap, angle } = seamsOf(filled, /^fill/);
    expect(angle).toBeLessThan(0.1);
    expect(gap).toBeLessThan(Math.min(0.003, 1.2 * filled.deviation));
  });

  it('closes the corner between three fillets, close to the ball that a fillet leaves there', async () => {
    const axes: Vec3[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const fillets = axes.map((axis, i) =>
      nurbsObject(
        extrudeCurve(arcCurve(planeFromNormal([0, 0, 0], axis, axes[(i + 1) % 3]), 5, 0, PI / 2), scale(axis, -10)),
      ),
    );
    const [filled] = await build('fillHole', fillets, {}, [0, 3, 4], [4, 0, 3], [3, 4, 0]);
    expect((areaOf(filled) - 75 * PI) / (12.5 * PI)).toBeCloseTo(1, 1);
    expect([countOpenEdges(filled), seamsOf(filled, /fill\(/).angle < 0.1]).toEqual([9, true]);
  });

  it('domes the picked end of a tube, or closes both flat', async () => {
    const model = new Model();
    const [id] = await model.applyAt('fillHole', [model.add(tube(5, 0, 10))], {}, [5, 0, 10]);
    expect(countOpenEdges(model.get(id))).toBe(1);
    expect(faceBounds(model.get(id).faces).max[2]).toBeCloseTo(15, 0);
    const dragged = await runStepProvisionally(requestFor(model.document, callOf(model.step(id))));
    expect(areaOf(dragged.parts[0].geometry) / model.measure(id).area).toBeCloseTo(1, 2);
    await model.expectLasting(3);
    expectClosed(await build('fillHole', [tube(5, 0, 10)], { continuity: 'G0' }), 250 * PI, 3);
  });

  it('fills between separate surfaces that touch only at their corners', async () => {
    const sides = [
      [0, -10],
      [10, 0],
      [0, 10],
      [-10, 0],
    ];
    const plates = sides.map(([x, y]) => nurbsObject(planeSurface(WORLD_XY, [x - 5, x + 5], [y - 5, y + 5])));
    const filled = await build('fillHole', plates, {}, ...sides.map(([x, y]): Vec3 => [x / 2, y / 2, 0]));
    expect(filled.map((each) => [areaOf(each), countOpenEdges(each)])).toEqual([[expect.closeTo(500, 3), 12]]);
  });

  it('closes a cage', async () => {
    const cube = unitCube();
    const cage = {
      ...cube,
      points: cube.points.map((x) => 20 * x),
      holes: [0],
      kind: 'cage',
      level: 2,
      display: 'limit',
    };
    const [filled] = await build('fillHole', [cage]);
    const [whole] = await build('cageToNurbs', [{ ...cage, holes: [] }]);
    expectClosed([filled], volumeOf(whole), undefined, 1);
  });

  it('refuses creased corners, and what has no hole', async () => {
    await expect(build('fillHole', [await walls(square(10, 0), 10)])).rejects.toEqual(refusal(/90°.*G0/, [10, 10, 0]));
    await expect(build('fillHole', [nurbsObject(sheet)])).rejects.toThrow(/no hole/);
  });
});

describe('Blend and Match along chains', () => {
  const joined = async (...objects) => (await build('join', objects))[0];

  // The integral of r² for r = 10 - 5 h(t), where h eases from 0 to 1 as a line, a cubic or a quintic.
  it.each([
    ['G0', 1 / 3],
    ['G1', 13 / 35],
    ['G2', 181 / 462],
  ])('blends two tube ends at %s', async (continuity, meanSquare) => {
    const tubes = [tube(10, -5, 0), tube(5, 12, 20)];
    const options = { continuity, first: 12 / 13, second: 12 / 13 };
    const [blend] = await build('blendEdges', tubes, options, [10, 0, 0], [5, 0, 12]);
    expectClosed(await build('cap', [...tubes, blend]), PI * (700 + 12 * (50 + 25 * meanSquare)), 5, 5);
  });

  it('blends a rounded square of eight faces to a circle', async () => {
    const ends = [await roundedWalls(4, -5, 0), tube(6, 15, 20)];
    const [blend] = await build('blendEdges', ends, {}, [10, 0, 0], [6, 0, 15]);
    const { gap, angle, jump } = seamsOf(await joined(...ends, blend), /blend/);
    expect([gap < 1e-3, angle < 0.05, jump < 1e-3]).toEqual([true, true, true]);
    expectClosed(await build('cap', [...ends, blend]));
  });

  it('carries the corners of two square tubes across', async () => {
    const model = new Model();
    const ids = [model.add(await walls(square(10, -5), 5)), model.add(await walls(square(5, 12), 8))];
    const middles = (half, z): Vec3[] => [
      [half, 0, z],
      [0, half, z],
      [-half, 0, z],
      [0, -half, z],
    ];
    const [blend] = await model.applyAt(
      'blendEdges',
      ids,
      { continuity: 'G1', first: 0.9, second: 0.9 },
      ...middles(10, 0),
      ...middles(5, 12),
    );
    expect(new Set(idsOf(model.get(blend))).size).toBe(4);
    const whole = await joined(...[...ids, blend].map(model.get));
    expect([countOpenEdges(whole), seamsOf(whole, /blend/).angle]).toEqual([8, expect.closeTo(0, 3)]);
  });

  it.each(['G0', 'G1', 'G2'])('matches eight faces to a circle at %s', async (continuity) => {
    const [moving, target] = [await roundedWalls(5, -20, 0), tube(10, 3, 10)];
    const [matched] = await build('matchEdges', [moving, target], { continuity }, [10, 0, 0], [10, 0, 3]);
    expect(matched.faces).toHaveLength(8);
    const whole = await joined(matched, target);
    const { gap, angle, jump } = seamsOf(whole, /\//);
    expect([countOpenEdges(whole), gap < 1e-3]).toEqual([9, true]);
    if (continuity !== 'G0') expect(angle).toBeLessThan(0.05);
    if (continuity === 'G2') expect(jump).toBeLessThan(1e-3);
  });

  it('a match follows its target', async () => {
    const model = new Model();
    const planes = [...(await model.apply('plane', [], { origin: [30, 0, 0] })), ...(await model.apply('plane'))];
    const [id] = await model.applyAt('matchEdges', planes, {}, [30, 5, 0], [10, 5, 0]);
    await model.set(planes[1], { width: 25 });
    expect([model.measure(id).area, model.finished().length]).toEqual([expect.closeTo(150, 6), 2]);
    await model.expectLasting();
  });
});

describe('Pipe', () => {
  const line = lineCurve([0, 0, 0], [6, 0, 8]);
  const ball = (radius: number) => (4 * PI * radius ** 3) / 3;
  it.each([
    ['a rod', line, {}, 40 * PI],
    ['a tube', line, { thickness: 0.5 }, 17.5 * PI],
    ['a cone', line, { endRadius: 1 }, (70 * PI) / 3],
    ['a capsule', line, { caps: 'round' }, 40 * PI + ball(2)],
    ['a hollow capsule', line, { caps: 'round', thickness: 1 }, 30 * PI + ball(2) - ball(1)],
    ['an elbow', arcCurve(WORLD_XY, 10, 0, 2), {}, 80 * PI],
    ['a hollow ring', circleCurve(WORLD_XY, 10), { thickness: 1 }, 60 * PI * PI],
    [
      'mitres',
      polylineCurve([
        [0, 0, 0],
        [10, 0, 0],
        [10, 10, 0],
        [10, 10, 10],
      ]),
      { thickness: 1 },
      90 * PI,
    ],
    ['a frame', square(10, 0), {}, 320 * PI],
  ])('is exact for %s', async (_, rail, options, volume) => {
    const pipes = await build('pipe', [rail], options);
    expectClosed(pipes, volume);
    expect(pipes[0].deviation).toBe(0);
  });

  it('keeps its radius along a spline, and refuses a bend that is too tight', async () => {
    const rail = interpolateCurve([
      [0, 0, 0],
      [20, 10, 5],
      [30, 30, 0],
      [20, 50, 20],
    ]);
    const [pipe] = await build('pipe', [rail]);
    expectClosed([pipe], 4 * PI * curveLength(rail), 3, 2);
    await expect(build('pipe', [arcCurve(WORLD_XY, 1, 0, 2)])).rejects.toEqual(refusal(/./));
  });
});

describe('Fair', () => {
  const noise = (seed: number, size: number) => {
    const random = seededRandom(seed);
    return () => size * (2 * random() - 1);
  };

  it.each([false, true])('finds the circle under the noise, closed: %s', async (closed) => {
    const wobble = noise(3, 0.1);
    const points = range(30).map((i): Vec3 => {
      const [angle, radius] = [(i * PI) / (closed ? 15 : 40), 40 + wobble()];
      return [radius * cos(angle), radius * sin(angle), 0];
    });
    const rough = interpolateCurve(points, { closed });
    const [faired] = await build('fair', [rough], { tolerance: 0.2 });
    const moved = Math.max(
      ...evenSamples(rough, 700).map((point) => closestPointOnCurve(faired.curve, point).distance),
    );
    expect(moved).toBeLessThanOrEqual(0.2);
    expect(faired.deviation / moved).toBeCloseTo(1, 1);
    expect(unfairness(faired.curve)).toBeLessThan(unfairness(rough) / 20);
    expect(closed ? isCurveClosed(faired.curve) : distance(curveEnd(faired.curve), points[29]) < 1e-9).toBe(true);
  });

  it('leaves lines and corners alone', async () => {
    const [faired] = await build('fair', [square(10, 0)], { tolerance: 3 });
    expect([curveLength(faired.curve), faired.deviation]).toEqual([expect.closeTo(80, 9), 0]);
  });

  it('flattens the dents of a sheet, and holds its borders', async () => {
    const [wobble, knots] = [noise(5, 0.2), uniformKnots(3, 12)];
    const places = grevilleParameters(3, knots);
    const isBorder = (t: number) => t === 0 || t === 1;
    const points = places.flatMap((v) =>
      places.flatMap((u) => [50 * u, 50 * v, isBorder(u) || isBorder(v) ? 0 : wobble()]),
    );
    const surface = { degreeU: 3, degreeV: 3, knotsU: knots, knotsV: knots, points };
    const grid = (each) => range(101).flatMap((i) => range(101).map((j) => surfacePoint(each, i / 100, j / 100)));
    for (const tolerance of [0.03, 0.3]) {
      const [faired] = await build('fair', [nurbsObject(surface)], { tolerance });
      const [before, after] = [surface, faired.faces[0].surface].map(grid);
      const moved = Math.max(...after.map((point, i) => distance(point, before[i])));
      expect(moved).toBeLessThanOrEqual(tolerance);
      expect(faired.deviation / moved).toBeCloseTo(1, 1);
      expect(after.slice(0, 41)).toEqual(before.slice(0, 41));
      if (tolerance > 0.2) expect(Math.max(...after.map(([, , z]) => abs(z)))).toBeLessThan(0.03);
    }
  });
});
