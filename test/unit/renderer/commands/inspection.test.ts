import { cageGeometry } from '@batten/core/document/cage-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { distance, length } from '@batten/core/math/vec3';
import { cylinderSurface, planeSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { createCage } from '@batten/core/subdivision/create-cage';
import { expect, test, vi } from 'vitest';
import guides from '../../../../renderer/commands/analyze/guides.feature';
import { inspectionOf } from '../../../../renderer/commands/analyze/inspection';
import measure from '../../../../renderer/commands/analyze/measure.feature';
import shading from '../../../../renderer/commands/analyze/shading.feature';
import { edgeItem, faceItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor } from '../../../support/headless-editor';
import { cubeMesh, curveObject, gridMesh, indexOfPoint } from '../../../support/scenes';
import { circleAt, nurbsObject, roundLoop } from '../../../support/trimming';

const ball = nurbsObject(sphereSurface(WORLD_XY, 10));
const cage = (polygons, overrides?) => cageGeometry(createCage(polygons, overrides));
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

async function inspecting(geometry) {
  const app = headlessEditor([guides, measure, shading]);
  const id = await app.add(geometry);
  app.editor.selection.setObjects([id]);
  const inspection = inspectionOf(app.editor);
  return {
    ...app,
    id,
    inspection,
    segments: () =>
      app.editor.marks
        .layers()
        .flatMap((layer) => layer.marks())
        .find(({ type }) => type === 'segments')?.points ?? [],
    async measured(command) {
      await app.run(command);
      return inspection.measurement()?.rows[0][1];
    },
    async seams(...edges) {
      app.editor.selection.set(edges.map((edge) => edgeItem(id, edge)));
      await app.run('analyze.seams');
      await eventually(() => expect(inspection.seamReports()).not.toEqual({}));
      return inspection.seamReports();
    },
  };
}

test('area, volume and length are those of the true shape', async () => {
  const { editor, id, measured } = await inspecting(ball);
  expect(await measured('analyze.area')).toBe('1256.637 mm²');
  expect(await measured('analyze.volume')).toBe('4188.79 mm³');
  editor.selection.set([edgeItem(id, [0, 1])]);
  expect(await measured('analyze.length')).toBe('31.41593 mm');
});

test('a cage is measured on its limit surface, face by face too', async () => {
  const { editor, id, measured } = await inspecting(cage(cubeMesh()));
  const total = parseFloat(await measured('analyze.area'));
  // The limit of a cube lies between the spheres through its face centres and through its corners.
  expect(Math.sqrt(total / (4 * Math.PI)) / 20).toSatisfy((radius) => radius > 68 / 81 && radius < Math.sqrt(3) / 2);
  editor.selection.set([faceItem(id, 2)]);
  expect(parseFloat(await measured('analyze.area'))).toBeCloseTo(total / 6, 2);
});

test('an open object has no volume, and its open edges are marked', async () => {
  const { editor, inspection, measured, run, segments } = await inspecting(
    nurbsObject(cylinderSurface(WORLD_XY, 10, 20)),
  );
  expect(await measured('analyze.volume')).toBeUndefined();
  expect(editor.notices.all()).toMatchObject([
    { text: expect.stringMatching(/2 of its edges are open/), places: [{}, {}] },
  ]);
  await run('analyze.openEdges');
  expect(inspection.openEdgeCount()).toBe(2);
  expect(new Set(segments().map(([, , z]) => Math.round(z) + 0))).toEqual(new Set([0, 20]));
});

test('Distance takes typed points', async () => {
  const { inspection, run, type } = await inspecting(ball);
  await run('analyze.distance');
  await type('1,2,3', '4,6,15');
  expect(inspection.measurement().rows.map(([, value]) => value)).toEqual(['13 mm', '3 mm', '4 mm', '12 mm']);
});

test('the curvature maps fit their range to the surface', async () => {
  const { editor, run } = await inspecting(nurbsObject(sphereSurface(WORLD_XY, 0.5)));
  for (const [type, curvature] of [
    ['gaussian', 4],
    ['mean', 2],
  ]) {
    await run(`analyze.${type}`);
    await eventually(() =>
      expect(editor.workspace.analysis()).toEqual({ type, low: -1.1 * curvature, high: 1.1 * curvature }),
    );
  }
  await run('analyze.mean');
  expect(editor.workspace.analysis()).toBeUndefined();
});

test('combs give the curvature of a curve, of an isocurve and of a trimmed edge', async () => {
  const { editor, add, id, run, segments } = await inspecting(curveObject(circleAt([0, 0, 0], 5)));
  const holed = await add({
    kind: 'nurbs',
    faces: [{ surface: planeSurface(WORLD_XY, [0, 8], [0, 8]), loops: [roundLoop(0.5, 0.5, 0.25)] }],
  });
  for (const [subject, curvature] of [
    [{ id }, 0.2],
    [{ id: await add(ball) }, 0.1],
    [{ id: holed, edge: [0, 4] }, 0.5],
  ]) {
    const combs = await editor.core.call('combs', { subjects: [subject], density: 12 });
    expect([...new Set(combs.flat().map((tooth) => Number(length(tooth.curvature).toFixed(7))))]).toEqual([curvature]);
  }
  await run('analyze.combs');
  await eventually(() => expect(length(segments()[1])).toBeGreaterThan(5));
  await run('analyze.combs');
  expect(segments()).toEqual([]);
});

test('normals stand on the front side', async () => {
  const { run, segments } = await inspecting(ball);
  await run('analyze.normals');
  const [root, tip] = segments().slice(-2);
  expect(length(root)).toBeCloseTo(10, 4);
  expect(length(tip)).toBeCloseTo(10 + distance(root, tip), 4);
});

test('the seam report compares a joined edge with its other side, and open edges with each other', async () => {
  expect((await (await inspecting(ball)).seams([0, 1])).value).toMatchObject([{ grade: 'G2' }]);
  const apart = nurbsObject(planeSurface(WORLD_XY, [0, 5], [0, 5]), planeSurface(WORLD_XY, [7, 9], [-5, 9]));
  const [{ grade, samples }] = (await (await inspecting(apart)).seams([1, 3], [0, 1])).value;
  expect([grade, Math.max(...samples.map(({ gap }) => gap))]).toEqual(['open', expect.closeTo(2, 9)]);
  expect((await (await inspecting(apart)).seams([0, 1])).problem).toMatch(/edge opposite/);
});

test('the seam report tells a cage’s crease from its smooth edges', async () => {
  const grid = gridMesh();
  const ridge = {
    ...grid,
    points: grid.points.map((value, i) => (i % 3 === 2 ? -Math.abs(grid.points[i - 1]) : value)),
  };
  const edge = (...ends) => ends.map((end) => indexOfPoint(grid, end)).sort((a, b) => a - b);
  const creases = [-20, -10, 0, 10].map((x) => [...edge([x, 0, 0], [x + 10, 0, 0]), 10]);
  const { seams } = await inspecting(cage(ridge, { creases }));
  const [crease, smooth] = (await seams(edge([0, 0, 0], [10, 0, 0]), edge([0, 0, 0], [0, 10, 0]))).value;
  expect([crease.grade, smooth.grade]).toEqual(['G0', 'G2']);
  expect(crease.samples[20].angle).toBeCloseTo(90, 6);
});
