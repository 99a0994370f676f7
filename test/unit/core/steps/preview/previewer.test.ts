import { newCall, requestFor } from '@batten/core/document/construction/call';
import { changeCall } from '@batten/core/document/construction/edits';
import { transformWithInputs } from '@batten/core/document/construction/transform';
import { replaceGeometry } from '@batten/core/document/create';
import { translation } from '@batten/core/math/affine';
import { boxOfPoints } from '@batten/core/math/box';
import { rebuild } from '@batten/core/steps/evaluate';
import { meshOf } from '@batten/core/steps/preview/preview-call';
import { signedVolume } from '@batten/core/steps/preview/preview-mesh';
import { Previewer } from '@batten/core/steps/preview/previewer';
import { addReferences } from '@batten/core/steps/references/picks';
import { describe, expect, it } from 'vitest';
import { box, tube } from '../../../../support/solids';
import { Model } from '../../../../support/steps';

function setUp() {
  const model = new Model();
  const previewer = new Previewer();
  const sourceOf = (id) => (model.step(id) ? sourceOf(model.step(id).inputs[0]) : id);
  const frame = (held?) => previewer.frame(model.document, held);
  return {
    model,
    frame,
    block: model.add(box([0, 0, 0], [10, 10, 10])),
    applyAt: async (name, inputs, options, point) =>
      model.apply(
        name,
        inputs,
        options,
        await addReferences(requestFor(model.document, newCall(name, inputs, options)), [{ point }]),
      ),
    /** Replaces what the result is first made from, without rebuilding. */
    reshape: (id, geometry) => model.edit((draft) => replaceGeometry(draft, sourceOf(id), geometry)),
    /** The volume and the box of each provisional shape. */
    async shapes() {
      const measure = (mesh) => {
        const { min, max } = boxOfPoints(mesh.positions);
        return [Math.round(signedVolume(mesh)), ...[min, max].map((corner) => corner.map((x) => Math.round(x) + 0))];
      };
      return Object.fromEntries((await frame()).map(({ id, shape }) => [id, shape && measure(meshOf(shape))]));
    },
  };
}

describe('Previewer', () => {
  it('follows a chain, keeps each half of a split with its object, and applies a placement', async () => {
    const { model, block, reshape, shapes } = setUp();
    await model.apply('hollow', [block], { thickness: 1 });
    const [bottom, top] = await model.apply('splitByPlane', [block], { origin: [0, 0, 4] });
    await model.apply('fillet', [bottom], { radius: 0.2 });
    const [lifted] = transformWithInputs(model.document, [top], translation([0, 0, 100]));
    model.edit((draft) => void (draft.objects[top] = lifted));
    expect(await shapes()).toEqual({});

    reshape(bottom, box([50, 0, -20], [10, 10, 27]));
    expect(await shapes()).toEqual({
      [bottom]: [2400 - 64 * 23, [50, 0, -20], [60, 10, 4]],
      [top]: [300 - 64 * 2, [50, 0, 104], [60, 10, 107]],
    });
  });

  it('tells the pieces of a difference apart, also once one has been deleted', async () => {
    const { model, block, reshape, shapes } = setUp();
    const pieces = await model.apply('difference', [block, model.add(box([3, -50, -1], [1, 100, 20]))]);
    const [left, right] = pieces.toSorted((a, b) => model.bounds(a).min[0] - model.bounds(b).min[0]);
    reshape(left, box([-5, 20, 0], [13, 10, 10]));
    const expected = { [left]: [800, [-5, 20, 0], [3, 30, 10]], [right]: [400, [4, 20, 0], [8, 30, 10]] };
    expect(await shapes()).toEqual(expected);
    model.edit((draft) => void delete draft.objects[left]);
    expect(await shapes()).toEqual({ [right]: expected[right] });
  });

  it('opens a hollow at a face that an earlier cut has made', async () => {
    const { model, block, reshape, shapes, applyAt } = setUp();
    await model.apply('difference', [block, model.add(box([-50, -50, 8], [100, 100, 20]))]);
    await applyAt('hollow', [block], { thickness: 1 }, [5, 5, 8]);
    reshape(block, box([0, 0, 0], [6, 10, 12]));
    expect(await shapes()).toEqual({ [block]: [480 - 4 * 8 * 7, [0, 0, 0], [6, 10, 8]] });
  });

  it('trims away the part that was picked', async () => {
    const { model, reshape, shapes, applyAt } = setUp();
    const pipe = model.add(tube([0, 0, 0], 2, 10));
    await applyAt('trimBySurface', [pipe, model.add(box([-9, -9, 6], [18, 18, 30]))], {}, [2, 0, 9]);
    reshape(pipe, tube([0, 0, -5], 3, 20));
    expect((await shapes())[pipe].slice(1)).toEqual([
      [-3, -3, -5],
      [3, 3, 6],
    ]);
  });

  it('caps a light surface exactly, and copies a shape that is only a mesh', async () => {
    const { model, reshape, shapes } = setUp();
    const pipe = model.add(tube([0, 0, 0], 2, 10));
    await model.apply('cap', [pipe]);
    await model.apply('intersection', [pipe, model.add(box([0, 0, 1], [1, 1, 30]))]);
    const [image] = await model.apply('mirror', [pipe], { origin: [-2, 0, 0] });
    reshape(pipe, tube([0, 0, 0], 3, 21));
    expect(await shapes()).toEqual({ [pipe]: [20, [0, 0, 1], [1, 1, 21]], [image]: [20, [-5, 0, 1], [-4, 1, 21]] });
  });

  it('hands on the input of a step that is off, and gives no shape where nothing is left', async () => {
    const { model, block, reshape, shapes } = setUp();
    await model.apply('intersection', [block, model.add(box([5, 5, 5], [10, 10, 10]))]);
    reshape(block, box([0, 0, 0], [2, 2, 2]));
    expect(await shapes()).toEqual({ [block]: undefined });
    const { document } = model;
    model.edit((draft) => changeCall(draft, document, block, { off: true }));
    expect(await shapes()).toEqual({ [block]: [8, [0, 0, 0], [2, 2, 2]] });
  });

  it('starts from the stored shape of the last step that is current, and makes nothing twice', async () => {
    const { model, block, frame, shapes } = setUp();
    await model.apply('chamfer', [block], { distance: 3 });
    const chamfered = model.measure(block).volume;
    const cutter = model.add(box([4, 4, -1], [1, 1, 20]));
    await model.apply('difference', [block, cutter]);
    model.edit((draft) => replaceGeometry(draft, cutter, box([4, 4, -1], [2, 2, 20])));
    expect((await shapes())[block][0]).toBe(Math.round(chamfered - 40));
    const [{ signature }] = await frame();
    expect(await frame({ [block]: signature })).toEqual([{ id: block, signature }]);
    model.document = await rebuild(model.document);
    expect(await frame({ [block]: signature })).toEqual([]);
  });
});
