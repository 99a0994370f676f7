import { cageGeometry } from '@batten/core/document/cage-geometry';
import { changeMaterial } from '@batten/core/document/organise/materials';
import { WORLD_XY } from '@batten/core/math/plane';
import { mean, unpackPoints } from '@batten/core/math/vec3';
import { centroidOf } from '@batten/core/service/inspect/centroids';
import { wallThicknessOf } from '@batten/core/service/inspect/wall-thickness';
import { arcCurve, bezierCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { expect, test, vi } from 'vitest';
import { inspectionOf } from '../../../../renderer/commands/analyze/inspection';
import measure from '../../../../renderer/commands/analyze/measure.feature';
import { thicknessOf, thinnestWall } from '../../../../renderer/commands/analyze/thickness';
import thickness from '../../../../renderer/commands/analyze/thickness.feature';
import { headlessEditor } from '../../../support/headless-editor';
import { ground, polygon } from '../../../support/run-steps';
import { cubeMesh, curveObject } from '../../../support/scenes';
import { frameAt, tube } from '../../../support/solids';
import { Model } from '../../../support/steps';

const near = (point, digits = 7) => point.map((x) => expect.closeTo(x, digits));

async function made(step, options, ...curves) {
  const model = new Model();
  const inputs = curves.map((curve) => model.add(curve));
  const [id] = await model.apply(step, inputs, options);
  const { construction, ...object } = model.get(id);
  return object;
}

async function measuring(...geometries) {
  const app = headlessEditor([measure, thickness]);
  const ids: string[] = [];
  for (const { id, name, ...geometry } of geometries) ids.push(await app.add(geometry));
  const rows = () => Object.fromEntries(inspectionOf(app.editor).measurement()?.rows ?? []);
  async function clicked(command, ...points) {
    await app.run(`analyze.${command}`);
    for (const point of points) await app.press(point);
    return rows();
  }
  return { ...app, ids, rows, clicked };
}

test('radius and diameter of a round face, an edge and a parabola', async () => {
  const parabola = curveObject(bezierCurve(ground(60, 20, 80, -20, 100, 20)));
  const app = await measuring(await made('cylinder', { radius: 25, height: 40 }), parabola);
  expect(await app.clicked('diameter', [15, -20, 20])).toMatchObject({ Diameter: '50 mm', Of: 'Cylinder' });
  expect(await app.clicked('radius', [15, -20, 40])).toMatchObject({ Radius: '25 mm', Centre: '0, 0, 40' });
  // y = x² / 20 has the radius 10 at its vertex.
  expect(parseFloat((await app.clicked('radius', [80, 0, 0])).Radius)).toBeCloseTo(10, 1);
  await app.clicked('radius', [0, 0, 40]);
  expect(app.editor.notices.all()[0].text).toContain('no radius');
});

test('angles between faces, edges and points are taken on the side of the clicks', async () => {
  const wedge = await made('extrude', { distance: 40 }, polygon(ground(-40, 0, 20, 0, 50, 30 * Math.sqrt(3))));
  const app = await measuring(wedge, curveObject(polylineCurve(ground(-30, -60, 40, -60, 10, -30))));
  const [front, side] = [
    [-10, 0, 20],
    [35, 15 * Math.sqrt(3), 20],
  ];
  expect(await app.clicked('angle', front, [5, 10, 40])).toMatchObject({ Angle: '90°', Between: 'Face and face' });
  expect((await app.clicked('angle', front, side)).Angle).toBe('120°');
  expect((await app.clicked('angle', [0, -60, 0], [25, -45, 0])).Angle).toBe('45°');
  expect((await app.clicked('angle', front, [25, -45, 0])).Angle).toBe('45°');
  await app.run('analyze.angle');
  await app.type('', '1,1', '5,1', '-2,4');
  expect(app.rows().Angle).toBe('135°');
});

test('centroids of a cone, a tube, an arc, a mesh and a cage', async () => {
  const cone = await made('cone', { radius: 6, height: 20, origin: [1e4, 2, 3] });
  expect(centroidOf(cone)).toMatchObject({ of: 'volume', point: near([1e4, 2, 8]) });
  const open = { kind: 'nurbs', ...tube([1, 2, 3], 4, 10) };
  expect(centroidOf(open)).toMatchObject({ of: 'area', point: near([1, 2, 8]) });
  const arc = curveObject(arcCurve(frameAt([0, 0, 0]), 5, 0, Math.PI));
  expect(centroidOf(arc)).toMatchObject({ of: 'length', point: near([0, 10 / Math.PI, 0]) });
  expect(centroidOf(cubeMesh([1, 2, 3], 10)).point).toEqual(near([6, 7, 8]));
  const cage = cageGeometry(boxCage([4, 6, 8], [1, 1, 1], WORLD_XY));
  expect(centroidOf(cage).point).toEqual(near(mean(unpackPoints(cage.points)), 3));
});

test('mass takes the density of the material, a common one or a typed one', async () => {
  const app = await measuring(cubeMesh([0, 0, 0], 20));
  const { store, selection, tools } = app.editor;
  selection.setObjects(app.ids);
  expect(await app.clicked('mass')).toMatchObject({ Mass: '9.92 g', Centre: '10, 10, 10' });
  await app.type('200');
  expect(app.rows().Mass).toBe('1.6 kg');
  tools.cancel();
  const { material } = store.committed().objects[app.ids[0]];
  store.commit('Density', (draft) => changeMaterial(draft, material, { density: 2.5 }));
  expect((await app.clicked('mass')).Mass).toBe('20 g');
});

test('the thinnest wall of a tube with its bore off centre is found, and corners are no walls', async () => {
  const rims = [arcCurve(frameAt([0, 0, 0]), 10, 0, 2 * Math.PI), arcCurve(frameAt([1.2, 1.6, 0]), 7, 0, 2 * Math.PI)];
  const { thinnest } = wallThicknessOf(await made('extrude', { distance: 15 }, ...rims));
  expect(thinnest?.thickness).toBeCloseTo(1, 2);
  expect(Math.atan2(thinnest.from[1], thinnest.from[0])).toBeCloseTo(Math.atan2(4, 3), 1);
  const drafted = await made('extrude', { distance: 30 }, polygon(ground(0, 0, 40, 0, 39, 5, 1, 5)));
  expect(wallThicknessOf(drafted).thinnest?.thickness).toBeCloseTo(5, 6);
  expect(() => wallThicknessOf({ kind: 'nurbs', ...tube([0, 0, 0], 4, 10) })).toThrow('no volume');
});

test('the map follows the minimum and an edit, and ends with its object', async () => {
  const app = await measuring(cubeMesh([0, 0, 0], 2));
  const { editor, ids } = app;
  editor.selection.setObjects(ids);
  await app.run('analyze.thickness');
  expect(thinnestWall(editor)).toMatchObject({ thickness: expect.closeTo(2, 5), isThin: false });
  thicknessOf(editor).minimum.set(2);
  expect(thinnestWall(editor)?.isThin).toBe(false);
  editor.store.commit('Shrink', (draft) => void (draft.objects[ids[0]].points = cubeMesh([0, 0, 0], 1).points));
  expect(editor.workspace.wallMaps().size).toBe(0);
  await vi.waitFor(() => expect(thinnestWall(editor)?.isThin).toBe(true), { timeout: 60_000 });
  expect(editor.workspace.wallMaps().size).toBe(1);
  editor.store.commit('Delete', (draft) => void delete draft.objects[ids[0]]);
  expect(editor.workspace.wallMaps().size).toBe(0);
});
