import { addObject } from '@batten/core/document/create';
import { pointAt } from '@batten/core/math/vec3';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { expect, test } from 'vitest';
import { frameAll } from '../../../../renderer/commands/view/framing';
import { newellTeapot } from '../../../../scripts/samples/teapot.sample';
import select from '../../../../renderer/commands/select/select.feature';
import { edgeItem, faceItem, pointItem } from '../../../../renderer/editor/selection/items';
import { STANDARD_VIEWS } from '../../../../renderer/viewport/camera/camera';
import { boxBetween, itemAt, selectAt, selectInBox } from '../../../../renderer/viewport/input/selecting';
import { headlessEditor } from '../../../support/headless-editor';
import { cubeMesh, curveObject, gridMesh, indexOfPoint } from '../../../support/scenes';
import { expectNear } from '../../../support/splines';

function fromAbove() {
  const app = headlessEditor([select]);
  const view = app.editor.views.active();
  view.setCamera({ ...view.camera(), ...STANDARD_VIEWS.Top, perspective: false });
  const box = (from, to, keys) =>
    selectInBox(app.editor, boxBetween(app.pointerAt(from), app.pointerAt(to)), app.pointerAt(to, keys));
  return { ...app, box, selected: () => app.editor.selection.items() };
}

test('a click takes the nearest object; Shift adds and Ctrl subtracts', async () => {
  const { editor, add, pointerAt, selected } = fromAbove();
  const [low, high] = [await add(cubeMesh()), await add(cubeMesh([20, 0, 50]))];
  selectAt(editor, pointerAt([30, 20, 0]));
  expect(selected()).toEqual([{ type: 'object', id: high }]);
  selectAt(editor, pointerAt([10, 20, 0], { shift: true }));
  expect(selected().map(({ id }) => id)).toEqual([high, low]);
  selectAt(editor, pointerAt([30, 20, 0], { ctrl: true }));
  expect(selected().map(({ id }) => id)).toEqual([low]);
  selectAt(editor, pointerAt([-50, -50, 0]));
  expect(selected()).toEqual([]);
});

test('a hit lies on the surface, also far from the origin', async () => {
  const { editor, add, pointerAt } = headlessEditor();
  await add(cubeMesh([1e6, 1e6, 0]));
  frameAll(editor);
  const hit = editor.picker.surface(pointerAt([1e6 + 10, 1e6 + 30, 40]));
  expectNear(hit.position, [1e6 + 10, 1e6 + 30, 40], 1e-5);
  expectNear(hit.normal, [0, 0, 1], 1e-6);
});

test('a curve is picked from a few pixels away, and a locked or hidden object not at all', async () => {
  const { editor, add, pointerAt, settle } = fromAbove();
  const id = await add(curveObject(lineCurve([-50, 0, 0], [50, 0, 0])));
  expect(itemAt(editor, pointerAt([10, 2, 0]))?.id).toBe(id);
  expect(itemAt(editor, pointerAt([10, 4, 0]))).toBeUndefined();
  for (const flag of ['locked', 'hidden']) {
    editor.store.commit(flag, (draft) => (draft.objects[id][flag] = true));
    await settle();
    expect(itemAt(editor, pointerAt([10, 0, 0]))).toBeUndefined();
    editor.store.undo();
  }
});

test('a window takes what is inside, and a crossing what it touches', async () => {
  const { editor, add, box, selected } = fromAbove();
  await add(gridMesh());
  box([-11, 11, 0], [15, -11, 0]);
  expect(selected()).toHaveLength(0);
  box([4, 4, 0], [2, 2, 0]);
  expect(selected()).toHaveLength(1);
  editor.selection.setMode('face');
  box([-11, 11, 0], [15, -11, 0]);
  expect(selected()).toHaveLength(4);
  box([15, -11, 0], [-11, 11, 0]);
  expect(selected()).toHaveLength(16);
  editor.selection.setMode('edge');
  box([-11, 11, 0], [15, -11, 0]);
  expect(selected()).toHaveLength(12);
});

test('hidden points are taken only in X-ray', async () => {
  const { editor, add, pointerAt } = headlessEditor();
  const cube = cubeMesh();
  const id = await add(cube);
  editor.selection.setMode('point');
  expect(itemAt(editor, pointerAt([40, 0, 40]))).toEqual(pointItem(id, indexOfPoint(cube, [40, 0, 40])));
  expect(itemAt(editor, pointerAt([0, 40, 0]))).toBeUndefined();
  editor.preferences.set('displayMode', 'xray');
  expect(itemAt(editor, pointerAt([0, 40, 0]))).toEqual(pointItem(id, indexOfPoint(cube, [0, 40, 0])));
});

test('a cage’s vertex and edge are picked where they lie on the smooth surface', async () => {
  const { editor, add, pointerAt } = headlessEditor();
  const rules = {
    scheme: 'catmull-clark',
    boundary: 'edges',
    creaseMethod: 'uniform',
    creases: [],
    sharpVertices: [],
    holes: [],
  };
  const cage = { ...cubeMesh([-60, -60, -60], 120), ...rules, kind: 'cage', level: 3, display: 'limit' };
  const id = await add(cage);
  const [corner, below] = [indexOfPoint(cage, [60, -60, 60]), indexOfPoint(cage, [60, -60, -60])];
  editor.selection.setMode('point');
  // A cube's corner has its limit halfway to the centre.
  expect(itemAt(editor, pointerAt([30, -30, 30]))).toEqual(pointItem(id, corner));
  editor.selection.setMode('edge');
  expect(itemAt(editor, pointerAt([36.6, -36.6, 0]))).toEqual(edgeItem(id, [corner, below].sort()));
});

test('grow, shrink, invert, loop and ring on a grid', async () => {
  const { editor, add, run, selected } = fromAbove();
  const grid = gridMesh(6);
  const id = await add(grid);
  const counts = async (item, ...commands) => {
    editor.selection.set([item]);
    const sizes = [];
    for (const command of commands) sizes.push(await run(`select.${command}`).then(() => selected().length));
    return sizes;
  };
  const centre = indexOfPoint(grid, [0, 0, 0]);
  const edge = edgeItem(
    id,
    [centre, indexOfPoint(grid, [10, 0, 0])].sort((a, b) => a - b),
  );
  expect(await counts(pointItem(id, centre), 'grow', 'grow', 'shrink', 'invert')).toEqual([5, 13, 5, 44]);
  expect(await counts(faceItem(id, 14), 'grow')).toEqual([9]);
  expect(await counts(edge, 'loop')).toEqual([6]);
  expect(await counts(edge, 'ring')).toEqual([7]);
});

test('a row of the teapot’s net runs right round its body', async () => {
  const { editor, run, selected } = fromAbove();
  const teapot = newellTeapot();
  editor.store.commit('Add', (draft) => addObject(draft, { kind: 'bezierSet', ...teapot }, { name: 'Teapot' }));
  editor.selection.set([pointItem('3', teapot.patches[4].indices[5])]);
  await run('select.loop');
  expect(selected()).toHaveLength(12);
  expect(new Set(selected().map(({ point }) => pointAt(teapot.points, point)[2])).size).toBe(1);
});

test('undoing an object takes it out of the selection', async () => {
  const { editor, add, selected } = fromAbove();
  editor.selection.set([faceItem(await add(cubeMesh()), 0)]);
  editor.store.undo();
  expect([selected(), editor.selection.focus()]).toEqual([[], []]);
});
