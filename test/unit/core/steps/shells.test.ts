import { tidySteps } from '@batten/core/document/construction/edits';
import { resultsIn } from '@batten/core/document/construction/state';
import { transformAll, transformWithInputs } from '@batten/core/document/construction/transform';
import { reflection, translation } from '@batten/core/math/affine';
import { faceBounds } from '@batten/core/shell/bounds';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { describe, expect, it } from 'vitest';
import { unitCube } from '../../../support/cages';
import { expectSameWhenRebuilt, Model } from '../../../support/steps';
import { circleAt } from '../../../support/trimming';

const { PI } = Math;

it('a mirrored half hull follows its sections through Join and Cap, and carries them when it moves', async () => {
  const section = (x, beam) => lineCurve([x, 0, 0], [x, beam, 2]);
  const model = new Model();
  const sections = [model.add(section(0, 3)), model.add(section(10, 0))];
  const [half] = await model.apply('loft', sections);
  const [image] = await model.apply('mirror', [half], { normal: [0, 1, 0] });
  const [joined] = await model.apply('join', [half, image]);
  const ids = model.get(joined).faces.map(({ id }) => id);
  expect(ids.slice(1)).toEqual(ids.slice(0, 1).map((id) => `${image}/${id}`));
  const [hull] = await model.apply('cap', [joined]);
  expect(model.measure(hull).volume).toBeCloseTo(30, 6);
  await model.replace(sections[1], section(20, 0));
  expect(model.measure(hull).volume).toBeCloseTo(60, 6);
  expect(model.finished().map(({ kind }) => kind)).toEqual(['curve', 'curve', 'nurbs']);
  await model.expectLasting();

  const moved = transformWithInputs(model.document, [hull], translation([0, 7, 0]));
  model.edit((draft) => moved.forEach((object) => (draft.objects[object.id] = object)));
  expect(model.bounds(sections[0]).min).toEqual([0, 7, 0]);
  expect(resultsIn(model.document, 'stale')).toEqual([]);
  await expectSameWhenRebuilt(model.document);
});

it('a join hands on what has moved away, and fails when nothing meets', async () => {
  const model = new Model();
  const planes = [];
  for (const x of [0, 10, 20]) planes.push(...(await model.apply('plane', [], { origin: [x, 0, 0] })));
  const [id] = await model.apply('join', planes);
  await model.set(planes[2], { origin: [25, 0, 0] });
  expect(model.finished().map((each) => each.faces.length)).toEqual([2, 1]);
  await model.set(planes[1], { origin: [12, 0, 0] });
  expect(model.step(id).error.message).toMatch(/No edges of these objects meet/);
});

