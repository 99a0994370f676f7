import { transformAll } from '@batten/core/document/construction/transform';
import { controlPoints } from '@batten/core/document/control-net';
import { curveGeometry, setCurve } from '@batten/core/document/splines/set-shape';
import { rotation } from '@batten/core/math/affine';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { expect, test } from 'vitest';
import cut from '../../../../renderer/commands/curve/cut.feature';
import knots from '../../../../renderer/commands/curve/knots.feature';
import { headlessEditor } from '../../../support/headless-editor';
import { ground } from '../../../support/run-steps';
import { Model } from '../../../support/steps';

test('a pick stays at its corner through edits of the curve, their undoing, and a half turn of the whole', async () => {
  const model = new Model();
  const profile = model.add(polylineCurve(ground(-20, 30, -20, 0, 20, 0, 20, 30)));
  const [pipe] = await model.applyAt('pipe', await model.apply('extrude', [profile]), {}, [20, 0, 5]);
  const app = headlessEditor([cut, knots]);
  const { store, selection } = app.editor;
  store.load(model.document);
  async function place() {
    await app.settle();
    const object = store.committed().objects[pipe];
    return object.construction?.error ?? boxCenter(boxOfPoints(controlPoints(object))).map((x) => Math.round(x) + 0);
  }

  store.commit('Turn', (draft) => {
    Object.assign(draft.objects, transformAll(store.committed(), rotation([0, 0, 0], [0, 1, 0], Math.PI)));
  });
  expect(await place()).toEqual([-20, 0, -5]);
  store.undo();
  for (const command of ['curve.reverse', 'curve.refine']) {
    selection.setObjects([profile]);
    await app.run(command);
    expect(await place()).toEqual([20, 0, 5]);
  }
  expect(store.position()).toBe(2);
  const dragged = polylineCurve(ground(20, 30, 26, 15, 24, 0, 0, -3, -20, 0, -20, 15, -20, 30));
  store.commit('Drag', (draft) => setCurve(draft, profile, curveGeometry(dragged).curve));
  expect(await place()).toEqual([24, 0, 5]);
  while (store.position() > 0) {
    store.undo();
    expect(await place()).toEqual([20, 0, 5]);
  }
  expect(store.committed().objects[profile]).toEqual(model.get(profile));
});
