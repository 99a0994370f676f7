import { bakeResult, changeCall, removeStep } from '@batten/core/document/construction/edits';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { resultsIn } from '@batten/core/document/construction/state';
import { transformWithInputs } from '@batten/core/document/construction/transform';
import { replaceGeometry } from '@batten/core/document/create';
import { extractObjects, insertDocument } from '@batten/core/document/organise/exchange';
import { validateDocument } from '@batten/core/document/schema/validate';
import { completeGeometry } from '@batten/core/document/with-topology';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { reflection, rotation } from '@batten/core/math/affine';
import { middleOfFaces } from '@batten/core/shell/name-faces';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { headlessEditor } from '../../../support/headless-editor';
import { box, rod, volumeOf } from '../../../support/solids';
import { Model } from '../../../support/steps';

const { PI } = Math;
const block = (height) => box([0, 0, 0], [20, 20, height]);
const hole = (radius, height = 10) => PI * radius ** 2 * height;
/** What a fillet takes from an edge of the block's top. */
const corner = (radius, length = 20) => length * radius ** 2 * (1 - PI / 4);

function open(document) {
  const { editor } = headlessEditor();
  const { store, rebuilder } = editor;
  const run = vi.spyOn(rebuilder, 'run');
  store.load(document);
  onTestFinished(() => void validateDocument(store.committed()));
  const edit = (recipe) => (
    store.commit('Edit', (draft) => void recipe(draft, store.committed())),
    rebuilder.whenIdle()
  );
  const finished = () => finishedObjects(store.committed());
  return {
    store,
    edit,
    finished,
    get: (id) => store.committed().objects[id],
    replace: (id, shape) => edit((draft) => replaceGeometry(draft, id, completeGeometry(shape))),
    change: (id, change) => edit((draft, now) => changeCall(draft, now, id, change)),
    remove: (id) => edit((draft, now) => removeStep(draft, now, id)),
    move: (id, map) =>
      edit((draft, now) => transformWithInputs(now, [id], map).forEach((each) => (draft.objects[each.id] = each))),
    count: () => Object.keys(store.committed().objects).length,
    errors: () => resultsIn(store.committed(), 'failed').map(({ construction }) => construction.error.message),
    /** The steps that were run since this was last asked. */
    ran: () => run.mock.calls.splice(0).map(([{ call }]) => call.tool),
    expectVolumes: (...volumes) =>
      expect(finished().map((each) => volumeOf(each))).toEqual(volumes.map((volume) => expect.closeTo(volume, 5))),
  };
}

