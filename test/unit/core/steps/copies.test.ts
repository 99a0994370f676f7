import { requestFor } from '@batten/core/document/construction/call';
import { packKeys, unpackKeys } from '@batten/core/document/construction/part-keys';
import { writeProject } from '@batten/core/formats/project/write-project';
import { WORLD_XY } from '@batten/core/math/plane';
import { circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { runStepCompactly } from '@batten/core/steps/run-step';
import { expect, it } from 'vitest';
import organise from '../../../../renderer/commands/organise/organise.feature';
import { unitCube } from '../../../support/cages';
import { headlessEditor } from '../../../support/headless-editor';
import { curveObject } from '../../../support/scenes';
import { Model } from '../../../support/steps';

const lefts = (model) => model.finished().map(({ id }) => model.bounds(id).min[0]);

it('a mirror image faces outwards and follows its original', async () => {
  const model = new Model();
  const [box] = await model.apply('box', [], { origin: [5, 0, 0] });
  const [image] = await model.apply('mirror', [box]);
  await model.set(box, { width: 20 });
  expect(model.bounds(image)).toEqual({ min: [-25, 0, 0], max: [-5, 10, 10] });
  expect(model.measure(image).volume).toBeCloseTo(2000, 9);
  await model.expectLasting();
});

it('the count adds and removes objects, leaves the others as they are, and brings back none that was deleted', async () => {
  const model = new Model();
  const line = model.add(lineCurve([0, 0, 0], [1, 1, 0]));
  const [first, second] = await model.apply('linearArray', [line], { count: 4 });
  const { curve } = model.get(first);
  model.edit((draft) => void delete draft.objects[second]);
  await model.set(first, { count: 6 });
  expect(lefts(model)).toEqual([0, 10, 30, 40, 50]);
  expect(model.get(first).curve).toBe(curve);
  await model.set(first, { count: 2, spacing: 'whole', distance: 7 });
  expect(lefts(model)).toEqual([0, 7]);
  await model.expectLasting();
});

it('copies of several kinds take after their own originals, and each copy of a group is a group', async () => {
  const model = new Model();
  model.edit((draft) => {
    draft.groups[String(draft.nextId++)] = { name: 'Pair' };
  });
  const ids = [
    model.add({ ...unitCube(), kind: 'cage', level: 2, display: 'limit' }, { name: 'Cage', group: '3' }),
    model.add(lineCurve([5, 0, 0], [6, 0, 0]), { name: 'Line', group: '3' }),
  ];
  const [copy] = await model.apply('circularArray', ids, { count: 2, angle: 90 });
  await model.set(copy, { count: 3, angle: 180 });
  expect(model.finished().map(({ name, group }) => `${name} in ${model.document.groups[group].name}`)).toEqual([
    'Cage in Pair',
    'Line in Pair',
    'Cage 2 in Pair 2',
    'Line 2 in Pair 2',
    'Cage 3 in Pair 3',
    'Line 3 in Pair 3',
  ]);
  expect(model.finished()[5].curve.points).toEqual([-5, 0, 0, -6, 0, 0]);
  await model.expectLasting();
});

it('a thousand copies leave the core as maps, and each adds little to a file', async () => {
  const model = new Model();
  const [copy] = await model.apply('linearArray', [model.add(circleCurve(WORLD_XY, 1))], { count: 1000 });
  expect(await runStepCompactly(requestFor(model.document, model.step(copy)))).toMatchObject({
    parts: [],
    copies: { length: 999 },
  });
  expect(writeProject(model.document).length).toBeLessThan(1000 * 1000);
});

it('packs keys that count up', () => {
  const keys = ['1', '2', '3', 'arc', '7/9', '7/10', '7/11', '8/1', '8/2'];
  expect(packKeys(keys)).toEqual(['1..3', 'arc', '7/9..11', '8/1', '8/2']);
  expect([...unpackKeys(packKeys(keys))]).toEqual(keys);
});

it('the commands make live copies, but Mirror without the original only turns it over', async () => {
  const { editor, add, run, type } = headlessEditor([organise]);
  const id = await add(curveObject(lineCurve([1, 0, 0], [2, 0, 0])));
  const starts = () =>
    Object.values(editor.store.committed().objects).map(({ curve, construction }) => [
      construction?.tool,
      ...curve.points.slice(0, 2),
    ]);
  editor.selection.setObjects([id]);
  await run('transform.mirror');
  editor.tools.setOption('copy', false);
  await type('0,0', '0,1');
  await run('transform.linearArray');
  await type('0,0', '0,5', '');
  expect(starts()).toEqual([
    [undefined, -1, 0],
    ['linearArray', -1, 5],
    ['linearArray', -1, 10],
  ]);
});
