import { addObject, createDocument, DEFAULT_LAYER, DEFAULT_MATERIAL } from '@batten/core/document/create';
import { changeUnits } from '@batten/core/document/organise/change-units';
import { addMappedCopies, circularArray, duplicateObjects, linearArray } from '@batten/core/document/organise/copies';
import { insertDocument } from '@batten/core/document/organise/exchange';
import { flagObjects, isolate } from '@batten/core/document/organise/flags';
import { groupObjects, ungroupObjects } from '@batten/core/document/organise/groups';
import { addLayer, flagLayer, moveToLayer, removeLayer } from '@batten/core/document/organise/layers';
import { addMaterial, assignMaterial, changeMaterial, removeMaterial } from '@batten/core/document/organise/materials';
import { rename } from '@batten/core/document/organise/names';
import { addPicture, pictureType, resizePicture } from '@batten/core/document/organise/pictures';
import { applyPatches, produceChange, type Recipe } from '@batten/core/document/patches';
import { validateDocument } from '@batten/core/document/schema/validate';
import type { ModelDocument, ObjectOf } from '@batten/core/document/types';
import { reflection, transformPoint } from '@batten/core/math/affine';
import { boxOfPoints } from '@batten/core/math/box';
import { WORLD_XY } from '@batten/core/math/plane';
import type { RequestContext } from '@batten/core/service/context';
import { clipboardHandlers } from '@batten/core/service/handlers/clipboard';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { expect, test } from 'vitest';
import { polygonFacts } from '../../../support/polygon-facts';

const STEEL = { name: 'Steel', color: '#8899aa', roughness: 0.3, metalness: 1 };
const start = createDocument();
const [a, b] = ['Box', 'Lid "<b>"'].map((name) =>
  addObject(start, { ...boxCage([254, 2, 3]), kind: 'cage', level: 2, display: 'limit' }, { name }),
);
const [layer, steel, group] = [addLayer(start, 'Parts'), addMaterial(start, STEEL), groupObjects(start, [a, b])];
moveToLayer(start, [a], layer);
assignMaterial(start, [a], steel);

/** Every edit must give a document that can be saved, and undo exactly. */
function edit(document: ModelDocument, recipe: Recipe) {
  const change = produceChange(document, recipe);
  validateDocument(change.document);
  expect(applyPatches(change.document, change.inverse)).toEqual(document);
  return change.document;
}

const cages = (document: ModelDocument) => Object.values(document.objects) as ObjectOf<'cage'>[];
const names = (record: Record<string, { name: string }>) => Object.values(record).map(({ name }) => name);

test('hiding and showing again leaves no trace', () => {
  const isolated = edit(start, (draft) => isolate(draft, [a]));
  expect(cages(isolated).map(({ hidden }) => hidden)).toEqual([undefined, true]);
  expect(edit(isolated, (draft) => flagObjects(draft, [a, b], 'hidden', false))).toStrictEqual(start);
});

test('deleting a layer or a material keeps its objects, and empty groups go', () => {
  const document = edit(start, (draft) => {
    removeLayer(draft, layer);
    removeMaterial(draft, start, steel);
    ungroupObjects(draft, [a, b]);
  });
  expect(document.objects[a]).toMatchObject({ layer: DEFAULT_LAYER, material: DEFAULT_MATERIAL });
  expect(document.groups).toEqual({});
});

test('new objects never go to a hidden layer', () => {
  const document = edit(start, (draft) => flagLayer(draft, DEFAULT_LAYER, 'hidden', true));
  expect(document.currentLayer).toBe(layer);
  expect(() => edit(document, (draft) => flagLayer(draft, layer, 'locked', true))).toThrow('one layer that is shown');
});

test('bad values are refused by name', () => {
  expect(() => edit(start, (draft) => rename(draft, 'objects', a, '  '))).toThrow('cannot be empty');
  expect(() => edit(start, (draft) => changeMaterial(draft, steel, { roughness: 2 }))).toThrow('from 0 to 1');
  expect(() => linearArray([1, 0, 0], 1e6)).toThrow('from 2 to 1000');
  expect(() => pictureType('a.png', new TextEncoder().encode('<svg/>'))).toThrow('a.png is not a PNG');
});

test('each copy of a group is a group, with free names', () => {
  const document = edit(start, (draft) => addMappedCopies(draft, start, [a, b], linearArray([0, 10, 0], 3)));
  expect(names(document.groups)).toEqual(['Group', 'Group 2', 'Group 3']);
  expect(cages(document).map(({ points }) => boxOfPoints(points).min[1])).toEqual([0, 0, 10, 10, 20, 20]);
  const again = edit(document, (draft) => duplicateObjects(draft, document, [cages(document)[2].id]));
  expect(names(again.objects).filter((name) => name.startsWith('Box'))).toEqual(['Box', 'Box 2', 'Box 3', 'Box 4']);
  expect(again.objects[a].group).toBe(group);
});

test('a circular array fills a turn or ends at its angle, and a mirror image is not inside out', () => {
  const places = (count: number, degrees: number) =>
    circularArray([1, 0, 0], [0, 0, 1], count, degrees).map((map) => transformPoint(map, [2, 0, 0]).join());
  expect(places(4, 360)).toEqual(['1,1,0', '0,0,0', '1,-1,0']);
  expect(places(3, -180)).toEqual(['1,-1,0', '0,0,0']);
  const document = edit(start, (draft) => addMappedCopies(draft, start, [a], [reflection([0, 0, 0], [1, 0, 0])]));
  expect(polygonFacts(cages(document)[2]).volume).toBeCloseTo(254 * 6, 9);
});

test('units change with or without rescaling, pictures included', () => {
  const picture = { name: 'Plan', image: 'data:image/png;base64,', plane: WORLD_XY, width: 2, height: 1, opacity: 1 };
  const before = edit(start, (draft) => resizePicture(draft, addPicture(draft, picture), 50.8));
  const inches = edit(before, (draft) => changeUnits(draft, before, 'in', true));
  expect(boxOfPoints(cages(inches)[0].points).max[0]).toBeCloseTo(10, 12);
  expect(Object.values(inches.pictures)[0].height).toBeCloseTo(1, 12);
  expect(edit(before, (draft) => changeUnits(draft, before, 'in', false))).toEqual({ ...before, units: 'in' });
});

test('pasting keeps real size, layer and material, and reuses them the second time', () => {
  const text = clipboardHandlers.writeClipboard({ ids: [a] }, { document: start } as RequestContext);
  let target: ModelDocument = { ...createDocument(), units: 'cm' };
  addMaterial(target, { ...STEEL, color: '#000000' });
  for (let i = 0; i < 2; i++)
    target = edit(target, (draft) => insertDocument(draft, clipboardHandlers.readClipboard({ text })));
  expect([names(target.objects), names(target.layers), names(target.materials)]).toEqual([
    ['Box', 'Box 2'],
    ['Default', 'Parts'],
    ['Default', 'Steel', 'Steel 2'],
  ]);
  expect(boxOfPoints(cages(target)[1].points).max[0]).toBeCloseTo(25.4, 12);
  expect(() => clipboardHandlers.readClipboard({ text: 'hello' })).toThrow('no Batten objects');
  expect(() => clipboardHandlers.readClipboard({ text: text.replace('"corners":[', '"corners":[99,') })).toThrow(
    'not valid',
  );
});
