import { movePoints } from '@batten/core/document/move-points';
import { nurbsGeometry } from '@batten/core/document/splines/set-shape';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { length, unpackPoints } from '@batten/core/math/vec3';
import { bezierSetFaces } from '@batten/core/shell/bezier-set';
import { untrimmedFace } from '@batten/core/shell/construct/faces';
import { bezierGrid } from '@batten/core/shell/construct/primitives';
import { planarFaces } from '@batten/core/shell/fill/planar-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { findSeams } from '@batten/core/shell/seams/find-seams';
import { rectangleCurve } from '@batten/core/spline/construct/shapes';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { netSize } from '@batten/core/spline/surface/evaluate';
import { boxSurfaces, cylinderSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { isocurve } from '@batten/core/spline/surface/split';
import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../../renderer/editor/core-client';
import { newellTeapot } from '../../../../scripts/samples/teapot.sample';
import { splineEditor } from '../../../support/spline-editor';
import { expectSameCurve, expectSameSurface, largest, surfaceSamples } from '../../../support/splines';

const { PI } = Math;
const line = (...xyz) => lineCurve(...unpackPoints(xyz));
const level = (z) => ({ ...WORLD_XY, origin: [0, 0, z] });
const measure = (object) => measureFaces(object.kind === 'nurbs' ? object.faces : bezierSetFaces(object));
const washer = () => planarFaces([circleCurve(WORLD_XY, 40), circleCurve(WORLD_XY, 20)], 0.01);

async function editing(geometry) {
  const app = splineEditor();
  app.editor.selection.setObjects([await app.add(Array.isArray(geometry) ? nurbsGeometry(geometry) : geometry)]);
  return app;
}

test.each([
  ['plane', {}, ['0,0', '4,-3'], 'area', 12],
  ['box', {}, ['0,0', '4,-3', '-2'], 'volume', 24],
  ['sphere', {}, ['1,1', '3'], 'volume', 36 * PI],
  ['cylinder', {}, ['0,0', '2', '5'], 'volume', 20 * PI],
  ['cone', { topRadius: 1 }, ['0,0', '2', '3'], 'volume', 7 * PI],
  ['torus', {}, ['0,0', '5', '1'], 'volume', 10 * PI * PI],
  ['fourCorners', {}, ['0,0', '4,0', '3,2', '1,2'], 'area', 6],
  ['fourCorners', {}, ['0,0', '4,0', '3,2', ''], 'area', 4],
  ['bezierPatch', { degreeU: 5 }, ['0,0', '4,3'], 'area', 12],
  ['patchGrid', { columns: 2 }, ['0,0', '4,3'], 'area', 12],
])('%s %j', async (name, options, answers, quantity, expected) => {
  const app = splineEditor();
  await app.use(`surface.${name}`, options, ...answers);
  expect(measure(app.newest())[quantity]).toBeCloseTo(expected, 7);
});

describe('from curves', () => {
  const frame = [line(0, 0, 0, 4, 0, 0), line(0, 3, 0, 4, 3, 0), line(0, 0, 0, 0, 3, 0), line(4, 0, 0, 4, 3, 0)];
  test.each([
    [
      'extrude',
      [rectangleCurve(WORLD_XY, [-2, 2], [-2, 2]), circleCurve(WORLD_XY, 1)],
      {},
      ['2'],
      'volume',
      32 - 2 * PI,
    ],
    ['extrude', [frame[0]], { along: 'y', bothSides: true }, ['2'], 'area', 16],
    ['revolve', [line(2, 0, 0, 2, 0, 3)], {}, ['', '90', ''], 'area', 3 * PI],
    ['revolve', [frame[1]], { cap: true }, ['0,1', '1,1', ''], 'volume', 16 * PI],
    ['ruled', frame.slice(0, 2), {}, [''], 'area', 12],
    ['loft', [0, 5, 2].map((z) => circleCurve(level(z), 1)), { cap: true }, [''], 'volume', 5 * PI],
    ['patch', frame, {}, [''], 'area', 12],
    ['network', frame, {}, [''], 'area', 12],
  ])('%s %#', async (name, curves, options, answers, quantity, expected) => {
    const app = splineEditor();
    await app.select(...curves);
    await app.use(`surface.${name}`, options, ...answers);
    expect(app.objects()).toHaveLength(curves.length + 1);
    expect(measure(app.newest())[quantity]).toBeCloseTo(expected, 7);
  });

  test.each([
    ['sweep', 1],
    ['sweepTwoRails', 2],
  ])('%s asks for the profile after its rails', async (name, rails) => {
    const app = splineEditor();
    const [profile] = await app.select(frame[2]);
    await app.select(...frame.slice(0, rails));
    await app.run(`surface.${name}`);
    app.editor.selection.setObjects([profile]);
    await app.type('', '');
    expect(measure(app.newest()).area).toBeCloseTo(12, 7);
  });

  test.each([
    [1.9, undefined],
    [3, expect.stringMatching(/would pass through itself/)],
  ])('a pipe of radius %d round a bend of 2', async (radius, warning) => {
    const app = splineEditor();
    const [profile] = await app.select(circleCurve(planeFromNormal([2, 0, 0], [0, 1, 0]), radius));
    await app.select(arcCurve(WORLD_XY, 2, 0, 1));
    await app.run('surface.sweep');
    app.editor.selection.setObjects([profile]);
    await app.type('', '');
    expect(app.said()).toEqual(warning);
  });

  test('a surface follows a drag of its profile, and asks before it lets go when dragged itself', async () => {
    const app = splineEditor();
    const { store } = app.editor;
    await app.select(line(2, 0, 0, 2, 0, 3));
    await app.use('surface.revolve', {}, '', '');
    const [profile] = app.objects();
    store.commit('Move', movePoints(profile, new Map([[1, [2, 0, 5]]])));
    await app.editor.rebuilder.whenIdle();
    const surface = app.newest();
    expect(measure(surface).area).toBeCloseTo(20 * PI, 7);
    expect(() => store.commit('Move', movePoints(surface, new Map([[0, [3, 0, 0]]])))).toThrow(Cancelled);
    await app.answer('Bake and Edit');
    expect(app.newest().construction).toBeUndefined();
    store.undo();
    expect(app.newest()).toEqual(surface);
  });

  test('a profile across the axis says what to change, and changes nothing', async () => {
    const app = splineEditor();
    await app.select(line(-2, 0, 0, 2, 0, 3));
    await app.use('surface.revolve', {}, '', '');
    expect([app.objects().length, app.said()]).toEqual([
      1,
      expect.stringMatching(/crosses the axis. Keep it on one side/),
    ]);
  });
});

describe('edits', () => {
  const tube = cylinderSurface(WORLD_XY, 20, 40);
  const surfaceOf = (app) => app.newest().faces[0].surface;

  test('that keep the shape add the points that they should, in u and in v', async () => {
    const app = await editing([untrimmedFace(tube)]);
    for (const [name, options, answers, size] of [
      ['raiseDegree', { degreeU: 2, degreeV: 3 }, [''], { u: 9, v: 4 }],
      ['insertKnot', { direction: 'u' }, ['0.1'], { u: 10, v: 4 }],
      ['removeKnot', { direction: 'u' }, ['0.11'], { u: 9, v: 4 }],
      ['makeCrease', { direction: 'v' }, ['0.5'], { u: 9, v: 7 }],
      ['refine', { direction: 'both' }, [''], { u: 13, v: 9 }],
    ]) {
      await app.use(`surface.${name}`, options, ...answers);
      expect(netSize(surfaceOf(app)), name).toEqual(size);
      expectSameSurface(surfaceOf(app), tube);
    }
    await app.use('surface.closure', { direction: 'v', closure: 'closed' }, '');
    expectSameCurve(isocurve(surfaceOf(app), 'v', 0), isocurve(surfaceOf(app), 'v', 1));
  });

  test('rebuilding reports its deviation and keeps a sphere closed', async () => {
    const app = await editing([untrimmedFace(sphereSurface(WORLD_XY, 20))]);
    await app.use('surface.rebuild', { countU: 12, countV: 9 }, '');
    const reported = Number(/deviation ([\d.]+) mm/.exec(app.said())[1]);
    expect(largest(surfaceSamples(surfaceOf(app), 50).map((point) => length(point) - 20)) / reported).toBeCloseTo(
      1,
      0.5,
    );
    expectSameCurve(isocurve(surfaceOf(app), 'u', 0), isocurve(surfaceOf(app), 'u', 1));
  });

  test('an isocurve of a trimmed face stops at its trims, and splitting shares them out', async () => {
    const app = await editing(washer());
    await app.use('curve.extractIsocurve', {}, '0.5');
    expect(app.curves().map((curve) => +curveLength(curve).toFixed(6))).toEqual([20, 20]);
    app.editor.store.undo();
    await app.run('surface.splitAtIsocurve');
    await app.press([0, 30, 0], { alt: true });
    expect(app.objects().map((half) => +(measure(half).area / PI).toFixed(2))).toEqual([600, 600]);
  });

  test('a split runs on through a Bézier set, so that patches still share their sides', async () => {
    const grid = bezierGrid(WORLD_XY, [0, 60], [0, 40], { columns: 3, rows: 2, degreeU: 3, degreeV: 3, seams: 'C1' });
    const app = await editing({ kind: 'bezierSet', ...grid });
    await app.run('surface.splitAtIsocurve');
    await app.press([27, 9, 0], { alt: true });
    const { patches, seams } = app.newest();
    expect([patches.length, findSeams(patches).length, seams.length]).toEqual([8, 10, 10]);
  });

  test('the teapot keeps its seams at a higher degree', async () => {
    const app = await editing({ kind: 'bezierSet', ...newellTeapot() });
    await app.use('surface.raiseDegree', {}, '');
    expect(findSeams(app.newest().patches)).toHaveLength(findSeams(newellTeapot().patches).length);
    expectSameSurface(bezierSetFaces(app.newest())[5].surface, bezierSetFaces(newellTeapot())[5].surface);
  });

  test.each([
    ['tube', () => [untrimmedFace(tube)], (22 ** 2 - 20 ** 2) * 40 * PI],
    ['washer', washer, 2400 * PI],
  ])('a thickened %s is a solid', async (_, faces, volume) => {
    const app = await editing(faces());
    await app.use('solid.thicken', { keep: true }, '2', '');
    expect(measure(app.newest()).volume / volume).toBeCloseTo(1, 8);
    expect(app.objects().map(({ hidden }) => Boolean(hidden))).toEqual([true, false]);
  });

  test('offset faces that part at sharp edges are mentioned', async () => {
    const app = await editing(boxSurfaces(WORLD_XY, [10, 10, 10]).map(untrimmedFace));
    await app.use('surface.offset', {}, '');
    expect([app.objects().length, app.said()]).toEqual([7, expect.stringMatching(/come apart/)]);
  });
});
