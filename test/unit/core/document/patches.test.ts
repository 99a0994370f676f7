import { addObject, createDocument } from '@batten/core/document/create';
import { applyPatches, produceChange, touchedObjects } from '@batten/core/document/patches';
import fc from 'fast-check';
import { applyPatches as applyWithImmer } from 'immer';
import { expect, test } from 'vitest';

function documentWithTwoMeshes() {
  const document = createDocument();
  for (const name of ['a', 'b'])
    addObject(
      document,
      { kind: 'mesh', points: [0, 0, 0, 1, 0, 0, 0, 1, 0], faceSizes: [3], corners: [0, 1, 2] },
      { name },
    );
  return document;
}

const EDITS = [
  (draft, n) => (draft.objects[3].points[n % draft.objects[3].points.length] = n),
  (draft, n) => draft.objects[3].points.push(n, n, n),
  (draft, n) => draft.objects[3].corners.splice(n % 3, 1),
  (draft, n) => draft.objects[3].corners.unshift(n),
  (draft, n) => (draft.objects[3].hidden = n % 2 === 0),
  (draft) => delete draft.objects[3].hidden,
  (draft) => delete draft.objects[4],
  (draft, n) => addObject(draft, { kind: 'mesh', points: [n, 0, 0], faceSizes: [], corners: [] }, { name: 'c' }),
];

test('patches apply as they do in immer, both ways, and leave their input alone', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(50)), { maxLength: 8 }), (edits) => {
      const before = documentWithTwoMeshes();
      const { document, patches, inverse } = produceChange(before, (draft) =>
        edits.forEach(([edit, n]) => edit(draft, n)),
      );
      expect(applyPatches(before, patches)).toEqual(applyWithImmer(structuredClone(before), patches));
      expect(applyPatches(before, patches)).toEqual(document);
      expect(applyPatches(document, inverse)).toEqual(documentWithTwoMeshes());
      expect(before).toEqual(documentWithTwoMeshes());
    }),
  );
});

test('what a patch does not touch keeps its identity', () => {
  const before = documentWithTwoMeshes();
  const { patches } = produceChange(before, (draft) => (draft.objects[3].points[0] = 5));
  const after = applyPatches(before, patches);
  expect(after.objects[4]).toBe(before.objects[4]);
  expect(after.objects[3].corners).toBe(before.objects[3].corners);
  expect([...touchedObjects(patches, before, after)]).toEqual(['3']);
});

test('a patch for something that is not there is refused', () => {
  for (const path of [
    ['objects', '9', 'name'],
    ['__proto__', 'polluted'],
  ]) {
    expect(() => applyPatches(createDocument(), [{ op: 'replace', path, value: 1 }])).toThrow('does not fit');
  }
});
