import { finishedObjects } from '@batten/core/document/construction/extract';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { measureFaces } from '@batten/core/shell/measure';
import { curveLength } from '@batten/core/spline/curve/length';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { cylinderSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';
import continuity from '../../../../renderer/commands/shell/continuity.feature';
import { edgeItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
import { splineEditor } from '../../../support/spline-editor';
import { nurbsObject } from '../../../support/trimming';

test('a line is extended and piped', async () => {
  const app = splineEditor();
  await app.select(lineCurve([0, 0, 0], [10, 0, 0]));
  await app.use('curve.extend', {}, '3', '');
  expect(app.curves().map((curve) => curveLength(curve))).toEqual([expect.closeTo(16, 9)]);
  await app.use('surface.pipe', {}, '1', '');
  expect(measureFaces(shellFaces(app.newest())).volume).toBeCloseTo(16 * Math.PI, 6);
});

test('a tube is lengthened and domed, and the dome says how tangent it is', async () => {
  const app = headlessEditor([continuity]);
  const { selection, store, notices } = app.editor;
  const id = await app.add(nurbsObject(cylinderSurface(WORLD_XY, 5, 10)));
  const faces = () => finishedObjects(store.committed()).flatMap((object) => shellFaces(object));
  selection.set([edgeItem(id, [0, 0])]);
  await app.run('surface.extend');
  await app.type('4', '');
  expect(measureFaces(faces()).area).toBeCloseTo(140 * Math.PI, 6);
  selection.set([edgeItem(id, [0, 2])]);
  await app.run('surface.fillHole');
  await app.type('');
  expect(faces()).toHaveLength(2);
  expect(notices.all().at(-1)?.text).toMatch(/deviation 0\.000\d+ mm, tangent within 0\.0\d+°/);
});
