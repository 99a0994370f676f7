import { shellFaces } from '@batten/core/document/shell-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { measureFaces } from '@batten/core/shell/measure';
import { rectangleCurve } from '@batten/core/spline/construct/shapes';
import { curveLength } from '@batten/core/spline/curve/length';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { planeSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';
import derive from '../../../../renderer/commands/curve/derive.feature';
import construct from '../../../../renderer/commands/surface/construct.feature';
import trim from '../../../../renderer/commands/trim/trim.feature';
import { edgeItem } from '../../../../renderer/editor/selection/items';
import { selectAt } from '../../../../renderer/viewport/input/selecting';
import { unitCube } from '../../../support/cages';
import { headlessEditor } from '../../../support/headless-editor';
import { curveObject } from '../../../support/scenes';
import { nurbsObject } from '../../../support/trimming';

async function withPlate() {
  const app = headlessEditor([construct, derive, trim]);
  const plate = await app.add(nurbsObject(planeSurface(WORLD_XY, [0, 20], [0, 20])));
  return {
    ...app,
    plate,
    last: () => Object.values(app.editor.store.committed().objects).at(-1),
    async click(point) {
      selectAt(app.editor, app.pointerAt(point));
      await app.settle();
    },
  };
}

test('a curve and an edge are clicked at one prompt, and keep their order', async () => {
  const { add, run, click, type, plate, last } = await withPlate();
  const line = await add(curveObject(lineCurve([35, 0, 0], [35, 20, 0])));
  await run('surface.ruled');
  await click([20, 10, 0]);
  await click([35, 10, 0]);
  await type('');
  expect(last().construction).toMatchObject({ inputs: [plate, line], references: [{ input: 0, kind: 'edge' }] });
  expect(measureFaces(shellFaces(last())).area).toBeCloseTo(300, 8);
});

test('edges that close up are one section, and those selected beforehand count', async () => {
  const { editor, add, run, click, type, plate, last } = await withPlate();
  await add(curveObject(rectangleCurve({ ...WORLD_XY, origin: [0, 0, 15] }, [0, 20], [0, 20])));
  editor.selection.set([0, 1, 2, 3].map((edge) => edgeItem(plate, [0, edge])));
  await run('surface.loft');
  await click([10, 0, 15]);
  await type('', '');
  expect(last().construction.inputs).toHaveLength(2);
  expect(measureFaces(shellFaces(last())).area).toBeCloseTo(1200, 6);
});

test('the border of a cage is extruded once, however many of its edges are selected', async () => {
  const { editor, add, run, type, last } = await withPlate();
  const points = [0, 1, 2].flatMap((x) => [10 * x, 0, 9, 10 * x, 10, 9]);
  const cage = await add({
    ...unitCube({ points, faceSizes: [4, 4], corners: [0, 2, 3, 1, 2, 4, 5, 3], boundary: 'edgesAndCorners' }),
    kind: 'cage',
    level: 2,
    display: 'limit',
  });
  editor.selection.set([edgeItem(cage, [0, 2]), edgeItem(cage, [2, 4])]);
  await run('surface.extrude');
  await type('3');
  expect(last().construction.inputs).toEqual([cage]);
  expect(measureFaces(shellFaces(last())).area).toBeCloseTo(60, 6);
});

test('a blend may start on an edge', async () => {
  const { add, run, press, type, last } = await withPlate();
  await add(curveObject(lineCurve([30, 0, 0], [50, 0, 0])));
  await run('curve.blend');
  await press([15, 0, 0]);
  await press([33, 0, 0]);
  await type('');
  expect(curveLength(last().curve)).toBeCloseTo(10, 8);
});

test('Project Curves draws on the only surface', async () => {
  const { editor, add, run, type, last } = await withPlate();
  editor.selection.setObjects([await add(curveObject(lineCurve([5, 5, 9], [50, 5, 9])))]);
  await run('curve.project');
  await type('');
  expect(curveLength(last().curve)).toBeCloseTo(15, 6);
});
