import { addObject } from '@batten/core/document/create';
import { changeUnits } from '@batten/core/document/organise/change-units';
import { addLayer, colorLayer } from '@batten/core/document/organise/layers';
import { validateDocument } from '@batten/core/document/schema/validate';
import { boxCorners, boxOfPoints } from '@batten/core/math/box';
import { WORLD_XY } from '@batten/core/math/plane';
import { pointAt } from '@batten/core/math/vec3';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { boxSurfaces } from '@batten/core/spline/surface/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { createRoot } from 'solid-js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { defineCommand } from '../../../renderer/commands/framework/command';
import { FEATURES } from '../../../renderer/commands/framework/features';
import { contextMenuTemplate } from '../../../renderer/commands/framework/menus';
import { pickItems } from '../../../renderer/commands/framework/steps/pick-items';
import { suggestedTools } from '../../../renderer/commands/framework/suggestions';
import { commandLine } from '../../../renderer/commands/help/command-line';
import { RHINO_NAMES } from '../../../renderer/commands/help/rhino-names';
import { runFromNativeMenu } from '../../../renderer/editor/input/keyboard';
import { Preferences } from '../../../renderer/editor/preferences';
import { allElements } from '../../../renderer/editor/selection/spread';
import { followSelection } from '../../../renderer/panels/chrome/follow-selection';
import { screenDistance } from '../../../renderer/viewport/camera/projection';
import { PointerInput } from '../../../renderer/viewport/input/pointer-input';
import { headlessEditor } from '../../support/headless-editor';
import { cubeMesh, curveObject } from '../../support/scenes';
import { expectNear } from '../../support/splines';

const MODELING = FEATURES.filter((feature) => !feature.commands?.some(({ id }) => id === 'file.save'));
const at = (x, y, z) => ({ ...WORLD_XY, origin: [x, y, z] });
const cage = () => ({ kind: 'cage', ...boxCage([60, 60, 60], [1, 1, 1], at(0, 0, 0)), level: 2, display: 'limit' });
const start = (features = []) => headlessEditor([...MODELING, ...features], { triangleBudget: 10_000 });

/** Enough of a page for code that asks what has the focus. */
function stubPage(page = {}) {
  vi.stubGlobal('HTMLTextAreaElement', class {});
  vi.stubGlobal('HTMLInputElement', class {});
  vi.stubGlobal('document', page);
  onTestFinished(() => void vi.unstubAllGlobals());
}

async function scene(features = []) {
  const app = start(features);
  const ids = {
    low: await app.add(curveObject(circleCurve(at(0, 0, 0), 10)), 'Low'),
    high: await app.add(curveObject(circleCurve(at(0, 0, 20), 10)), 'High'),
    solid: await app.add(
      { kind: 'nurbs', faces: boxSurfaces(at(30, 0, 0), [9, 9, 9]).map((surface) => ({ surface, loops: [] })) },
      'Solid',
    ),
    cage: await app.add(cage(), 'Cage'),
  };
  function select(names, type = 'object') {
    const { editor } = app;
    editor.selection.reset();
    editor.selection.setObjects(names.map((name) => ids[name]));
    if (type !== 'object') editor.selection.set(allElements(editor, editor.selection.objects()[0], type).slice(0, 1));
  }
  return { ...app, select };
}

