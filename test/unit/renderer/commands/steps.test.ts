import { chainOf } from '@batten/core/document/construction/chains';
import { changeCall } from '@batten/core/document/construction/edits';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { stateOf } from '@batten/core/document/construction/state';
import { controlPoints } from '@batten/core/document/control-net';
import { DEFAULT_MATERIAL, PLAIN_MATERIAL } from '@batten/core/document/create';
import { changeUnits } from '@batten/core/document/organise/change-units';
import { extractObjects, insertDocument } from '@batten/core/document/organise/exchange';
import { addMaterial, assignFaceMaterial } from '@batten/core/document/organise/materials';
import { validateDocument } from '@batten/core/document/schema/validate';
import { shellFaces } from '@batten/core/document/shell-geometry';
import { transformGeometry } from '@batten/core/document/transform';
import { completeGeometry } from '@batten/core/document/with-topology';
import { translation } from '@batten/core/math/affine';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import { measureFaces } from '@batten/core/shell/measure';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { exportModel } from '../../../../renderer/commands/exchange/export-model';
import { EXPORT_OPTIONS } from '../../../../renderer/commands/exchange/export-options';
import { defineCommand } from '../../../../renderer/commands/framework/command';
import organise from '../../../../renderer/commands/organise/organise.feature';
import select from '../../../../renderer/commands/select/select.feature';
import solid from '../../../../renderer/commands/solid/solid.feature';
import steps from '../../../../renderer/commands/steps/steps.feature';
import transform from '../../../../renderer/commands/transform/transform.feature';
import { objectItem, pointItem } from '../../../../renderer/editor/selection/items';
import { transformSelection } from '../../../../renderer/editor/transform/selection-transform';
import { lookOf } from '../../../../renderer/panels/tree/row-look';
import { pathTo, rowsOf } from '../../../../renderer/panels/tree/tree-rows';
import { itemAt, selectAt } from '../../../../renderer/viewport/input/selecting';
import { headlessEditor } from '../../../support/headless-editor';
import { measureModel, read } from '../../../support/model-files';
import { box, rod } from '../../../support/solids';
import { Model } from '../../../support/steps';

const { PI } = Math;
const HOLE = PI * 9 * 20;
/** What a fillet of radius 2 takes from an edge of length 20. */
const ROUNDING = (4 - PI) * 20;

// A cube with a hole through it, and then one upright edge rounded.
const model = new Model();
beforeAll(async () => {
  const cube = model.add(completeGeometry(box([0, 0, 0], [20, 20, 20])), { name: 'Block' });
  const drill = model.add(completeGeometry(rod([10, 10, -5], 3, 30)), { name: 'Drill' });
  await model.apply('difference', [cube, drill]);
  await model.applyAt('fillet', [cube], { radius: 2 }, [0, 0, 10]);
}, 120_000);

async function opened(document = model.document) {
  const app = headlessEditor([select, transform, solid, organise, steps]);
  const { store, views } = app.editor;
  onTestFinished(() => void validateDocument(store.committed()));
  store.load(document);
  views.frame([
    [-10, -10, -10],
    [30, 30, 30],
  ]);
  await app.settle();
  const get = (id) => store.committed().objects[id];
  const finished = () => finishedObjects(store.committed());
  const [source, cut, result] = chainOf(document.objects, finished()[0]).map(({ id }) => id);
  return {
    ...app,
    ...app.editor,
    get,
    finished,
    source,
    cut,
    result,
    drill: get(cut)?.construction.inputs[1],
    volume: (id = result) => measureFaces(shellFaces(get(id))).volume,
    async pick(...ids) {
      app.editor.selection.setObjects(ids);
      await app.settle();
    },
    setRadius: (radius) =>
      store.commit('Radius', (draft) => changeCall(draft, store.committed(), result, { options: { radius } })),
    outline: (open = [result]) =>
      rowsOf(store.committed().objects, new Map(open.map((key) => [key, true]))).map((row) => {
        const { label, state } = lookOf(store.committed(), row);
        return `${'  '.repeat(row.level - 1)}${label}${state ? ` (${state.kind})` : ''}`;
      }),
  };
}

