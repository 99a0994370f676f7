import { boxOfPoints } from '@batten/core/math/box';
import { pointAt } from '@batten/core/math/vec3';
import { expect, test } from 'vitest';
import transform from '../../../../renderer/commands/transform/transform.feature';
import { faceItem, pointItem } from '../../../../renderer/editor/selection/items';
import { selectionFrame } from '../../../../renderer/editor/transform/selection-frame';
import { dragHandle } from '../../../../renderer/viewport/gizmo/drag-handle';
import { selectAt } from '../../../../renderer/viewport/input/selecting';
import { headlessEditor } from '../../../support/headless-editor';
import { cubeMesh, gridMesh, indexOfPoint } from '../../../support/scenes';
import { expectNear } from '../../../support/splines';

async function editing(geometry, ...places) {
  const app = headlessEditor([transform]);
  const { editor } = app;
  const id = await app.add(geometry);
  if (places.length > 0) editor.selection.set(places.map((place) => pointItem(id, indexOfPoint(geometry, place))));
  else editor.selection.setObjects([id]);
  return {
    ...app,
    id,
    grip: (handle, at) => dragHandle(editor, handle, selectionFrame(editor), app.pointerAt(at)),
    async release() {
      editor.tools.send((step) => step.onRelease(editor.tools.pointer));
      await app.settle();
    },
    /** Where the point that began at this place is now. */
    now: (place) => pointAt(editor.store.document().objects[id].points, indexOfPoint(geometry, place)),
    steps: () =>
      editor.store
        .steps()
        .slice(1)
        .map(({ name }) => name),
  };
}

test('a drag shows live, and is one step that undo takes back', async () => {
  const { editor, grip, move, release, now, steps } = await editing(gridMesh(), [0, 0, 0]);
  grip({ type: 'move', axis: 2 }, [0, 0, 10]);
  for (const z of [15, 25, 40]) await move([0, 0, z]);
  expectNear(now([0, 0, 0]), [0, 0, 30], 1e-9);
  expect(editor.displays.get('3').box.max[2]).toBeCloseTo(30, 4);
  await release();
  expect(steps()).toEqual(['Move']);
  editor.store.undo();
  expect(now([0, 0, 0])).toEqual([0, 0, 0]);
});

test('Escape during a drag leaves no trace', async () => {
  for (const places of [[[0, 0, 0]], []]) {
    const { editor, grip, move, settle, steps } = await editing(gridMesh(), ...places);
    const [document, selection, layers] = [editor.store.document(), editor.selection.state(), editor.marks.layers()];
    grip({ type: 'move', axis: 2 }, [0, 0, 10]);
    await move([0, 0, 40]);
    editor.tools.cancel();
    await settle();
    expect([editor.store.document(), editor.selection.state(), editor.marks.layers()]).toEqual([
      document,
      selection,
      layers,
    ]);
    expect([steps(), editor.notices.all(), editor.workspace.carried().size]).toEqual([[], [], 0]);
    expect(editor.displays.get('3').box.max[2]).toBe(0);
  }
});

test.each([
  [{ type: 'move', axis: 0 }, '1,5 cm', [55, 0, 40]],
  [{ type: 'slide', axis: 2 }, '@3,4', [43, 4, 40]],
  [{ type: 'rotate', axis: 2 }, '90', [40, 40, 40]],
  [{ type: 'scale', axis: 2 }, '2', [40, 0, 60]],
  [{ type: 'grow' }, '1/2', [30, 10, 30]],
])('%j with %s typed mid-drag', async (handle, text, corner) => {
  const { editor, grip, move, type, now } = await editing(cubeMesh());
  grip(handle, [30, 30, 30]);
  await move([50, 30, 45]);
  await type(text);
  expectNear(now([40, 0, 40]), corner, 1e-9);
  expect(editor.workspace.carried().size).toBe(0);
});