describe('what fits the selection', () => {
  const titles = (editor) => suggestedTools(editor).map(({ title }) => title);

  test('is offered, and nothing else; asking changes nothing', async () => {
    const { editor, select } = await scene();
    for (const [names, type, fitting, others] of [
      [[], 'object', ['Line', 'Circle', 'Box', 'SubD Box'], ['Loft', 'Move', 'Trim Curve', 'Slide Edge Loop']],
      [['low'], 'point', ['Set Weight', 'Move', 'Insert Knot'], ['Loft', 'Curve Network']],
      [['low'], 'object', ['Extrude Curve', 'Offset Curve', 'Sweep', 'Move'], ['Loft', 'Line', 'Hollow', 'Crease']],
      [['low', 'high'], 'object', ['Loft', 'Ruled Surface', 'Join Curves'], ['Offset Curve', 'Curve Network']],
      [['solid'], 'object', ['Fillet Edges', 'Hollow', 'Difference', 'Volume'], ['Union', 'Cap', 'Join']],
      [['solid', 'cage'], 'object', ['Union', 'Intersection'], ['Loft', 'Box']],
      [['solid'], 'edge', ['Fillet Edges', 'Extrude Curve', 'Length'], ['Hollow', 'Bevel Edges', 'Volume']],
      [['solid'], 'face', ['Push Faces', 'Draw on Face'], ['Change Diameter']],
      [['cage'], 'face', ['SubD Extrude', 'Inset Faces', 'Insert Edge Loop', 'Move'], ['Connect Vertices', 'Cap']],
    ]) {
      select(names, type);
      const before = [editor.selection.state(), editor.store.document()];
      const offered = titles(editor);
      await new Promise((resolve) => setTimeout(resolve));
      expect(offered).toEqual(expect.arrayContaining(fitting));
      expect(offered.filter((title) => others.includes(title))).toEqual([]);
      expect(editor.selection.state()).toBe(before[0]);
      expect(editor.store.document()).toBe(before[1]);
      expect([editor.tools.active(), editor.dialogs.all(), editor.notices.all()]).toEqual([undefined, [], []]);
    }
    expect(titles(editor).slice(0, 2)).toEqual(['SubD Extrude', 'Inset Faces']);
  });

  test('includes a new command by what it picks, without running it', async () => {
    const done = vi.fn();
    const run = async (tool) => done(await pickItems(tool, 'face', { prompt: 'Select', kinds: ['nurbs'] }));
    const command = defineCommand({ id: 'new', title: 'New Tool', description: '', menu: 'Solid', run });
    const { editor, select, settle } = await scene([{ commands: [command] }]);
    const solidMenu = () => contextMenuTemplate(editor).find(({ label }) => label === 'Solid').items;
    select(['solid'], 'face');
    expect(solidMenu().map(({ id }) => id)).toContain('new');
    select(['cage'], 'face');
    expect(solidMenu().map(({ id }) => id)).not.toContain('new');
    await settle();
    expect(done).not.toHaveBeenCalled();
  });

  test('opens its group in the tool list, unless a tool made the selection', async () => {
    const { editor, select, run, type } = await scene();
    const suggested = createRoot((dispose) => (onTestFinished(dispose), followSelection(editor)));
    select(['cage'], 'edge');
    expect([editor.preferences.get('toolGroup'), suggested().title]).toEqual(['SubD', 'For 1 edge']);
    await run('curve.circle');
    await type('0,0', '5');
    expect([editor.preferences.get('toolGroup'), suggested().tools[0].title]).toEqual(['SubD', 'Extrude Curve']);
  });

  test('begins with lettering for text', async () => {
    const { editor, run, type } = await scene();
    await run('curve.text');
    await type('0,0', '');
    expect(titles(editor).slice(0, 2)).toEqual(['Emboss', 'Engrave']);
  });

  test('decides between commands that share a name in Rhino', async () => {
    const { editor, select } = await scene();
    const typed = (name) => commandLine(editor)(name).at(0)?.id;
    const known = FEATURES.flatMap((feature) => feature.commands ?? []).map(({ id }) => id);
    expect(Object.keys(RHINO_NAMES).filter((id) => !known.includes(id))).toEqual([]);
    expect(['loft', '_Sweep2', 'booleanu', 'subdbox', 'copy', 'qq'].map(typed)).toEqual([
      'surface.loft',
      'surface.sweepTwoRails',
      'solid.union',
      'subd.box',
      'edit.duplicate',
      undefined,
    ]);
    select(['low']);
    expect(typed('rebuild')).toBe('curve.rebuild');
    select(['solid'], 'face');
    expect(typed('rebuild')).toBe('surface.rebuild');
  });
});

