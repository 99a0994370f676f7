import { finishedObjects } from '@batten/core/document/construction/extract';
import { controlPoints } from '@batten/core/document/control-net';
import { movePoints } from '@batten/core/document/move-points';
import { validateDocument } from '@batten/core/document/schema/validate';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { facesToBezierSet } from '@batten/core/shell/bezier-set';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { measureFaces } from '@batten/core/shell/measure';
import { findSeams } from '@batten/core/shell/seams/find-seams';
import { presentContinuity } from '@batten/core/shell/seams/present-continuity';
import { curveLength } from '@batten/core/spline/curve/length';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { boxSurfaces, cylinderSurface, planeSurface } from '@batten/core/spline/surface/primitives';
import { splitSurface } from '@batten/core/spline/surface/split';
import { createRoot } from 'solid-js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import assemble from '../../../../renderer/commands/shell/assemble.feature';
import continuity from '../../../../renderer/commands/shell/continuity.feature';
import fill from '../../../../renderer/commands/shell/fill.feature';
import seamGuard from '../../../../renderer/commands/shell/seam-guard.feature';
import seams from '../../../../renderer/commands/shell/seams.feature';
import transform from '../../../../renderer/commands/transform/transform.feature';
import trim from '../../../../renderer/commands/trim/trim.feature';
import { LoopEditor } from '../../../../renderer/commands/trim/uv/loop-editor';
import { sketchCurves } from '../../../../renderer/commands/trim/uv/sketch';
import { Cancelled } from '../../../../renderer/editor/core-client';
import { edgeItem, faceItem, pointItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
import { curveObject } from '../../../support/scenes';
import { circleAt, nurbsObject, roundLoop, whole } from '../../../support/trimming';

const { PI } = Math;
const plate = (left = -20, right = 20, z = 0) =>
  planeSurface({ ...WORLD_XY, origin: [0, 0, z] }, [left, right], [-20, 20]);

/** The objects are added and selected. Every commit must leave a document that can be saved. */
async function scene(...geometries) {
  const app = headlessEditor([assemble, continuity, fill, seamGuard, seams, transform, trim]);
  const { editor } = app;
  const ids = [];
  for (const geometry of geometries) ids.push(await app.add(geometry));
  editor.selection.setObjects(ids);
  onTestFinished(() => void validateDocument(editor.store.committed()));
  const objects = () => finishedObjects(editor.store.committed());
  return {
    ...app,
    ids,
    objects,
    measure: (index = 0) => measureFaces(shellFaces(objects()[index])),
    said: () => editor.notices.all().at(-1)?.text,
    async choose(option, value) {
      editor.tools.setOption(option, value);
      await app.settle();
    },
  };
}

describe('Trim, Split and Untrim', () => {
  test('a click removes a part, Backspace brings it back, and Untrim restores it later', async () => {
    const app = await scene(nurbsObject(plate()), curveObject(circleAt([0, 0, 30], 10)));
    const { editor } = app;
    await app.run('surface.trim');
    await app.press([15, 15, 0]);
    editor.tools.send((step) => step.onKey('Backspace'));
    await app.settle();
    await app.press([2, 2, 0]);
    await app.press([15, 15, 0]);
    expect(app.said()).toMatch(/last part/);
    await app.type('');
    expect(app.measure().area).toBeCloseTo(1600 - 100 * PI, 9);
    expect(editor.store.steps().at(-1).name).toBe('Trim');

    editor.selection.set([edgeItem(app.ids[0], [0, 4])]);
    await app.run('surface.untrim');
    await app.answer('Bake and Edit');
    expect(app.objects()[0].faces).toEqual([{ id: '1', ...whole(plate()) }]);
  });

  test('a direction that misses says so, and Escape leaves no trace', async () => {
    const { editor, run, choose } = await scene(nurbsObject(plate()), curveObject(circleAt([0, 0, 30], 10)));
    const before = editor.store.document();
    await run('surface.trim');
    await choose('along', 'x');
    expect(editor.tools.active().problem()).toMatch(/choose another direction/);
    editor.tools.cancel();
    expect(editor.store.document()).toEqual(before);
  });

  test('Split keeps a Bézier set a Bézier set', async () => {
    const tube = { kind: 'bezierSet', ...facesToBezierSet([whole(cylinderSurface(WORLD_XY, 10, 20))]) };
    const app = await scene(tube, curveObject(lineCurve([-30, 5, 0], [30, 5, 0])));
    await app.run('surface.split');
    await app.type('');
    expect(app.objects().map(({ kind }) => kind)).toEqual(['bezierSet', 'curve', 'bezierSet']);
    expect(app.measure(0).area).toBeCloseTo((800 * PI) / 3, 6);
    expect(app.measure(2).area).toBeCloseTo((400 * PI) / 3, 6);
  });
});

describe('assembling', () => {
  test('Explode, Flip and Join bring back a closed box that faces outwards', async () => {
    const app = await scene(nurbsObject(...boxSurfaces(WORLD_XY, [10, 20, 30])));
    await app.run('surface.explode');
    const ids = app.objects().map(({ id }) => id);
    expect(ids).toHaveLength(6);
    app.editor.selection.setObjects(ids.slice(0, 4));
    await app.run('surface.flip');
    expect(app.objects().filter(({ faces }) => faces[0].reversed)).toHaveLength(4);
    app.editor.selection.setObjects(ids);
    await app.run('surface.join');
    expect(app.said()).toBe('6 objects joined into 1, closed.');
    expect(app.measure().volume).toBeCloseTo(6000, 8);
  });

  test('open edges that are dragged together stay open until Join is run on their object, which Undo takes back', async () => {
    const app = await scene(nurbsObject(plate(-20, 0), plate(1, 20)));
    const { store } = app.editor;
    const countOpen = () => openEdges(joinShell(app.objects()[0])).length;
    store.commit(
      'Move',
      movePoints(
        app.objects()[0],
        new Map([
          [4, [0, -20, 0]],
          [6, [0, 20, 0]],
        ]),
      ),
    );
    expect(countOpen()).toBe(8);
    await app.run('surface.join');
    expect([countOpen(), app.objects()[0].faces.map(({ id }) => id)]).toEqual([6, ['1', '2']]);
    store.undo();
    expect(countOpen()).toBe(8);
  });

  test('Join asks for a tolerance when nothing meets, and the object stays joined', async () => {
    const app = await scene(nurbsObject(plate(-20, 0)), nurbsObject(plate(0.3, 20)));
    await app.run('surface.join');
    expect(app.editor.tools.active().problem()).toMatch(/raise the tolerance/);
    await app.type('0.5', '');
    expect(app.objects()).toMatchObject([{ faces: [{}, {}] }]);
    expect(joinShell(app.objects()[0]).edges.filter(({ uses }) => uses.length === 2)).toHaveLength(1);
  });

  test('Cap, both conversions and Extract Edges keep a can exact', async () => {
    const app = await scene(nurbsObject(cylinderSurface(WORLD_XY, 10, 20)));
    for (const [command, faces] of [
      ['surface.cap', 3],
      ['surface.toBezierSet', 6],
      ['surface.toNurbs', 3],
    ]) {
      await app.run(command);
      if (command === 'surface.toBezierSet') await app.answer('Bake and Edit');
      expect(shellFaces(app.objects()[0])).toHaveLength(faces);
      expect(app.measure().volume).toBeCloseTo(2000 * PI, 6);
    }
    app.editor.selection.set([
      edgeItem(app.ids[0], [shellFaces(app.objects()[0]).findIndex(({ loops }) => loops.length > 0), 0]),
    ]);
    await app.run('curve.extractEdges');
    expect(curveLength(app.objects()[1].curve)).toBeCloseTo(20 * PI, 9);
  });

  test('Cap joins two halves before it closes them', async () => {
    const app = await scene(
      ...splitSurface(cylinderSurface(WORLD_XY, 10, 20), 'u', 0.5).map((half) => nurbsObject(half)),
    );
    await app.run('surface.cap');
    expect(app.objects().map(({ faces }) => faces.length)).toEqual([4]);
    expect(app.measure().volume).toBeCloseTo(2000 * PI, 6);
  });

  test('Cap Chosen Openings closes only the end that is clicked', async () => {
    const app = await scene(nurbsObject(cylinderSurface(WORLD_XY, 10, 60)));
    await app.run('surface.capChosen');
    for (const height of [0, 60, 0]) await app.press([0, 0, height]);
    await app.type('');
    expect(app.objects().map(({ faces }) => faces[1].surface.points[2])).toEqual([60]);
    expect(app.measure().area).toBeCloseTo(1300 * PI, 6);
  });

  test('Flat Face makes a washer of two circles', async () => {
    const app = await scene(...[10, 4].map((radius) => curveObject(circleAt([0, 0, 0], radius))));
    await app.run('surface.flatFace');
    expect(app.measure(2).area).toBeCloseTo(84 * PI, 9);
  });
});

describe('continuity', () => {
  const steps = () => scene(nurbsObject(plate(-20, 0)), nurbsObject(plate(10, 30, 5)));
  const selectGap = ({ editor, ids }) => editor.selection.set([edgeItem(ids[1], [0, 3]), edgeItem(ids[0], [0, 1])]);

  test('Match Edge moves the first edge onto the second', async () => {
    const app = await steps();
    selectGap(app);
    await app.run('surface.match');
    await app.choose('continuity', 'G2');
    await app.type('');
    expect(controlPoints(app.objects()[1]).filter((_, i) => i % 3 === 2)).toEqual([0, 0, 0, 5, 0, 0, 0, 5]);
  });

  test('a blend joins both faces', async () => {
    const app = await steps();
    selectGap(app);
    await app.run('surface.blend');
    await app.type('');
    app.editor.selection.setObjects(app.objects().map(({ id }) => id));
    await app.run('surface.join');
    expect(app.said()).toBe('3 objects joined into 1, with 8 open edges.');
  });

  test('a seam that is held stays smooth when a point beside it moves', async () => {
    const app = await scene({ kind: 'bezierSet', ...facesToBezierSet([whole(cylinderSurface(WORLD_XY, 10, 20))]) });
    await app.run('surface.holdSeams');
    await app.type('');
    app.editor.selection.set([pointItem(app.ids[0], 1)]);
    await app.run('transform.move');
    await app.type('10,10,0', '14,11,-2');
    const [set] = app.objects();
    expect(set.points.slice(3, 6)).toEqual([14, 11, -2].map((value) => expect.closeTo(value, 12)));
    expect(findSeams(set.patches).map((seam) => presentContinuity(set, seam))).toEqual(['C1', 'C1', 'C1', 'C1']);
  });

  test('a drag that opens a seam is reported with its place, and one that does not is not', async () => {
    const app = await scene(
      nurbsObject(...boxSurfaces(WORLD_XY, [10, 10, 10])),
      nurbsObject(cylinderSurface(WORLD_XY, 10, 20)),
    );
    const { editor } = app;
    editor.selection.setObjects([app.ids[1]]);
    await app.run('surface.cap');
    editor.notices.clear();
    editor.store.commit('Move', movePoints(app.objects()[0], new Map([[0, [-3, -2, -1]]])));
    expect(() => editor.store.commit('Move', movePoints(app.objects()[1], new Map([[1, [15, 15, 0]]])))).toThrow(
      Cancelled,
    );
    await app.answer('Bake and Edit');
    await vi.waitFor(() => expect(app.said()).toMatch(/opened a seam/), { timeout: 20_000 });
    const [{ places }, ...others] = editor.notices.all();
    expect(others).toEqual([]);
    expect(places.map(([x, y, z]) => x > 0 && y > 0 && Math.abs(z) < 1e-9)).not.toContain(false);
  });
});

describe('the (u, v) panel', () => {
  async function editing(loops) {
    const app = await scene({ kind: 'nurbs', faces: [{ surface: plate(), loops }] });
    app.editor.selection.set([faceItem(app.ids[0], 0)]);
    const panel = createRoot((dispose) => (onTestFinished(dispose), new LoopEditor(app.editor)));
    return { ...app, panel, share: () => app.measure().area / 1600 };
  }

  test('drawn loops cut, also across the border and each other', async () => {
    const { panel, share } = await editing([]);
    await panel.cut({
      hole: true,
      curves: sketchCurves('circle', [
        [1, 0.5],
        [0.8, 0.5],
      ]),
    });
    expect(share()).toBeCloseTo(1 - 0.02 * PI, 10);
    await panel.cut({
      hole: false,
      curves: sketchCurves('rectangle', [
        [0.5, 0.5],
        [1.05, 1.05],
      ]),
    });
    expect(share()).toBeCloseTo(0.25 - 0.01 * PI, 10);
    await expect(
      panel.cut({
        hole: true,
        curves: sketchCurves('circle', [
          [0.5, 0.5],
          [2, 2],
        ]),
      }),
    ).rejects.toThrow(/nothing of the face/);
  });

  test('a drag previews, is one step, and keeps the selection', async () => {
    const { editor, panel, share, settle } = await editing([]);
    await panel.cut({
      hole: true,
      curves: sketchCurves('polygon', [
        [0.2, 0.2],
        [0.6, 0.2],
        [0.2, 0.6],
      ]),
    });
    panel.select(1, 1);
    for (const right of [0.1, 0.2]) panel.drag([right, 0]);
    expect(panel.selectedPoint()).toEqual([0.8, 0.2]);
    await settle();
    expect(editor.store.document()).not.toBe(editor.store.committed());
    await panel.drop();
    expect(share()).toBeCloseTo(1 - 0.12, 10);
    expect(panel.selectedPoint()).toEqual([0.8, 0.2]);
    editor.store.undo();
    expect(share()).toBeCloseTo(1 - 0.08, 10);
  });

  test('a hole dragged over the border becomes a notch, and deleting its loop untrims', async () => {
    const { panel, share } = await editing([roundLoop(0.5, 0.5, 0.25)]);
    panel.select(1);
    await panel.moveBy([0.5, 0]);
    expect([panel.loops().length, share()]).toEqual([1, expect.closeTo(1 - PI / 32, 10)]);
    panel.select(0);
    await panel.remove();
    expect(share()).toBeCloseTo(1, 12);
  });

  test('a smooth loop stays smooth at its start when that is moved', async () => {
    const { panel } = await editing([]);
    const curves = sketchCurves('smooth', [
      [0.3, 0.3],
      [0.7, 0.3],
      [0.6, 0.7],
      [0.3, 0.6],
    ]);
    await panel.cut({ hole: true, curves });
    panel.select(1, 0);
    await panel.moveBy([0.02, 0.01]);
    const [{ knots, points }] = panel.selectedLoop().curves;
    expect(knots).toEqual(curves[0].knots);
    expect(points.slice(0, 9)).toEqual(points.slice(-9));
  });
});