test('0/0, a scale of zero and scaling a lone point are refused', async () => {
  const cube = await editing(cubeMesh());
  cube.grip({ type: 'scale', axis: 0 }, [30, 20, 20]);
  await cube.type('0/0', '0');
  const point = await editing(cubeMesh(), [0, 0, 0]);
  await point.run('transform.scale');
  const messages = [cube, point].flatMap(({ editor }) => editor.notices.all().map(({ text }) => text));
  expect(messages).toEqual(
    ['not a finite number', 'would flatten', 'no size'].map((cause) => expect.stringContaining(cause)),
  );
  expect([cube.steps(), point.steps()]).toEqual([[], []]);
});

test('the gizmo turns about a moved pivot', async () => {
  const { run, type, grip, now } = await editing(cubeMesh());
  await run('transform.pivot');
  await type('0,0,0');
  grip({ type: 'rotate', axis: 2 }, [10, 10, 0]);
  await type('90');
  expect(now([40, 0, 40])).toEqual([0, 40, 40]);
});

test('local axes turn with the object, and normal axes follow the face', async () => {
  const { editor, id, run, type } = await editing(gridMesh(1));
  await run('transform.rotate');
  await type('0,0', '30');
  await run('transform.localAxes');
  expectNear(selectionFrame(editor).xAxis, [Math.sqrt(3) / 2, 0.5, 0]);
  const cube = await editing(cubeMesh());
  await cube.run('transform.normalAxes');
  for (let face = 0; face < 6; face++) {
    cube.editor.selection.set([faceItem(id, face)]);
    const { origin, normal } = selectionFrame(cube.editor);
    expectNear(
      normal,
      origin.map((value) => (value - 20) / 20),
    );
  }
});

test('soft selection falls off as a cosine', async () => {
  const { editor, grip, type, now } = await editing(gridMesh(6), [0, 0, 0]);
  editor.workspace.softRadius.set(30);
  grip({ type: 'move', axis: 2 }, [0, 0, 10]);
  await type('8');
  expect([0, 10, 20, 30].map((x) => now([x, 0, 0])[2])).toEqual([8, 6, 2, 0].map((z) => expect.closeTo(z)));
});

test('symmetry mirrors a move, and holds points of the mirror plane on it', async () => {
  const { run, type, now } = await editing(gridMesh(), [10, 10, 0], [0, 10, 0], [-10, 10, 0]);
  await run('transform.symmetry');
  await run('transform.move');
  await type('0,0,0', '@3,4,5');
  expect(
    [
      [10, 10, 0],
      [-10, 10, 0],
      [0, 10, 0],
    ].map(now),
  ).toEqual([
    [13, 14, 5],
    [-13, 14, 5],
    [0, 14, 5],
  ]);
});

test('Scale takes two points, and can keep to one direction', async () => {
  const { editor, id, run, type } = await editing(cubeMesh());
  await run('transform.scale');
  editor.tools.setOption('axes', 'line');
  await type('0,0,0', '0,40,0', '0,100,0');
  expectNear(boxOfPoints(editor.store.document().objects[id].points).max, [40, 100, 40]);
});

test('Stand Up turns Y into Z', async () => {
  const { run, now } = await editing(cubeMesh());
  await run('transform.standUp');
  expect(now([0, 40, 0])).toEqual([0, 0, 40]);
});

test('with symmetry a pick takes its mirror image, and the gizmo stays on the side picked', async () => {
  const { editor, run, pointerAt, grip, type, now } = await editing(gridMesh());
  await run('transform.symmetry');
  editor.selection.setMode('face');
  selectAt(editor, pointerAt([-15, 5, 0]));
  expect(editor.selection.faces()).toHaveLength(2);
  expect(selectionFrame(editor).origin).toEqual([-15, 5, 0]);
  grip({ type: 'grow' }, [0, 0, 0]);
  await type('1.2');
  expectNear(now([20, 10, 0]), [21, 11, 0]);
});