describe('the tree', () => {
  test('lists a chain under its result, with each cutter under its step', async () => {
    const { outline, store, drill } = await opened();
    expect(outline([])).toEqual(['Block']);
    expect(outline()).toEqual(['Block', '  Block', '  Difference', '    Drill', '  Fillet']);
    expect(outline(pathTo(store.committed().objects, drill))).toContain('    Drill');
  });
});

describe('a step that fails', () => {
  test('keeps its shape, is red with its cause, marks its place, and comes back with another size', async () => {
    const { outline, store, result, settle, pick, marks, notices, setRadius, volume } = await opened();
    const marked = () => marks.layers().flatMap((layer) => layer.marks());
    setRadius(50);
    expect(outline([])).toEqual(['Block (rebuilding)']);
    await settle();
    expect(outline()).toEqual(['Block (failed)', '  Block', '  Difference', '    Drill', '  Fillet (failed)']);
    const [top] = rowsOf(store.committed().objects, new Map());
    expect(lookOf(store.committed(), top).state.text).toMatch(/^Fillet failed: .*radius/i);
    expect(volume()).toBeCloseTo(8000 - HOLE - ROUNDING, 2);
    expect(notices.all()).toMatchObject([{ text: expect.stringContaining('keeps its last shape') }]);
    await pick(result);
    const onTheEdge = [expect.closeTo(0), expect.closeTo(0), expect.any(Number)];
    expect(marked()).toContainEqual(expect.objectContaining({ color: 'error', points: [onTheEdge] }));
    setRadius(4);
    await settle();
    expect([outline([]), marked(), notices.all()]).toEqual([['Block'], [], []]);
    expect(volume()).toBeCloseTo(8000 - HOLE - 4 * ROUNDING, 2);
  });

  test('comes back when its input is moved back, and undo and redo rebuild nothing', async () => {
    const { pick, drill, run, type, outline, volume, store, rebuilder, settle } = await opened();
    const states = [model.document];
    await pick(drill);
    for (const to of ['100,0,0', '-100,0,15']) {
      await run('transform.move');
      await type('0,0,0', to);
      states.push(store.committed());
      expect(outline().includes('  Difference (failed)')).toBe(states.length === 2);
    }
    expect(volume()).toBeCloseTo(8000 - HOLE / 2 - ROUNDING, 2);
    const ran = vi.spyOn(rebuilder, 'run');
    for (const position of [1, 0, 1, 2]) {
      store.jumpTo(position);
      expect(store.committed()).toEqual(states[position]);
      await settle();
    }
    expect(ran).not.toHaveBeenCalled();
  });
});

describe('Export', () => {
  async function exporting(radius, options = {}) {
    const app = await opened();
    const written = [];
    const common = { title: 'Export', description: '', menu: 'File' } as const;
    app.commands.register(defineCommand({ ...common, id: 'export', options: EXPORT_OPTIONS, run: exportModel }));
    Object.assign(app.host.files, {
      chooseTarget: async ({ name }) => ({ id: name, name }),
      write: async ({ name }, bytes) => void written.push(await read(bytes, name)),
    });
    app.setRadius(radius);
    app.commands.run('export');
    for (const [key, value] of Object.entries({ format: 'objExact', ...options })) app.tools.setOption(key, value);
    await vi.waitFor(() => expect(app.tools.active().note()).toMatch(/^Waiting/), { interval: 1 });
    return { ...app, written };
  }

  test('waits for the rebuild, and then has nothing to warn of, in any units', async () => {
    const { type, written, notices } = await exporting(4, { units: 'cm', up: 'y' });
    await type('');
    expect(measureModel(written[0]).volume).toBeCloseTo((8000 - HOLE - 4 * ROUNDING) / 1000, 5);
    expect(notices.all().map(({ text }) => text)).toEqual(['Exported Untitled.obj.']);
  });

  test('writes nothing if it is given up while it waits', async () => {
    const { tools, settle, written, notices } = await exporting(4);
    tools.enter();
    tools.cancel();
    await settle();
    expect([written, notices.all()]).toEqual([[], []]);
  });

  test.each([
    ['fails', 50, () => {}],
    ['is cancelled', 4, ({ rebuilder }) => rebuilder.current().cancel()],
  ])('asks before it writes the last shape of a step that %s', async (_, radius, interrupt) => {
    const app = await exporting(radius);
    const { tools, dialogs, answer, written } = app;
    for (const choice of ['Go Back', 'Export Anyway']) {
      tools.enter();
      if (choice === 'Go Back') interrupt(app);
      await vi.waitFor(() => expect(dialogs.all()).toHaveLength(1), { interval: 5, timeout: 30_000 });
      expect([tools.active().note(), written]).toEqual([expect.stringMatching(/^Fillet of “Block” failed/), []]);
      await answer(choice);
    }
    expect(measureModel(written[0]).volume).toBeCloseTo(8000 - HOLE - ROUNDING, 2);
  });
});

