import { readFileSync } from 'node:fs';
import { requestFor } from '@batten/core/document/construction/call';
import { changeCall } from '@batten/core/document/construction/edits';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { flipShell } from '@batten/core/document/construction/finish';
import { resultsIn, stateOf } from '@batten/core/document/construction/state';
import { transformAll, transformWithInputs } from '@batten/core/document/construction/transform';
import { addObject, createDocument } from '@batten/core/document/create';
import { changeUnits } from '@batten/core/document/organise/change-units';
import { extractObjects, insertDocument } from '@batten/core/document/organise/exchange';
import { produceChange } from '@batten/core/document/patches';
import { validateDocument } from '@batten/core/document/schema/validate';
import { transformGeometry } from '@batten/core/document/transform';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { reflection, rotation, scaling } from '@batten/core/math/affine';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { unpackPoints } from '@batten/core/math/vec3';
import { checkMesh } from '@batten/core/mesh/check';
import { tessellateShell } from '@batten/core/mesh/faces/tessellate-faces';
import { bezierGrid, cappedFaces } from '@batten/core/shell/construct/primitives';
import { flipFace } from '@batten/core/shell/face';
import { measureFaces } from '@batten/core/shell/measure';
import { rectangleCurve } from '@batten/core/spline/construct/shapes';
import { interpolateCurve } from '@batten/core/spline/curve/interpolate';
import { curveLength } from '@batten/core/spline/curve/length';
import { circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { nurbsDefinition } from '@batten/core/spline/forms/to-nurbs';
import { coneSurface } from '@batten/core/spline/surface/primitives';
import { applyStep, rebuild } from '@batten/core/steps/evaluate';
import { catalogueText } from '@batten/core/steps/registry';
import { runStep } from '@batten/core/steps/run-step';
import { describe, expect, it, vi } from 'vitest';
import { Cancelled } from '../../../../renderer/editor/core-client';
import { headlessEditor } from '../../../support/headless-editor';
import { expectSameSurface } from '../../../support/splines';

const level = (z) => ({ ...WORLD_XY, origin: [0, 0, z] });
const polyline = (...xyz) => polylineCurve(unpackPoints(xyz));
const square = rectangleCurve(WORLD_XY, [-2, 2], [-2, 2]);

async function model(tool, curves, options = {}, placing = {}) {
  const drawn = createDocument();
  const inputs = curves.map((curve) =>
    addObject(drawn, { kind: 'curve', curve: nurbsDefinition(curve) }, { name: 'Curve' }),
  );
  const { document, ids } = await applyStep(drawn, tool, inputs, options, placing);
  return { document, inputs, id: ids[0] };
}

function expectSolid(faces, volume, digits = 8) {
  expect(measureFaces(faces).volume / volume).toBeCloseTo(1, digits);
  expect(checkMesh(tessellateShell({ faces }, { tolerance: 0.05, angle: 30 }).mesh).closed).toBe(true);
}

describe('capped constructions are closed and face outwards', () => {
  const rail = interpolateCurve(unpackPoints([0, 0, 0, 3, 0, 10, 0, 6, 20]), { startTangent: [0, 0, 1] });
  it.each([
    ['extrude', [square], { distance: -3, bothSides: true }, 96],
    ['extrude', [circleCurve(WORLD_XY, 1), square], { distance: 2 }, 32 - 2 * Math.PI],
    ['revolve', [polyline(2, 0, 3, 2, 0, 1), polyline(2, 0, 1, 0, 0, 0)], {}, (8 + 4 / 3) * Math.PI],
    ['revolve', [polyline(1, 0, 0, 2, 0, 0, 2, 0, 1, 1, 0, 1, 1, 0, 0)], { angle: -120 }, Math.PI],
    ['ruled', [reverseCurve(circleCurve(level(0), 2)), circleCurve(level(3), 1)], {}, 7 * Math.PI],
    ['loft', [0, 1, 3].map((z) => rectangleCurve(level(z), [z, z + 2], [0, 2])), {}, 12],
    ['sweep', [rail, circleCurve(WORLD_XY, 1)], {}, Math.PI * curveLength(rail), 2],
    ['sweep', [polyline(0, 0, 0, 0, 0, 10, 10, 0, 10), square], {}, 320],
    [
      'sweepTwoRails',
      [polyline(1, 0, 0, 2, 0, 3), polyline(-1, 0, 0, -2, 0, 3), circleCurve(WORLD_XY, 1)],
      {},
      7 * Math.PI,
    ],
  ])('%s %#', async (tool, curves, options, volume, digits?) => {
    const { document, id } = await model(tool, curves, { ...options, cap: true });
    validateDocument(document);
    expectSolid(document.objects[id].faces, volume, digits);
  });

  it('cone', () => expectSolid(cappedFaces(coneSurface(planeFromNormal([1, 2, 3], [1, 1, 0]), 3, -4)), 12 * Math.PI));
});

it('makes a grid of patches that share their borders', () => {
  const { points, patches, seams } = bezierGrid(WORLD_XY, [0, 3], [0, 2], {
    columns: 3,
    rows: 2,
    degreeU: 3,
    degreeV: 2,
    seams: 'C1',
  });
  expect([points.length / 3, patches.length, seams.length]).toEqual([10 * 5, 6, 7]);
});

describe('a surface made from curves', () => {
  async function open() {
    const { document, inputs, id } = await model('revolve', [lineCurve([2, 0, 0], [2, 0, 3])], { cap: true });
    const { editor, answer } = headlessEditor();
    const { store, rebuilder } = editor;
    const run = vi.spyOn(rebuilder, 'run');
    store.load(document);
    const surface = () => store.document().objects[id];
    const commit = (recipe) =>
      store.commit('Edit', (draft) => recipe(draft.objects[id], draft.objects[inputs[0]], draft, store.committed()));
    const edit = (recipe) => (commit(recipe), rebuilder.whenIdle());
    const move = (ids, map) =>
      edit((_, __, draft, now) =>
        transformWithInputs(now, ids, map).forEach((each) => (draft.objects[each.id] = each)),
      );
    return {
      ...{ store, rebuilder, run, id, inputs, surface, commit, edit, move, answer },
      notices: () => editor.notices.all().map(({ text }) => text),
      state: () => stateOf(store.committed(), id),
      volume: () => +(measureFaces(surface().faces).volume / Math.PI).toFixed(9),
    };
  }
  const raise = (z) => (_, profile) => (profile.curve.points[5] = z);

  it('follows them and its options, and undo and redo bring its shapes back without rebuilding', async () => {
    const { store, run, notices, edit, volume, state } = await open();
    await edit(raise(-5));
    expect(volume()).toBe(20);
    await edit((surface) => (surface.construction.options.origin = [-1, 0, 0]));
    expect([volume(), store.steps().length]).toEqual([45, 2]);
    const visits = [0, 2, 1, 0, 1, 2].map((position) => (store.jumpTo(position), [volume(), state()]));
    expect(visits).toEqual([12, 45, 20, 12, 20, 45].map((each) => [each, 'current']));
    expect([run.mock.calls.length, notices()]).toEqual([2, []]);
  });

  it('drops an answer that is out of date, and builds a state that was skipped when undo reaches it', async () => {
    const { store, rebuilder, commit, edit, volume, state } = await open();
    commit(raise(4));
    await Promise.resolve();
    await edit(raise(5));
    expect(volume()).toBe(20);
    store.undo();
    expect(state()).toBe('stale');
    await rebuilder.whenIdle();
    expect(volume()).toBe(16);
    store.redo();
    expect([volume(), state()]).toEqual([20, 'current']);
    store.jumpTo(0);
    expect([volume(), store.dirty()]).toEqual([12, false]);
  });

  it('is saved with its last shape in mid-rebuild, and catches up once opened', async () => {
    const { store, commit, id } = await open();
    expect(resultsIn(readProject(writeProject(store.committed())), 'stale')).toEqual([]);
    commit(raise(4));
    const opened = readProject(writeProject(store.committed()));
    expect(stateOf(opened, id)).toBe('stale');
    expectSolid((await rebuild(opened)).objects[id].faces, 16 * Math.PI);
  });

  it('stays flipped', async () => {
    const { id, surface, edit, volume } = await open();
    await edit((_, __, draft) => (draft.objects[id] = flipShell(surface())));
    await edit(raise(4));
    expect(volume()).toBe(-16);
  });

  it('stays flipped, and is not rebuilt, when it comes from a project of version 1', async () => {
    const { document, id } = await model('revolve', [lineCurve([2, 0, 0], [2, 0, 3])], { cap: true });
    const { topology, construction, ...surface } = document.objects[id];
    const { tool, inputs, options } = construction;
    const old = { ...surface, faces: surface.faces.map(flipFace), construction: { tool, inputs, options } };
    const open = (objects) =>
      readProject(Buffer.from(JSON.stringify({ format: 'batten', version: 1, document: { ...document, objects } })));
    const opened = open({ ...document.objects, [id]: old });
    expect(stateOf(opened, id)).toBe('current');
    const changed = produceChange(opened, (draft) => raise(4)(0, draft.objects[inputs[0]])).document;
    expect(measureFaces((await rebuild(changed)).objects[id].faces).volume).toBeCloseTo(-16 * Math.PI, 8);
    expect(open({ [id]: old }).objects[id].construction).toBeUndefined();
  });

  it('asks before it lets go when its own points move, until undo', async () => {
    const { store, answer, surface, edit, volume } = await open();
    expect(() => edit((draft) => (draft.faces[0].surface.points[0] = 9))).toThrow(Cancelled);
    await answer('Bake and Edit');
    expect([surface().construction, surface().faces[0].surface.points[0]]).toEqual([undefined, 9]);
    store.undo();
    await edit(raise(4));
    expect(volume()).toBe(16);
  });

  it('lets go when a curve is deleted', async () => {
    const { notices, surface, edit, volume } = await open();
    await edit((_, profile, draft) => delete draft.objects[profile.id]);
    expect([surface().construction, volume(), notices().length]).toEqual([undefined, 12, 1]);
  });

  it('keeps its last shape while the curves or options give none, and comes back', async () => {
    const { notices, edit, volume, state } = await open();
    await edit((_, profile) => (profile.curve.points[3] = -2));
    expect([volume(), state()]).toEqual([12, 'failed']);
    expect(notices()).toEqual([expect.stringMatching(/keeps its last shape.*crosses the axis/)]);
    await edit((_, profile) => (profile.curve.points[3] = 0));
    expect([volume(), state()]).toEqual([4, 'current']);
    await edit((surface) => (surface.construction.options.angle = 0));
    expect([volume(), state(), notices().at(-1)]).toEqual([4, 'failed', expect.stringMatching(/angle/)]);
  });

  it('carries its curves through a turn, a scale and a change of units, with nothing to rebuild', async () => {
    const { id, run, edit, move, volume, state } = await open();
    await move([id], rotation([1, 2, 3], [1, 1, 0], 1));
    await move([id], scaling([2, 2, 2]));
    await edit((_, __, draft, now) => changeUnits(draft, now, 'cm', true));
    expect([volume(), state(), run.mock.calls.length]).toEqual([0.096, 'current', 0]);
    await edit((surface) => (surface.construction.options.angle = -360));
    expect([volume(), run.mock.calls.length]).toEqual([0.096, 1]);
  });

  it('keeps a stretch as its placement, and goes on following', async () => {
    const { id, edit, move, volume } = await open();
    await move([id], scaling([1, 2, 1]));
    expect(volume()).toBe(24);
    await edit(raise(4));
    expect(volume()).toBe(32);
  });

  it('can be mirrored along with them', async () => {
    const { document, inputs, id } = await model('revolve', [lineCurve([2, 0, 0], [3, 0, 3])], { angle: 100 });
    const map = reflection([1, 2, 3], [1, 1, 1]);
    const mirrored = await rebuild({ ...document, objects: transformAll(document, map) });
    expect(mirrored.objects[id].construction).toMatchObject({ inputs, options: { angle: -100 } });
    expectSameSurface(
      mirrored.objects[id].faces[0].surface,
      transformGeometry(document.objects[id], map).faces[0].surface,
    );
  });

  it('is copied with its curves, which the copy uses up', async () => {
    const { store, id, edit } = await open();
    await edit((_, __, draft, now) => insertDocument(draft, extractObjects(now, [id])));
    const [, , curve, copy] = Object.values(store.committed().objects);
    expect([curve.consumed, copy.construction.inputs, stateOf(store.committed(), copy.id)]).toEqual([
      true,
      [curve.id],
      'current',
    ]);
    await edit((_, __, draft) => delete draft.objects[copy.id]);
    expect(Object.keys(store.committed().objects)).toHaveLength(2);
  });

  it('gives nothing while it is switched off', async () => {
    const { store, id, edit, volume } = await open();
    await edit((_, __, draft, now) => changeCall(draft, now, id, { off: true }));
    expect(finishedObjects(store.committed()).map(({ kind }) => kind)).toEqual(['curve']);
    await edit((_, __, draft, now) => changeCall(draft, now, id, { off: false }));
    expect([finishedObjects(store.committed()).length, volume()]).toEqual([2, 12]);
  });

  it('survives a construction from a file that makes no sense', async () => {
    const { document, inputs } = await model('extrude', [square]);
    const run = (tool, options) => runStep(requestFor(document, { tool, inputs, options }));
    await expect(run('toString', {})).rejects.toThrow(/no step named/);
    await expect(run('extrude', { direction: [1] })).rejects.toThrow('Direction must be three numbers.');
    await expect(run('extrude', { distance: '3' })).rejects.toThrow('Distance must be a number.');
    expect((await run('extrude', {})).parts[0].geometry.faces).toHaveLength(6);
  });

  it.each([
    [(id) => [id], /steps that form a cycle: "Extrusion" \(object (\d+)\) is made from "Extrusion" \(object \1\)/],
    [() => ['77'], /has no object 77, which "Extrusion" is made from/],
  ])('is refused in a project whose steps cannot be followed', async (inputsFor, message) => {
    const { document, id } = await model('extrude', [square]);
    document.objects[id].construction.inputs = inputsFor(id);
    expect(() => readProject(Buffer.from(JSON.stringify({ format: 'batten', version: 2, document })))).toThrow(message);
  });
});

it('has the descriptions of the steps in the catalogue; `npm run steps` writes it', () => {
  expect(readFileSync('core/src/document/construction/catalogue.json', 'utf8')).toBe(catalogueText());
});