describe('G, R and S with an axis', () => {
  /** A cube from 0 to 40, selected. */
  async function cube() {
    const app = start();
    const id = await app.add(cubeMesh(), 'Cube');
    app.editor.selection.setObjects([id]);
    const points = () => app.editor.store.committed().objects[id].points;
    const corner = [...Array(8).keys()].find((i) => pointAt(points(), i).join() === '40,0,40');
    async function keys(...chords) {
      for (const chord of chords) {
        app.editor.tools.send((step) => step.onKey(chord));
        await app.settle();
      }
    }
    return { ...app, keys, corner: () => pointAt(points(), corner) };
  }

  test.each([
    ['move', ['X'], '10', [50, 0, 40]],
    ['move', ['X', 'Z'], '-1,5 cm', [40, 0, 25]],
    ['move', ['Shift+Z'], '@3,4', [43, 4, 40]],
    ['move', [], '10y', [40, 10, 40]],
    ['rotate', ['X'], '90', [40, 0, 0]],
    ['rotate', [], '90', [40, 40, 40]],
    ['scale', [], '2', [60, -20, 60]],
    ['scale', ['Z'], '2', [40, 0, 60]],
    ['scale', ['Shift+Z'], '1/2', [30, 10, 40]],
  ])('%s %j %s', async (name, chords, text, expected) => {
    const { run, keys, type, corner, editor } = await cube();
    await run(`transform.${name}`);
    await keys(...chords);
    await type(text);
    expectNear(corner(), expected, 1e-9);
    expect([editor.store.steps().length, editor.tools.active()]).toEqual([2, undefined]);
  });

  test('the mouse moves along the axis, and the key pressed twice takes the object’s own', async () => {
    const { run, keys, move, press, type, corner } = await cube();
    await move([20, 20, 20]);
    await run('transform.move');
    await keys('Y');
    await move([20, 27, 20]);
    await press([20, 27, 20]);
    expectNear(corner(), [40, 7, 40], 1e-6);
    await run('transform.rotate');
    await type('30x');
    await run('transform.rotate');
    await type('30z');
    const before = corner();
    await run('transform.move');
    await keys('X', 'X');
    await type('10');
    const travel = corner().map((value, k) => value - before[k]);
    expect(Math.hypot(...travel)).toBeCloseTo(10);
    expect(Math.abs(travel[0])).toBeLessThan(9);
  });

  test('Enter repeats an action that made a step, but neither Delete nor a change of view', async () => {
    const { editor, run } = await cube();
    for (const id of ['edit.duplicate', 'view.top']) await run(id);
    editor.commands.repeat();
    await run('edit.delete');
    expect(editor.commands.last().id).toBe('edit.duplicate');
    expect(editor.store.steps().map(({ name, subject }) => `${name}: ${subject}`)).toEqual([
      'Add: Cube',
      'Duplicate: Cube 2',
      'Duplicate: Cube 3',
      'Delete: Cube 3',
    ]);
  });
});