describe('a trim', () => {
  async function trimmed(curve, at, shape = ['plane', { width: 40, depth: 40, anchor: 'centre' }], step = 'trim') {
    const model = new Model();
    const [surface] = await model.apply(shape[0], [], shape[1]);
    const cutter = model.add(curve);
    const ids = await model.applyAt(step, [surface, cutter], {}, ...at);
    return { model, id: ids[0], ids, cutter };
  }

  it('keeps its hole when the circle leaves the place that was clicked, or is reversed', async () => {
    const { model, id, cutter } = await trimmed(circleAt([-10, -10, 5], 4), [[-10, -10, 0]]);
    await model.replace(cutter, reverseCurve(circleAt([10, 10, 5], 5)));
    expect(model.measure(id).area).toBeCloseTo(1600 - 25 * PI, 8);
    await model.set(model.step(id).inputs[0], { width: 50 });
    expect(model.measure(id).area).toBeCloseTo(2000 - 25 * PI, 8);
    await model.expectLasting();
  });

  it('keeps its side of a line that passes the place, also in a mirror', async () => {
    const { model, id, cutter } = await trimmed(lineCurve([0, -30, 0], [0, 30, 0]), [[5, 0, 0]]);
    await model.replace(cutter, lineCurve([15, -30, 0], [15, 30, 0]));
    expect(model.measure(id).area).toBeCloseTo(1400, 8);
    await expectSameWhenRebuilt({
      ...model.document,
      objects: transformAll(model.document, reflection([0, 0, 0], [1, 0, 0])),
    });
  });

  it('tells the near side from the far side', async () => {
    const { model, id, cutter } = await trimmed(
      circleAt([-10, 0, 20], 3),
      [[-10, 0, 10]],
      ['box', { width: 40, depth: 40, anchor: 'centre' }],
    );
    await model.replace(cutter, circleAt([10, 5, 20], 4));
    expect(
      model
        .get(id)
        .faces.filter(({ loops }) => loops.length > 0)
        .map((face) => face.id),
    ).toEqual(['top']);
    expect(model.measure(id).area).toBeCloseTo(4800 - 16 * PI, 8);
    await model.expectLasting();
  });

  it('does so on one face too', async () => {
    const { model, id, cutter } = await trimmed(circleAt([0, 0, 20], 3), [[0, 0, -5]], ['sphere', { radius: 5 }]);
    await model.replace(cutter, circleAt([0, 0, 20], 4));
    expect(model.measure(id).area).toBeCloseTo(100 * PI - 20 * PI, 2);
    expect(faceBounds(model.get(id).faces).min[2]).toBeCloseTo(-3, 3);
  });

  it('fails with the cause while the curve misses, and stays cut when that is deleted', async () => {
    const { model, id, cutter } = await trimmed(circleAt([0, 0, 5], 4), [[0, 0, 0]]);
    await model.replace(cutter, circleAt([50, 0, 5], 4));
    expect(model.step(id).error.message).toMatch(/do not divide the surface/);
    const before = model.document;
    model.edit((draft) => void delete draft.objects[cutter]);
    const { document } = model;
    model.edit((draft) => void tidySteps(draft, { before, document, touched: new Set([cutter]) }));
    expect(Object.keys(model.document.objects)).toEqual([id]);
    expect([model.step(id), model.measure(id).area]).toEqual([undefined, expect.closeTo(1600 - 16 * PI, 8)]);
  });

  it('fails rather than take another hole, when its own circle has left the surface', async () => {
    const model = new Model();
    const [plate] = await model.apply('plane', [], { width: 40, depth: 40, anchor: 'centre' });
    const circles = [-10, 10].map((x) => model.add(circleAt([x, 0, 5], 4)));
    await model.applyAt('trim', [plate, ...circles], {}, [-10, 0, 0]);
    await model.replace(circles[0], circleAt([-50, 0, 5], 4));
    await model.replace(circles[1], circleAt([-10, 0, 5], 4));
    expect(model.step(plate).error.message).toMatch(/part that was picked .* no longer there/);
  });

  it('each part of a split stays the same object when it stops being the largest', async () => {
    const { model, ids, cutter } = await trimmed(lineCurve([10, -30, 0], [10, 30, 0]), [], undefined, 'splitByCurves');
    const areas = () => ids.map((id) => Math.round(model.measure(id).area));
    expect(areas()).toEqual([1200, 400]);
    await model.replace(cutter, lineCurve([-15, -30, 0], [-15, 30, 0]));
    expect(areas()).toEqual([200, 1400]);
    await model.expectLasting();
  });
});

it('an offset follows its surface', async () => {
  const model = new Model();
  const [sphere] = await model.apply('sphere', [], { radius: 5 });
  const [id] = await model.apply('offsetSurface', [sphere], { distance: -2 });
  await model.set(sphere, { radius: 8 });
  expect(model.measure(id).volume).toBeCloseTo(288 * PI, 5);
  await model.expectLasting();
});

it('a blend stays on its edges', async () => {
  const model = new Model();
  const planes = [...(await model.apply('plane')), ...(await model.apply('plane', [], { origin: [30, 0, 0] }))];
  const [id] = await model.applyAt('blendEdges', planes, {}, [10, 5, 0], [30, 5, 0]);
  expect(model.measure(id).area).toBeCloseTo(200, 7);
  await model.set(planes[0], { width: 25 });
  expect(model.measure(id).area).toBeCloseTo(50, 7);
  await model.expectLasting();
});

it('the faces of a cage follow it', async () => {
  const cage = (factor) => ({
    ...unitCube(),
    points: unitCube().points.map((x) => factor * x),
    kind: 'cage',
    level: 2,
    display: 'limit',
  });
  const model = new Model();
  const [id] = await model.apply('cageToNurbs', [model.add(cage(1))]);
  const { volume } = model.measure(id);
  await model.replace(model.step(id).inputs[0], cage(3));
  expect(model.measure(id).volume / volume).toBeCloseTo(27, 6);
  expect(model.step(id).deviation).toBeLessThan(3 * 0.00035);
  await model.expectLasting(3);
});