describe('a block that is drilled and then filleted', () => {
  const whole = 4000 - hole(3) - corner(2);
  let document, id, cut, body, drill;
  beforeAll(async () => {
    const model = new Model();
    id = model.add(completeGeometry(block(10)), { name: 'Block' });
    [drill] = await model.apply('cylinder', [], { origin: [10, 10, -5], radius: 3, height: 40 });
    await model.apply('difference', [id, drill]);
    await model.applyAt('fillet', [id], { radius: 2 }, [5, 0, 10]);
    [cut] = model.step(id).inputs;
    [body] = model.step(cut).inputs;
    document = model.document;
  }, 60_000);

  it('is one finished object, with the id and name of the block, that keeps what it used up', () => {
    const { finished, get, expectVolumes } = open(document);
    expect(finished()).toMatchObject([{ id, name: 'Block' }]);
    expect([cut, body, drill].map((each) => get(each).consumed)).toEqual([true, true, true]);
    expectVolumes(whole);
  });

  it('runs only the steps after a change, and none for undo and redo', async () => {
    const { store, change, replace, ran, expectVolumes } = open(document);
    await change(id, { options: { radius: 1 } });
    expect(ran()).toEqual(['fillet']);
    await replace(body, block(15));
    expect(ran()).toEqual(['difference', 'fillet']);
    for (const [direction, volume] of [
      ['undo', 4000 - hole(3) - corner(1)],
      ['undo', whole],
      ['redo', 4000 - hole(3) - corner(1)],
      ['redo', 6000 - hole(3, 15) - corner(1)],
    ]) {
      store[direction]();
      expect(resultsIn(store.committed(), 'stale')).toEqual([]);
      expectVolumes(volume);
    }
    expect(ran()).toEqual([]);
  });

  it.each(['step', 'cutter'])('goes without its hole while the %s is off', async (which) => {
    const { change, ran, expectVolumes } = open(document);
    await change(which === 'step' ? cut : drill, { off: true });
    expect(ran()).toEqual(['fillet']);
    expectVolumes(4000 - corner(2));
    await change(which === 'step' ? cut : drill, { off: false });
    expectVolumes(whole);
  });

  it('keeps its last shape while the drill is clear of it, and comes back', async () => {
    const { get, change, errors, expectVolumes } = open(document);
    const { options } = get(drill).construction;
    await change(drill, { options: { ...options, origin: [50, 10, -5] } });
    expect(errors()).toEqual([expect.stringMatching(/“Block” and “Cylinder” do not overlap/)]);
    expect(get(cut).construction.error.places).toEqual([[50, 10, 15].map((x) => expect.closeTo(x, 6))]);
    expectVolumes(whole);
    await change(drill, { options: { ...options, radius: 2 } });
    expect([errors(), get(cut).construction.error]).toEqual([[], undefined]);
    expectVolumes(4000 - hole(2) - corner(2));
  });

  it('fails where the fillet no longer fits, and comes back', async () => {
    const { replace, errors, expectVolumes } = open(document);
    await replace(body, block(1));
    expect(errors()).toEqual([expect.stringContaining('does not fit')]);
    expectVolumes(whole);
    await replace(body, block(5));
    expectVolumes(2000 - hole(3, 5) - corner(2));
  });

  it('gives the drill back when the difference is removed, and keeps the fillet', async () => {
    const { remove, get, count, expectVolumes } = open(document);
    await remove(cut);
    expect([count(), get(get(id).construction.inputs[0]).consumed]).toEqual([3, true]);
    expectVolumes(4000 - corner(2), hole(3, 40));
    await remove(id);
    expect([count(), get(id).construction]).toEqual([2, undefined]);
    expectVolumes(4000, hole(3, 40));
  });

  it('loses what came before a step that is baked, and no more', async () => {
    const { store, edit, change, count, ran, expectVolumes } = open(document);
    await edit((draft) => bakeResult(draft, cut));
    expect([count(), ran()]).toEqual([2, []]);
    await change(id, { options: { radius: 1 } });
    expectVolumes(4000 - hole(3) - corner(1));
    await edit((draft) => bakeResult(draft, id));
    expect(count()).toBe(1);
    store.jumpTo(0);
    expect(store.committed().objects).toEqual(document.objects);
  });

  it('turns with all its inputs and picks, without rebuilding', async () => {
    const { get, move, change, ran, expectVolumes } = open(document);
    await move(id, rotation([0, 0, 0], [1, 0, 0], PI));
    expect(ran()).toEqual([]);
    await change(drill, { options: { ...get(drill).construction.options, radius: 2 } });
    expectVolumes(4000 - hole(2) - corner(2));
    const rounded = get(id).faces.filter((face) => face.id.startsWith('fillet'));
    expect(middleOfFaces(rounded)).toEqual([10, -1, -9].map((x) => expect.closeTo(x, 6)));
  });

  it('stays mirrored when it is rebuilt', async () => {
    const { get, move, change, expectVolumes } = open(document);
    await move(id, reflection([0, 0, 0], [0, 1, 0]));
    await change(id, { options: { radius: 1 } });
    expectVolumes(4000 - hole(3) - corner(1));
    expect(middleOfFaces(get(id).faces)[1]).toBeCloseTo(-10, 6);
  });

  it('is copied as a chain of its own, and deleted as one', async () => {
    const { edit, get, finished, replace, count, ran, expectVolumes } = open(document);
    await edit((draft, now) => insertDocument(draft, extractObjects(now, [id])));
    expect([count(), ran()]).toEqual([8, []]);
    const [, copy] = finished();
    await replace(get(copy.construction.inputs[0]).construction.inputs[0], block(20));
    expectVolumes(whole, 8000 - hole(3, 20) - corner(2));
    await edit((draft) => delete draft.objects[copy.id]);
    expect(count()).toBe(4);
  });
});