describe('views', () => {
  const LONG = boxCorners(boxOfPoints([0, 0, 0, 400, 100, 50]));

  test.each(['top', 'front', 'right'])('four views after the %s view are four different ones', async (name) => {
    const { editor, run } = start();
    editor.views.frame(LONG);
    for (const id of [`view.${name}`, 'view.fourViews']) await run(id);
    expect(editor.views.all.map((view) => view.title())).toEqual(['Top', 'Perspective', 'Front', 'Right']);
    expect(editor.views.active().title().toLowerCase()).toBe(name);
  });

  test('plan views share a scale, though one that is framed alone fills the viewport', () => {
    const { views } = start().editor;
    const heights = () => new Set(views.all.filter((view) => view.isPlan()).map((view) => view.camera().height));
    views.activate(views.all[3]);
    views.frame(LONG);
    expect(views.active().camera().height).toBeCloseTo(views.all[0].camera().height / 4);
    views.setSplit(true);
    expect(heights().size).toBe(1);
    views.frame(LONG);
    expect(heights().size).toBe(1);
  });

  test('an empty document in metres shows metres, and a model keeps its size on screen', async () => {
    const { editor, add } = start();
    const change = (units) =>
      editor.store.commit('Units', (draft) => changeUnits(draft, editor.store.committed(), units, true));
    change('m');
    expect(editor.views.active().camera().height).toBe(10);
    await add(cubeMesh());
    change('cm');
    expect(editor.views.active().camera().height).toBeCloseTo(1000);
  });
});

test('a drag from a cage’s surface is a box, and one from its control point moves that', async () => {
  const { editor, add, pointerAt } = start();
  const id = await add(cage());
  editor.selection.setObjects([id]);
  const places = [];
  editor.picker.forEachPointPlace(editor.store.committed().objects[id], (_, place) => places.push(place));
  const isPicked = (place) => editor.picker.point(pointerAt(place))?.position.join() === place.join();
  const controls = places.slice(0, 8);
  const isClear = (place) => controls.every((other) => screenDistance(pointerAt(place), pointerAt(other)) > 10);
  const input = new PointerInput(editor);
  function drag(place) {
    const { x, y } = pointerAt(place);
    const event = { button: 0, clientY: y, target: { closest: () => null } };
    input.press({ ...event, clientX: x });
    input.move({ ...event, clientX: x + 30 });
    const result = [Boolean(input.box()), editor.tools.active()?.title];
    input.abandon();
    return result;
  }
  expect(drag(places.slice(8).filter(isClear).find(isPicked))).toEqual([true, undefined]);
  expect(drag(controls.find(isPicked))).toEqual([false, 'Move']);
});

test('the system’s menu runs nothing behind a dialog, and commits what is typed first', async () => {
  const order = [];
  const save = defineCommand({ id: 'save', title: 'Save', menu: 'File', action: () => order.push('saved') });
  const { editor } = start([{ commands: [save] }]);
  const page = { querySelector: () => ({ focus: () => order.push('left the field') }) };
  stubPage(page);
  editor.store.commit('Add', (draft) => void addObject(draft, cubeMesh(), { name: 'Cube' }));
  void editor.dialogs.ask({ title: '', detail: '', choices: [] });
  for (const id of ['edit.undo', 'save']) await runFromNativeMenu(editor, id);
  expect([editor.store.position(), order]).toEqual([1, []]);
  editor.dialogs.all()[0].close();
  page.activeElement = new HTMLTextAreaElement();
  await runFromNativeMenu(editor, 'save');
  expect(order).toEqual(['left the field', 'saved']);
});

test('a layer’s colour is checked, and its history entry names the layer', () => {
  const { store } = start().editor;
  store.commit('New Layer', (draft) => colorLayer(draft, addLayer(draft, 'Deck'), '#3fa866'));
  expect(store.steps()[0].subject).toBe('Deck');
  expect(Object.values(validateDocument(store.committed()).layers)).toEqual([
    { name: 'Default' },
    { name: 'Deck', color: '#3fa866' },
  ]);
  store.commit('Layer Colour', (draft) => colorLayer(draft, '1', 'red'));
  expect(() => validateDocument(store.committed())).toThrow('#rrggbb');
});

test('preferences from before panels could be resized, or with absurd sizes, give the usual window', () => {
  const preferences = new Preferences({ toolGroup: 'SubD', sidebarWidth: -5 }, vi.fn());
  const keys = ['toolGroup', 'sidebarWidth', 'toolListWidth', 'letters'];
  expect(keys.map((key) => preferences.get(key))).toEqual(['SubD', 272, 168, 'shortcuts']);
});
