import { expect, it } from 'vitest';
import { cageGeometry } from '@batten/core/document/cage-geometry';
import { writeModel } from '@batten/core/formats/write-model';
import { makeCircle } from '@batten/core/index';
import { WORLD_XY } from '@batten/core/math/plane';
import { unitCube, withCreases } from '../../../../support/cages';
import { measureModel, objectsOf, read, readFixture, writeAndRead } from '../../../../support/model-files';
import { polygonFacts } from '../../../../support/polygon-facts';
import { geometriesIn, rhino } from '../../../../support/rhino-files';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { ball, box, documentOf, tube } from '../../../../support/solids';

const nurbs = (body) => ({ kind: 'nurbs' as const, ...body });

async function write(...geometries) {
  const warnings: string[] = [];
  const { bytes } = await writeModel(documentOf(...geometries), 'a.3dm', { warn: (text) => warnings.push(text) });
  return { bytes, warnings, written: geometriesIn(bytes) };
}

it.each(Object.keys(CLOSED_MODELS))('writes the %s as a valid solid of the same size', async (name) => {
  const { faces, area } = CLOSED_MODELS[name];
  const { bytes, written } = await write(nurbs({ faces }));
  expect(written.map(({ isValid, isSolid }) => [isValid, isSolid])).toEqual([[true, true]]);
  expect(measureModel(await read(bytes, 'a.3dm')).area / area).toBeCloseTo(1, 5);
});

it('keeps the closed parts of an object as a solid beside its open ones', async () => {
  const { written } = await write(nurbs({ faces: [...ball([0, 0, 0], 1).faces, ...tube([5, 0, 0], 1, 2).faces] }));
  expect(written.map(({ isValid, isSolid }) => [isValid, isSolid])).toEqual([
    [true, true],
    [true, false],
  ]);
});

it('brings back units, layers, materials, groups and visibility', async () => {
  const document = documentOf(nurbs(box([0, 0, 0], [1, 1, 1])), { ...makeCircle(WORLD_XY, 1), name: 'Rim "1"' });
  const [solid, curve] = Object.keys(document.objects);
  const brass = { name: 'Brass', color: '#b5a642', roughness: 0.3, metalness: 1 };
  const layer = { name: 'Boat::Deck', color: '#102030', locked: true };
  Object.assign(document, { units: 'in', tolerance: 0.002, groups: { 90: { name: 'Kit' } } });
  document.layers[91] = layer;
  document.materials[92] = brass;
  Object.assign(document.objects[solid], { layer: '91', material: '92', group: '90', locked: true });
  Object.assign(document.objects[curve], { hidden: true });

  const { document: back, objects, notes } = await writeAndRead(document, 'a.3dm');
  expect(notes).toEqual([]);
  expect(back).toMatchObject({ units: 'in', tolerance: expect.closeTo(0.002, 9) });
  expect(back.layers[objects[0].layer]).toEqual(layer);
  expect(back.materials[objects[0].material]).toEqual(brass);
  expect(objects[0].locked).toBe(true);
  expect(back.groups[objects[0].group].name).toBe('Kit');
  expect(objects[1]).toMatchObject({ name: 'Rim "1"', hidden: true, material: '2' });
});

it('writes meshes with every digit', async () => {
  const { document } = await readFixture('wedge.stl');
  const [mesh] = objectsOf({ document }, 'mesh');
  mesh.points = mesh.points.map((x) => x + 1e6 + 0.1);
  const [back] = objectsOf(await writeAndRead(document, 'a.3dm'), 'mesh');
  expect(new Set(back.points)).toEqual(new Set(mesh.points));
  expect(polygonFacts(back)).toMatchObject({ faces: mesh.faceSizes.length, openEdges: 0 });
});

it('writes a cage as a SubD that comes back with its creases and sharpness', async () => {
  const cage = withCreases(unitCube({ creaseMethod: 'rhino' }), (from) => [10, 1.5][from] ?? 0);
  const { bytes, written, warnings } = await write(cageGeometry(cage));
  expect(written[0]).toBeInstanceOf(rhino.SubD);
  expect([written[0].isValid, written[0].isSolid, warnings]).toEqual([true, true, []]);
  const [back] = objectsOf(await read(bytes, 'a.3dm'), 'cage');
  expect(back).toMatchObject({ points: cage.points, corners: cage.corners, creaseMethod: 'rhino' });
  expect(new Set(back.creases)).toEqual(new Set(cage.creases));
});

it.each([
  [{ creases: [[0, 1, 10]] }, 'SubD', /moves by up to 0\.1\d?\. Set its crease rule/],
  [{ creaseMethod: 'rhino', sharpVertices: [[0, 10]] }, 'SubD', /no sharp points/],
  [{ holes: [0] }, 'Brep', /has no hidden faces/],
  [{ scheme: 'loop' }, 'Mesh', /no Loop subdivision/],
])('says what becomes of a cage with %j', async (fields, kind, warning) => {
  const { written, warnings } = await write(cageGeometry(unitCube(fields)));
  expect(written.map((geometry) => [geometry.constructor.name, geometry.isValid])).toEqual([[kind, true]]);
  expect(warnings[0]).toMatch(warning);
});