describe('an input that was used up', () => {
  test('is drawn and picked before its result only while it is selected', async () => {
    const { editor, pick, source, result, displays, pointerAt, netsShown, selection, settle } = await opened();
    await pick(result);
    expect([displays.get(source), netsShown()]).toEqual([undefined, []]);
    editor.commands.run('steps.editSource');
    await settle();
    expect(netsShown()).toEqual([source]);
    expect(itemAt(editor, pointerAt([3, 16, 20]))).toEqual(objectItem(source));
    expect(itemAt(editor, pointerAt([0, 0, 20]))).toMatchObject({ type: 'point', id: source });
    selectAt(editor, pointerAt([200, 200, 0]));
    await settle();
    expect([displays.get(source), selection.focus()]).toEqual([undefined, []]);
    expect(itemAt(editor, pointerAt([3, 16, 20]))).toEqual(objectItem(result));
  });

  test('can be moved, and the result follows', async () => {
    const { pick, drill, run, type, volume, selection, ghosts } = await opened();
    await pick(drill);
    await run('transform.move');
    await type('0,0,0', '0,0,15');
    expect(volume()).toBeCloseTo(8000 - HOLE / 2 - ROUNDING, 2);
    expect([selection.items(), [...ghosts()]]).toEqual([[objectItem(drill)], [drill]]);
  });

  test('takes a new step in its place', async () => {
    const { editor, selection, source, run, type, volume, outline, pointerAt, pick } = await opened();
    await pick(source);
    selection.setMode('edge');
    selectAt(editor, pointerAt([20, 0, 10]));
    await run('solid.chamfer');
    await type('3', '');
    expect(outline()).toEqual(['Block', '  Block', '  Chamfer', '  Difference', '    Drill', '  Fillet']);
    expect(volume()).toBeCloseTo(8000 - 90 - HOLE - ROUNDING, 2);
  });

  test('hands the materials of its faces on, and takes them back', async () => {
    const { store, source, result, get, settle } = await opened();
    const edit = (recipe) => (store.commit('Material', recipe), settle());
    const painted = () =>
      get(result)
        .faces.flatMap(({ material }) => material ?? [])
        .sort();
    let [red, blue] = ['', ''];
    await edit(
      (draft) => ([red, blue] = ['Red', 'Blue'].map((name) => addMaterial(draft, { ...PLAIN_MATERIAL, name }))),
    );
    const rounding = get(result).faces.findIndex(({ id }) => id.startsWith('fillet'));
    await edit((draft) => assignFaceMaterial(draft, get(result), [rounding], blue));
    await edit((draft) => assignFaceMaterial(draft, get(source), [0], red));
    expect(painted()).toEqual([red, blue].sort());
    await edit((draft) => assignFaceMaterial(draft, get(source), [0], DEFAULT_MATERIAL));
    expect(painted()).toEqual([blue]);
  });

  test('is left out of Select All, and is hidden, locked and grouped through its result', async () => {
    const { pick, drill, result, run, get, editor, store, selection } = await opened();
    await pick(drill);
    await run('edit.isolate');
    expect(Object.values(store.committed().objects).filter(({ hidden }) => hidden)).toEqual([]);
    await run('select.invert');
    expect(selection.items()).toEqual([objectItem(result)]);
    await pick(drill);
    await run('edit.lock');
    expect([get(result).locked, get(drill).locked, editor.ghosts().size]).toEqual([true, undefined, 0]);
  });
});

