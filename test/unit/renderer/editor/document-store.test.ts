import { addObject, createDocument } from '@batten/core/document/create';
import { applyPatches } from '@batten/core/document/patches';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DocumentStore } from '../../../../renderer/editor/document-store';
import { cubeMesh } from '../../../support/scenes';

function openedStore() {
  const opened = createDocument();
  addObject(opened, cubeMesh(), { name: 'Cube' });
  const store = new DocumentStore();
  store.load(opened);
  return { store, opened };
}

const setCoordinate = (at, value) => (draft) => (draft.objects[3].points[at] = value);

test('a gesture of many previews is one named step', () => {
  const { store, opened } = openedStore();
  for (const value of [1, 2, 3]) store.preview(setCoordinate(0, value));
  expect(store.committed()).toBe(opened);
  expect(store.dirty()).toBe(false);
  store.commit('Move', setCoordinate(0, 4));
  expect(store.steps().map(({ name }) => name)).toEqual(['Move']);
  expect(store.document().objects[3].points[0]).toBe(4);
});

test('undo past the start gives the opened document, which counts as saved', () => {
  const { store, opened } = openedStore();
  store.commit('Move', setCoordinate(0, 4));
  expect(store.dirty()).toBe(true);
  for (let i = 0; i < 5; i++) store.undo();
  expect(store.document()).toEqual(opened);
  expect(store.dirty()).toBe(false);
});

test('an edit made during a save leaves the document unsaved', () => {
  const { store } = openedStore();
  const state = store.state();
  store.commit('Move', setCoordinate(0, 4));
  store.markSaved(state);
  expect(store.dirty()).toBe(true);
});

test.each([NaN, Infinity])('an edit that gives %s is refused and changes nothing', (value) => {
  const { store, opened } = openedStore();
  expect(() => store.commit('Move', setCoordinate(0, value))).toThrow('not a finite number');
  expect(store.document()).toBe(opened);
  expect(store.steps()).toEqual([]);
});

test('what a rule adds is undone with the step', () => {
  const { store, opened } = openedStore();
  store.addRule((draft, { touched }) => touched.has('3') && (draft.objects[3].name = 'Touched'));
  store.commit('Move', setCoordinate(0, 4));
  expect(store.document().objects[3].name).toBe('Touched');
  store.undo();
  expect(store.document()).toEqual(opened);
});

test('mirrors fed by the patches alone stay equal to the store through any use', () => {
  const edit = fc.oneof(
    fc.tuple(fc.nat(23), fc.nat(99)).map(([at, value]) => setCoordinate(at, value)),
    fc.constant((draft) => addObject(draft, cubeMesh(), { name: 'More' })),
  );
  const action = fc.oneof(
    edit.map((recipe) => (store) => store.preview(recipe)),
    edit.map((recipe) => (store) => store.commit('Edit', recipe)),
    fc.nat(6).map((position) => (store) => store.jumpTo(position)),
    fc.constantFrom(
      (store) => store.undo(),
      (store) => store.redo(),
      (store) => store.cancelPreview(),
    ),
  );
  fc.assert(
    fc.property(fc.array(action, { maxLength: 30, size: 'max' }), (actions) => {
      const { store, opened } = openedStore();
      let [shown, committed] = [structuredClone(opened), structuredClone(opened)];
      store.shownChanged.on(({ patches }) => (shown = applyPatches(shown, structuredClone(patches))));
      store.committedChanged.on(({ patches }) => (committed = applyPatches(committed, structuredClone(patches))));
      for (const act of actions) act(store);
      expect([shown, committed]).toEqual([store.document(), store.committed()]);
      store.jumpTo(0);
      expect(store.committed()).toEqual(opened);
    }),
  );
});
