import { finishedObjects } from '@batten/core/document/construction/extract';
import { measureFaces } from '@batten/core/shell/measure';
import { curveLength } from '@batten/core/spline/curve/length';
import { planeSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';
import solid from '../../../../renderer/commands/solid/solid.feature';
import { edgeItem, faceItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
import { bodyFrom, box, expectSolid, frameAt, rod, tube, volumeOf } from '../../../support/solids';

const { PI } = Math;
const cube = box([0, 0, 0], [20, 20, 20]);
const sheet = bodyFrom('Sheet', planeSurface(frameAt([0, 0, 15]), [-10, 30], [-10, 30]));

/** The objects are selected in this order. */
async function selected(...bodies) {
  const app = headlessEditor([solid]);
  const ids = [];
  for (const body of bodies) ids.push(await app.add(body, body.name));
  app.editor.selection.setObjects(ids);
  return { ...app, ids, objects: () => finishedObjects(app.editor.store.document()) };
}

test.each([
  ['solid.union', 8000 + 250 * PI, 2],
  ['solid.difference', 8000 - 500 * PI, 0],
  ['solid.intersection', 500 * PI, 2],
])('%s leaves one solid under the first name, in one undo step', async (command, volume, euler) => {
  const { editor, run, objects } = await selected(cube, rod([10, 10, -5], 5, 30));
  const before = editor.store.document();
  await run(command);
  expect(objects().map(({ name }) => name)).toEqual(['Box']);
  expectSolid(objects(), volume, { euler });
  editor.store.undo();
  expect(editor.store.document()).toEqual(before);
});

test.each([
  [tube([10, 10, -5], 5, 30), '"Tube" is not closed'],
  [rod([40, 10, -5], 5, 30), 'do not overlap'],
])('a difference that cannot be made says why and changes nothing', async (cutter, reason) => {
  const { editor, run } = await selected(cube, cutter);
  const before = editor.store.document();
  await run('solid.difference');
  expect(editor.notices.all()[0].text).toContain(reason);
  expect(editor.store.document()).toBe(before);
});

test('a fillet previews each radius, and refuses one that does not fit', async () => {
  const { editor, ids, run, type, objects } = await selected(cube);
  editor.selection.set([edgeItem(ids[0], [0, 0])]);
  await run('solid.fillet');
  await type('30');
  expect(editor.tools.active().problem()).toContain('does not fit');
  await type('2');
  expect(volumeOf(objects())).toBeCloseTo(8000 - 20 * (4 - PI), 6);
  expect(editor.store.committed().objects[ids[0]].faces).toHaveLength(6);
  await type('');
  expect(editor.store.committed().objects[ids[0]].faces).toHaveLength(7);
});

test('Hollow opens the selected face, and Thicken closes a sheet', async () => {
  const { editor, ids, run, type, objects } = await selected(cube, sheet);
  editor.selection.set([faceItem(ids[0], 1)]);
  await run('solid.hollow');
  await type('2', '');
  expectSolid(objects()[0], 8000 - 16 * 16 * 18);
  editor.selection.setObjects([ids[1]]);
  await run('solid.thicken');
  await type('3', '');
  expectSolid(objects()[1], 4800);
});

test('splitting by a surface and by a plane gives closed pieces', async () => {
  const { run, type, objects } = await selected(cube, sheet);
  await run('solid.split');
  await run('solid.slice');
  await type('5,0', '5,10');
  const pieces = objects().filter(({ name }) => name !== 'Sheet');
  expect(pieces.map((piece) => Math.round(volumeOf(piece))).sort((a, b) => a - b)).toEqual([500, 1500, 1500, 4500]);
});

test('two surfaces trim each other where they are clicked', async () => {
  const { run, press, type, objects } = await selected(tube([10, 10, 0], 5, 60), sheet);
  await run('solid.trim');
  await press([10, 10, 45]);
  await press([-5, -5, 15]);
  await type('');
  expect(objects().map(({ faces }) => measureFaces(faces).area / PI)).toEqual([
    expect.closeTo(150, 5),
    expect.closeTo(25, 5),
  ]);
});

test('section and intersection curves are added beside the objects', async () => {
  const { editor, ids, run, type, objects } = await selected(cube, sheet);
  await run('solid.intersection-curves');
  editor.selection.setObjects([ids[0]]);
  await run('solid.section');
  await type('0,4', '20,4', '2', '');
  expect(
    objects()
      .slice(2)
      .map(({ curve }) => Math.round(curveLength(curve))),
  ).toEqual([80, 80, 80]);
});

test('Difference cuts several targets, leaves one that it misses, and can keep the cutters', async () => {
  const bodies = [cube, box([0, 0, 25], [20, 20, 5]), box([50, 0, 0], [5, 5, 5]), rod([10, 10, -5], 5, 50)];
  const { editor, ids, run, type, settle, objects } = await selected(...bodies);
  editor.selection.setObjects([]);
  await run('solid.difference');
  editor.tools.setOption('keep', true);
  for (const picked of [ids.slice(0, 3), ids.slice(3)]) {
    editor.selection.setObjects(picked);
    await settle();
    await type('');
  }
  expect(objects().map(({ construction }) => construction?.tool)).toEqual([
    'difference',
    'difference',
    undefined,
    undefined,
  ]);
  expect(volumeOf(objects().slice(0, 2))).toBeCloseTo(25 * (400 - 25 * PI), 6);
});
