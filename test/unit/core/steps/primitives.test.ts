import { expect, it } from 'vitest';
import { Model } from '../../../support/steps';

const { PI } = Math;
const frame = { origin: [1, 2, 3], normal: [1, 1, 0], xAxis: [0, 0, 1] };

it.each([
  ['box', { width: 2, depth: 3, height: -4, anchor: 'backRight' }, 24, { depth: 5 }, 40],
  ['sphere', { radius: 3 }, 36 * PI, { radius: 6 }, 288 * PI],
  ['cylinder', { radius: 2, height: 5 }, 20 * PI, { height: -1 }, 4 * PI],
  ['cone', { radius: 2, height: 3 }, 4 * PI, { topRadius: 1 }, 7 * PI],
  ['torus', { radius: 5, tubeRadius: 1 }, 10 * PI ** 2, { tubeRadius: 2 }, 40 * PI ** 2],
])('a %s has the volume of its sizes, also after they change', async (name, sizes, volume, change, changed) => {
  const model = new Model();
  const [id] = await model.apply(name, [], { ...sizes, ...frame });
  expect(model.measure(id).volume).toBeCloseTo(volume, 6);
  const before = model.get(id).faces.map((face) => face.id);
  await model.set(id, change);
  expect(model.measure(id).volume).toBeCloseTo(changed, 6);
  expect(model.get(id).faces.map((face) => face.id)).toEqual(expect.arrayContaining(before));
  await model.expectLasting();
});

it.each([
  ['centre', [-10, -5, 0], [10, 5, 0]],
  ['frontLeft', [0, 0, 0], [20, 10, 0]],
  ['backRight', [-20, -10, 0], [0, 0, 0]],
])('a plane grows from its %s', async (anchor, min, max) => {
  const model = new Model();
  const [id] = await model.apply('plane', [], { anchor });
  await model.set(id, { width: 20 });
  expect(model.bounds(id)).toEqual({ min, max });
  await model.expectLasting();
});

it('keeps its shape, and says why, when a size gives none', async () => {
  const model = new Model();
  const [id] = await model.apply('box');
  await model.set(id, { width: 0 });
  expect(model.step(id).error.message).toMatch(/width/);
  expect(model.measure(id).volume).toBeCloseTo(1000, 9);
});