describe('a step', () => {
  test('is switched off and on', async () => {
    const { pick, cut, run, volume, outline } = await opened();
    await pick(cut);
    await run('steps.switch');
    expect(volume()).toBeCloseTo(8000 - ROUNDING, 2);
    expect(outline()).toContain('  Difference (off)');
    await run('steps.switch');
    expect(volume()).toBeCloseTo(8000 - HOLE - ROUNDING, 2);
  });

  test.each(['steps.delete', 'edit.delete'])('gives its cutter back on %s', async (command) => {
    const { pick, cut, run, volume, outline, store } = await opened();
    await pick(cut);
    await run(command);
    expect(outline()).toEqual(['Block', '  Block', '  Fillet', 'Drill']);
    expect(volume()).toBeCloseTo(8000 - ROUNDING, 2);
    store.undo();
    expect(store.committed()).toEqual(model.document);
  });

  test('hands its input on when its last cutter is deleted', async () => {
    const { pick, drill, run, volume, outline } = await opened();
    await pick(drill);
    await run('edit.delete');
    expect(outline()).toEqual(['Block', '  Block', '  Difference', '  Fillet']);
    expect(volume()).toBeCloseTo(8000 - ROUNDING, 2);
  });

  test('that splits hands the whole on to the later steps while it is off', async () => {
    const halved = new Model();
    const cube = halved.add(completeGeometry(box([0, 0, 0], [20, 20, 20])));
    const [lower, upper] = await halved.apply('splitByPlane', [cube], { origin: [0, 0, 5] });
    await halved.applyAt('fillet', [upper], { radius: 2 }, [10, 0, 20]);
    const { pick, run, finished, volume, get } = await opened(halved.document);
    const volumes = () => finished().map(({ id }) => volume(id));
    await pick(lower);
    await run('steps.switch');
    expect(volumes()).toEqual([expect.closeTo(8000 - ROUNDING, 2)]);
    await pick(get(upper).construction.inputs[0]);
    await run('steps.switch');
    expect(volumes()).toEqual([2000, 6000 - ROUNDING].map((each) => expect.closeTo(each, 2)));
  });

  test('goes with its result, and the notice names Delete Step', async () => {
    const { pick, result, run, store, notices } = await opened();
    await pick(result);
    await run('edit.delete');
    expect(store.committed().objects).toEqual({});
    expect(notices.all()[0].text).toMatch(/Deleted “Block” with its steps and inputs.*Delete Step/);
  });

  test('takes more edges, and drops some', async () => {
    const { editor, pick, result, cut, run, type, volume, pointerAt, selection, get } = await opened();
    await pick(result);
    await run('steps.edges');
    expect(new Set(selection.edges().map(({ id }) => id))).toEqual(new Set([cut]));
    selectAt(editor, pointerAt([20, 0, 10]));
    await type('');
    expect(volume()).toBeCloseTo(8000 - HOLE - 2 * ROUNDING, 2);
    await run('steps.edges');
    selectAt(editor, pointerAt([0, 0, 10]));
    await type('');
    expect(get(result).construction.references.map(({ point }) => point.slice(0, 2))).toEqual([[20, 0]]);
    expect([selection.items(), editor.ghosts().size]).toEqual([[objectItem(result)], 0]);
  });
});

