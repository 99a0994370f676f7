import { measureFaces } from '@batten/core/shell/measure';
import { expect, test } from 'vitest';
import { editSeams } from '../../../../renderer/commands/steps/edit-seams';
import { circle, path, rectangle } from '../../../support/sections';
import { splineEditor } from '../../../support/spline-editor';

const volumeOf = (app) => measureFaces(app.newest().faces).volume;

async function drag(app, from, to) {
  await app.press(from);
  await app.move(to);
  app.editor.tools.send((step) => step.onRelease?.(app.pointerAt(to)));
}

test('a seam is dragged to another corner while the loft is made, and back on the live step', async () => {
  const app = splineEditor();
  await app.select(rectangle(20, 20), rectangle(20, 20, 30));
  await app.use('surface.loft', { cap: true });
  await drag(app, [10, 10, 30], [-9, 10, 30]);
  await app.type('');
  expect(volumeOf(app)).toBeCloseTo(8000, 6);

  void app.editor.tools.start(editSeams);
  await app.settle();
  await drag(app, [-10, 10, 30], [10, 9, 30]);
  await app.type('');
  expect(volumeOf(app)).toBeCloseTo(12000, 6);
  expect(app.editor.marks.layers().flatMap((layer) => layer.marks())).toEqual([]);
  app.editor.store.undo();
  await app.settle();
  expect(volumeOf(app)).toBeCloseTo(8000, 6);
});

test('a click on an arrow flips its section', async () => {
  const app = splineEditor();
  await app.select(path(0, 0, 0, 40, 0, 0), path(10, -20, 30, 30, 20, 30));
  await app.run('surface.ruled');
  const shafts = app.editor.marks.layers().flatMap((layer) => layer.marks().filter(({ type }) => type === 'segments'));
  await app.press(shafts[1].points[1]);
  await app.type('');
  expect(app.newest().construction.options.flip).toBe('2');
  expect(app.newest().faces[0].surface.points.slice(6, 9)).toEqual([30, 20, 30]);
});

test('a loft of one section asks for its tip', async () => {
  const app = splineEditor();
  await app.select(circle(10));
  await app.use('surface.loft', { cap: true }, '');
  expect(app.editor.tools.step()?.prompt).toMatch(/^End point/);
  await app.type('0,0,30', '');
  expect(volumeOf(app)).toBeCloseTo(1000 * Math.PI, 6);
});
