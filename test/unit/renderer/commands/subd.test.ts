import { cageGeometry } from '@batten/core/document/cage-geometry';
import { validateDocument } from '@batten/core/document/schema/validate';
import { boxOfPoints } from '@batten/core/math/box';
import { distance } from '@batten/core/math/vec3';
import { edgeBetween } from '@batten/core/subdivision/edit/adjacency';
import { boxCage, planeCage } from '@batten/core/subdivision/edit/primitives';
import { faceCenter } from '@batten/core/subdivision/edit/queries';
import { expect, test } from 'vitest';
import organise from '../../../../renderer/commands/organise/organise.feature';
import subd from '../../../../renderer/commands/subd/subd.feature';
import transform from '../../../../renderer/commands/transform/transform.feature';
import { edgeItem, faceItem, pointItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
import { expectValidCage, polygonFacts } from '../../../support/polygon-facts';
import { indexOfPoint } from '../../../support/scenes';

async function editing(start = boxCage([20, 20, 20])) {
  const app = headlessEditor([subd, organise, transform]);
  const { store, selection, notices } = app.editor;
  const id = await app.add({ ...cageGeometry(start), display: 'cage' });
  const cage = () => store.document().objects[id];
  const vertex = (place) => indexOfPoint(cage(), place);
  const face = (place) => cage().faceSizes.findIndex((_, index) => distance(faceCenter(cage(), index), place) < 1e-9);
  selection.setObjects([id]);
  return {
    ...app,
    id,
    cage,
    faces: (...places) => selection.set(places.map((place) => faceItem(id, face(place)))),
    edge: (a, b) => selection.set([edgeItem(id, edgeBetween(vertex(a), vertex(b)))]),
    points: (...places) => selection.set(places.map((place) => pointItem(id, vertex(place)))),
    messages: () => notices.all().map(({ text }) => text),
    /** Runs a command that must make exactly one step and leave a cage that can be saved. */
    async apply(command, ...typed) {
      const steps = store.position();
      await app.run(command);
      await app.type(...typed);
      expect([notices.all().filter(({ kind }) => kind !== 'info'), store.position()]).toEqual([[], steps + 1]);
      validateDocument(store.committed());
      if (cage().kind === 'cage') expectValidCage(cage());
      return polygonFacts(cage());
    },
  };
}

test.each([
  ['subd.box', ['10,10', '0,30', '-5'], 24, { min: [0, 10, -5], max: [10, 30, 0] }],
  ['subd.plane', ['0,0', '8,6'], 16, { min: [0, 0, 0], max: [8, 6, 0] }],
  [
    'subd.cylinder',
    ['0,0', '10', '7'],
    62,
    { max: [expect.closeTo(30 / (2 + Math.sqrt(3) / 2), 9), expect.anything(), 7] },
  ],
  ['subd.sphere', ['0,0', '10'], 96, {}],
  ['subd.torus', ['0,0', '10', '2'], 72, {}],
])('%s is drawn by typing', async (command, typed, faces, box) => {
  const { editor, run, type } = headlessEditor([subd]);
  await run(command);
  await type(...typed);
  const [cage] = editor.selection.objects('cage');
  expect(cage.faceSizes).toHaveLength(faces);
  expect(boxOfPoints(cage.points)).toMatchObject(box);
});

test('an extrusion follows the mouse, Escape leaves no trace, and a click makes one step', async () => {
  const { editor, cage, faces, run, move, press } = await editing();
  faces([10, 10, 20]);
  const before = editor.store.committed();
  for (const accept of [false, true]) {
    await move([10, 10, 20]);
    await run('subd.extrude');
    await move([10, 10, 30]);
    expect(boxOfPoints(cage().points).max[2]).toBeCloseTo(30, 6);
    if (accept) await press([10, 10, 30]);
    else editor.tools.cancel();
    expect(editor.store.document() === before).toBe(!accept);
  }
  expect(faceCenter(cage(), editor.selection.faces()[0].face)[2]).toBeCloseTo(30, 6);
  editor.store.undo();
  expect(editor.store.committed()).toEqual(before);
});

test('inset, bridge and bevel pass their selection on', async () => {
  const { faces, edge, apply } = await editing();
  faces([10, 10, 20], [10, 10, 0]);
  await apply('subd.inset', '5');
  expect(await apply('subd.bridge', '2', '')).toMatchObject({ euler: 0, faces: 20, volume: expect.closeTo(6000, 6) });
  edge([0, 0, 0], [0, 0, 20]);
  expect((await apply('subd.bevel', '2')).volume).toBeCloseTo(6000 - 2 * 20, 6);
});

test('a loop goes in by a click on a face near an edge, slides, and dissolves again', async () => {
  const { editor, cage, run, move, press, type, apply } = await editing(planeCage([40, 40], [1, 1]));
  await run('subd.insertLoop');
  await press([20, 8, 0]);
  await move([20, 0, 0]);
  await move([30, 0, 0]);
  await type('');
  const xs = () => editor.selection.edges()[0].edge.map((vertex) => cage().points[3 * vertex]);
  expect(xs()).toEqual([expect.closeTo(30, -0.3), expect.closeTo(30, -0.3)]);
  const [x] = xs();
  await apply('subd.slide', '0.5');
  expect([x / 2, (x + 40) / 2]).toContainEqual(expect.closeTo(xs()[0], 9));
  expect(await apply('subd.dissolve')).toMatchObject({ faces: 1, vertices: 4 });
});

test('creasing previews live and stores no coordinates in history', async () => {
  const { editor, cage, faces, points, run, type, apply } = await editing();
  faces([10, 10, 20]);
  await run('subd.crease');
  await type('2,5');
  expect(cage().creases.map((crease) => crease[2])).toEqual([2.5, 2.5, 2.5, 2.5]);
  await type('');
  expect(
    editor.store
      .steps()
      .at(-1)
      .patches.map(({ path }) => path.at(-1)),
  ).toEqual(['creases']);
  await apply('subd.removeCrease');
  points([0, 0, 0]);
  await apply('subd.crease', '');
  expect([cage().creases, cage().sharpVertices.map(([, sharpness]) => sharpness)]).toEqual([[], [10]]);
  await apply('subd.creaseByAngle', '');
  expect(cage().creases).toHaveLength(12);
});

test('delete, fill, flip, connect, weld and holes', async () => {
  const { editor, id, cage, faces, points, apply } = await editing();
  faces([10, 10, 20]);
  expect((await apply('edit.delete')).openEdges).toBe(4);
  editor.selection.setObjects([id]);
  expect((await apply('subd.fill', '')).volume).toBeCloseTo(8000, 6);
  expect((await apply('subd.flip')).volume).toBeCloseTo(-8000, 6);
  points([0, 0, 20], [20, 20, 20]);
  expect((await apply('subd.connect')).faces).toBe(7);
  points([0, 0, 0], [20, 0, 0]);
  expect((await apply('subd.weld', '')).vertices).toBe(7);
  faces([10, 20, 10]);
  await apply('subd.markHoles');
  expect(cage().holes).toHaveLength(1);
});

test('a sheet is extruded, thickened, mirrored, combined with a copy, subdivided and turned into a mesh and back', async () => {
  const { editor, id, cage, edge, run, apply } = await editing(planeCage([10, 10], [1, 1]));
  edge([10, 0, 0], [10, 10, 0]);
  await apply('subd.extrude', '5');
  expect((await apply('subd.thicken', '2')).volume).toBeCloseTo(300, 9);
  expect(await apply('subd.mirrorAndWeld', '0,0', '0,1', '')).toMatchObject({
    euler: 2,
    faces: 18,
    volume: expect.closeTo(600, 9),
  });
  editor.selection.setObjects([id]);
  await run('edit.duplicate');
  editor.selection.setObjects(Object.keys(editor.store.committed().objects));
  expect(await apply('subd.combine')).toMatchObject({ euler: 4, faces: 36 });
  expect((await apply('subd.applyLevel')).faces).toBe(144);
  expect([(await apply('subd.toMesh', '1', '')).faces, cage().kind]).toEqual([576, 'mesh']);
  expect([(await apply('subd.fromMesh')).faces, cage().kind]).toEqual([576, 'cage']);
});

test('a command that cannot work says why, marks the place and changes nothing', async () => {
  const { editor, edge, faces, run, type, messages } = await editing();
  const before = editor.store.committed();
  edge([0, 0, 0], [0, 0, 20]);
  await run('subd.extrude');
  expect(editor.notices.all()).toMatchObject([
    { text: expect.stringContaining('Only border edges'), places: [[0, 0, 10]] },
  ]);
  faces([10, 10, 20]);
  await run('subd.bridge');
  expect(messages()[0]).toMatch('two separate faces');
  await run('subd.inset');
  await type('11');
  expect(messages()[0]).toMatch('9.9');
  editor.tools.cancel();
  expect(editor.store.document()).toBe(before);
});

test('mirror and arrays add copies in one step; hide, lock, group and delete follow the selection', async () => {
  const { editor, id, run, apply, messages } = await editing();
  const objects = () => Object.values(editor.store.committed().objects);
  const lows = () => objects().map(({ points }) => boxOfPoints(points).min.slice(0, 2).join());
  await apply('transform.mirror', '30,0', '30,5');
  await apply('transform.linearArray', '0,0', '0,50', '2', '');
  expect(lows()).toEqual(['0,0', '40,0', '0,50', '40,50']);
  editor.selection.setObjects([id]);
  await apply('transform.circularArray', '0,0', '2', '');
  expect(lows()[4]).toBe('-20,-20');
  for (const command of ['edit.group', 'edit.isolate', 'edit.showAll', 'edit.lock']) await apply(command);
  expect(objects().map(({ hidden, locked }) => [hidden, locked].join())).toEqual([',true', ',', ',', ',', ',true']);
  await run('edit.delete');
  expect(messages()[0]).toMatch('Select what to delete');
  await apply('edit.unlockAll');
  editor.selection.setObjects(objects().map((object) => object.id));
  await run('edit.delete');
  expect([objects(), editor.store.committed().groups]).toEqual([[], {}]);
});

test('deleting faces of a Bézier set keeps the others', async () => {
  const { editor, add, run } = headlessEditor([organise]);
  const patch = (indices) => ({ degreeU: 1, degreeV: 1, indices, loops: [] });
  const points = [0, 1].flatMap((y) => [0, 1, 2].flatMap((x) => [x, y, 0]));
  const id = await add({ kind: 'bezierSet', points, patches: [patch([0, 1, 3, 4]), patch([1, 2, 4, 5])], seams: [] });
  editor.selection.set([faceItem(id, 0)]);
  await run('edit.delete');
  expect(boxOfPoints(editor.store.committed().objects[id].points)).toEqual({ min: [1, 0, 0], max: [2, 1, 0] });
});

test('symmetry mirrors edits of what was selected before it was on', async () => {
  const box = boxCage([40, 20, 20], [4, 1, 1]);
  const app = await editing({ ...box, points: box.points.map((value, i) => (i % 3 === 0 ? value - 20 : value)) });
  app.faces([20, 10, 10]);
  app.editor.workspace.symmetry.set(0);
  expect((await app.apply('subd.extrude', '5')).volume).toBeCloseTo(50 * 400, 9);
  app.edge([10, 0, 0], [10, 20, 0]);
  await app.apply('subd.slide', '0.5');
  expect(app.cage().points.filter((value, i) => i % 3 === 0 && Math.abs(value) % 10 === 5)).toHaveLength(16);
  app.edge([25, 0, 20], [25, 20, 20]);
  await app.apply('subd.crease', '');
  expect(app.cage().creases).toHaveLength(2);
  expect((await app.apply('subd.bevel', '2')).volume).toBeCloseTo(50 * 400 - 2 * 40, 9);
  app.points([-25, 0, 0]);
  expect((await app.apply('edit.delete')).faces).toBe(28 - 6);
});

test('a border is bevelled, and a wall that would fold is refused with its limit', async () => {
  const app = await editing(planeCage([20, 20], [1, 1]));
  app.edge([0, 0, 0], [20, 0, 0]);
  expect((await app.apply('subd.bevel', '3')).faces).toBe(2);
  const solid = await editing();
  await solid.run('subd.thicken');
  await solid.type('-12');
  expect(solid.messages().join()).toContain('less than 10 to fit');
  expect(solid.cage().faceSizes).toHaveLength(6);
});

test('a cage is tapered along its longest side, or bent about picked points', async () => {
  const app = await editing(boxCage([100, 10, 10], [4, 1, 1]));
  const before = boxOfPoints(app.cage().points);
  await app.apply('transform.taper', '', '');
  expect(app.cage().construction).toMatchObject({ tool: 'taper', options: { factor: 0.5 } });
  const { start, end } = app.cage().construction.options;
  expect([...start, ...end]).toEqual([0, 5, 5, 100, 5, 5].map((x) => expect.closeTo(x, 4)));
  app.editor.store.undo();
  expect(boxOfPoints(app.cage().points)).toEqual(before);
  app.editor.selection.setObjects([app.id]);
  await app.apply('transform.bend', '0,5', '100,5', '');
  expect(boxOfPoints(app.cage().points).max[1]).toBeGreaterThan(60);
});