describe('a direct edit of a result', () => {
  async function edited() {
    const app = await opened();
    // Fewer points would tear it.
    const points = Array.from({ length: controlPoints(app.get(app.result)).length / 3 }, (_, i) => i);
    app.selection.set(points.map((point) => pointItem(app.result, point)));
    await app.run('transform.move');
    await app.type('0,0,0', '0,0,1');
    expect(app.store.committed()).toBe(model.document);
    return app;
  }

  test('bakes it once that is agreed, in one undo step', async () => {
    const { answer, store, get, result, notices } = await edited();
    await answer('Bake and Edit');
    expect(Object.keys(store.committed().objects)).toEqual([result]);
    expect(controlPoints(get(result))[2]).toBeCloseTo(controlPoints(model.get(result))[2] + 1, 9);
    expect([get(result).construction, store.steps().length, notices.all()]).toEqual([undefined, 1, []]);
    store.undo();
    expect(store.committed()).toEqual(model.document);
  });

  test.each(['Cancel', 'Edit the Source'])('leaves no trace after %s', async (choice) => {
    const { answer, store, notices, ghosts, source } = await edited();
    await answer(choice);
    expect(store.document()).toBe(model.document);
    expect([store.steps(), store.dirty(), notices.all()]).toEqual([[], false, []]);
    expect([...ghosts()]).toEqual(choice === 'Cancel' ? [] : [source]);
  });
});

describe('a result carries its inputs', () => {
  // The middle of a drill's lower end.
  const lowest = (object) =>
    [...boxCenter(boxOfPoints(controlPoints(object))).slice(0, 2), boxOfPoints(controlPoints(object)).min[2]].map(
      (x) => Math.round(x * 1e6) / 1e6 + 0,
    );

  test.each([
    ['transform.move', ['0,0,0', '5,0,0'], [15, 10, -5]],
    ['transform.rotate', ['0,0,0', '90'], [-10, 10, -5]],
  ])('through %s, with nothing to rebuild', async (command, answers, corner) => {
    const { pick, result, drill, run, type, get, store } = await opened();
    const states = new Set();
    store.committedChanged.on(({ document }) => states.add(stateOf(document, result)));
    await pick(result);
    await run(command);
    await type(...answers);
    expect([lowest(get(drill)), [...states]]).toEqual([corner, ['current']]);
    store.undo();
    expect(store.committed()).toEqual(model.document);
  });

  test('while it waits to be rebuilt', async () => {
    const { pick, result, drill, editor, store, volume, dialogs } = await opened();
    await pick(result);
    store.commit(
      'Move',
      (draft) => void (draft.objects[drill] = transformGeometry(model.get(drill), translation([0, 0, 15]))),
    );
    await editor.tools.start({
      id: 'move',
      title: 'Move',
      run: (tool) => transformSelection(tool).commit(translation([5, 0, 0]), 'Move'),
    });
    await editor.rebuilder.whenIdle();
    expect([dialogs.all(), store.steps().length]).toEqual([[], 2]);
    expect(volume()).toBeCloseTo(8000 - HOLE / 2 - ROUNDING, 2);
  });

  test('and shows its curves moving during the drag', async () => {
    const extruded = new Model();
    const profile = extruded.add(
      polylineCurve([
        [0, 0, 0],
        [10, 0, 0],
      ]),
    );
    const [wall] = await extruded.apply('extrude', [profile]);
    const { pick, run, type, move, workspace, tools, store } = await opened(extruded.document);
    await pick(wall);
    await run('transform.move');
    await type('0,0,0');
    await move([0, 25, 0]);
    expect([...workspace.carried().keys()]).toEqual([wall, profile]);
    tools.cancel();
    expect([workspace.carried().size, store.document()]).toEqual([0, extruded.document]);
  });

  test('into a duplicate, a pasted copy and other units', async () => {
    const { pick, result, run, store, finished, outline, selection, drill, get } = await opened();
    await pick(result);
    await run('edit.duplicate');
    expect(selection.objects().map(({ name }) => name)).toEqual(['Block 2']);
    store.commit('Paste', (draft) => void insertDocument(draft, extractObjects(model.document, [result])));
    store.commit('Units', (draft) => changeUnits(draft, store.committed(), 'cm', true));
    const ids = finished().map(({ id }) => id);
    expect(outline(ids).filter((line) => line === '    Drill')).toHaveLength(3);
    expect(ids.map((id) => stateOf(store.committed(), id))).toEqual(['current', 'current', 'current']);
    expect([lowest(get(drill)), get(result).construction.options.radius]).toEqual([[1, 1, -0.5], 0.2]);
    store.jumpTo(0);
    expect(store.committed()).toEqual(model.document);
  });
});