describe('parts that come and go', () => {
  const notch = (x, bottom) => box([x, -5, bottom], [2, 30, 20]);
  let document, id, cut, cutter;
  beforeAll(async () => {
    const model = new Model();
    [id, cutter] = [block(10), notch(4, 5)].map((shape) => model.add(completeGeometry(shape), { name: 'Block' }));
    await model.apply('difference', [id, cutter]);
    await model.applyAt('fillet', [id], { radius: 2 }, [20, 10, 10]);
    [cut] = model.step(id).inputs;
    document = model.document;
  }, 60_000);

  it('carries the chain on in one part, and through their merging again', async () => {
    const { replace, errors, expectVolumes } = open(document);
    await replace(cutter, notch(4, -5));
    expectVolumes(2800 - corner(2), 800);
    await replace(cutter, notch(14, -5));
    expectVolumes(800 - corner(2), 2800);
    await replace(cutter, notch(14, 5));
    expect(errors()).toEqual([]);
    expectVolumes(3800 - corner(2));
  });

  it('leaves a deleted part deleted, and hides the others while the step is off', async () => {
    const { edit, replace, change, finished, expectVolumes } = open(document);
    await replace(cutter, notch(4, -5));
    await change(cut, { off: true });
    expectVolumes(4000 - corner(2));
    await change(cut, { off: false });
    expectVolumes(2800 - corner(2), 800);
    await edit((draft) => delete draft.objects[finished()[1].id]);
    await replace(cutter, notch(5, -5));
    expectVolumes(2600 - corner(2));
  });

  it('fails what is made from a part that is gone, until it is back', async () => {
    const { replace, errors, expectVolumes } = open(document);
    await replace(cutter, notch(4, -5));
    await replace(cutter, box([4, -5, -5], [30, 30, 20]));
    expect(errors()).toEqual(['The step no longer gives this part.']);
    await replace(cutter, notch(6, -5));
    expect(errors()).toEqual([]);
    expectVolumes(2400 - corner(2), 1200);
  });
});

describe('removing a step whose inputs serve others too', () => {
  it('brings back a body that a section is made from', async () => {
    const model = new Model();
    const [id, drill] = [block(10), rod([10, 10, -5], 3, 40)].map((shape) => model.add(completeGeometry(shape)));
    const [curve] = await model.apply('section', [id], { origin: [0, 0, 5] });
    await model.apply('difference', [id, drill]);
    const { remove, get, finished, ran } = open(model.document);
    await remove(id);
    expect(finished().map((each) => each.id)).toEqual([id, drill, curve]);
    expect([volumeOf(get(id)), get(curve).construction.inputs, ran()]).toEqual([expect.closeTo(4000, 6), [id], []]);
  });

  it('keeps a cutter used up while another body is cut by it', async () => {
    const model = new Model();
    const shapes = [block(10), box([0, 0, 20], [20, 20, 10]), rod([10, 10, -5], 3, 40)];
    const [lower, upper, drill] = shapes.map((shape) => model.add(completeGeometry(shape)));
    for (const id of [lower, upper]) await model.apply('difference', [id, drill]);
    const { remove, expectVolumes } = open(model.document);
    await remove(lower);
    expectVolumes(4000, 4000 - hole(3));
  });
});

it('opens with nothing to rebuild, though an input was given without its topology', async () => {
  const model = new Model();
  await model.apply('mirror', [model.add(block(10))]);
  expect(resultsIn(readProject(writeProject(model.document)), 'stale')).toEqual([]);
});
