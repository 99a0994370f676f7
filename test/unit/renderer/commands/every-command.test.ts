import { addObject, createDocument } from '@batten/core/document/create';
import { validateDocument } from '@batten/core/document/schema/validate';
import { WORLD_XY } from '@batten/core/math/plane';
import { facesToBezierSet } from '@batten/core/shell/bezier-set';
import { bezierCurve, circleCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { bezierSurface, boxSurfaces } from '@batten/core/spline/surface/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FEATURES } from '../../../../renderer/commands/framework/features';
import { allElements } from '../../../../renderer/editor/selection/spread';
import { selectAt } from '../../../../renderer/viewport/input/selecting';
import { headlessEditor } from '../../../support/headless-editor';
import { cubeMesh, curveObject } from '../../../support/scenes';

const SEED = Number(process.env.BATTEN_SEED ?? 1);
const ROUNDS = Number(process.env.BATTEN_ROUNDS ?? 1);
/** What the language itself throws, as opposed to a refusal that was written for the user. */
const CRASH = /undefined|null|NaN|is not a function|not iterable|Invalid array|call stack|does not fit|\[object/;

const at = (x, y, z = 0) => ({ ...WORLD_XY, origin: [x, y, z] });
const whole = (surface) => ({ surface, loops: [] });
const sheet = (x) =>
  whole(bezierSurface([0, 1, 2].map((j) => [0, 1, 2].map((i) => [x + 15 * i, 20 + 15 * j, j === 1 ? 15 : 0]))));

function sampler() {
  const document = createDocument();
  const geometries = [
    curveObject(circleCurve(at(-20, 35, 30), 10)),
    curveObject(
      bezierCurve([
        [-60, -40, 0],
        [-40, -10, 0],
        [-20, -60, 0],
        [0, -40, 0],
      ]),
    ),
    curveObject(
      polylineCurve([
        [0, -40, 0],
        [30, -40, 0],
        [30, -60, 0],
      ]),
    ),
    { kind: 'nurbs', faces: boxSurfaces(at(10, -20), [30, 30, 20]).map(whole) },
    { kind: 'bezierSet', ...facesToBezierSet([sheet(-50), sheet(-20)]) },
    { kind: 'cage', ...boxCage([30, 30, 30], [1, 1, 1], at(30, -5, 5)), level: 1, display: 'limit' },
    cubeMesh([-50, -10, 0], 15),
  ];
  geometries.forEach((geometry, i) => addObject(document, geometry, { name: `Object ${i}` }));
  return document;
}

const PLACES = [
  [-20, 25, 30],
  [-60, -40, 0],
  [15, -40, 0],
  [30, -50, 0],
  [20, -20, 10],
  [25, -20, 20],
  [-30, 35, 7],
  [-5, 20, 0],
  [45, 5, 30],
  [-42, -3, 15],
  [70, 60, 0],
];
const anyAction = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...PLACES).map((place) => ({ place })) },
  { weight: 3, arbitrary: fc.constantFrom('', '', '', '3', '0', '-2', '5,5', '@0,0,8').map((text) => ({ text })) },
  { weight: 1, arbitrary: fc.tuple(fc.nat(9), fc.nat(9)).map((option) => ({ option })) },
);
const anyUse = fc.record({
  objects: fc.uniqueArray(fc.integer({ min: 3, max: 9 }), { maxLength: 3 }),
  type: fc.constantFrom('object', 'object', 'face', 'edge', 'point'),
  elements: fc.array(fc.nat(99), { minLength: 1, maxLength: 3 }),
  actions: fc.array(anyAction, { minLength: 7, maxLength: 7 }),
});

const modeling = FEATURES.filter((feature) => !feature.commands?.some(({ id }) => id === 'file.save'));
const commands = modeling
  .flatMap((feature) => feature.commands ?? [])
  .filter((command) => 'run' in command && command.menu !== 'File');

function select({ editor }, { objects, type, elements }) {
  editor.selection.setMode('object');
  editor.selection.setObjects(objects.map(String));
  const all =
    type === 'object' ? [] : editor.selection.objects().flatMap((object) => allElements(editor, object, type));
  if (all.length > 0) editor.selection.set(elements.map((n) => all[n % all.length]));
}

async function act(app, { place, text, option }) {
  const { tools } = app.editor;
  if (text !== undefined) return app.type(text).then(() => tools.typed.set(''));
  if (place && tools.step()?.selecting) selectAt(app.editor, app.pointerAt(place));
  else if (place) await app.move(place).then(() => app.press(place));
  if (place) tools.send((step) => step.onRelease?.(app.pointerAt(place)));
  const specs = Object.entries(tools.active()?.optionSpecs ?? {});
  const [key, spec] = (option && specs[option[0] % specs.length]) ?? [];
  if (spec?.type === 'toggle') tools.setOption(key, !tools.active().options[key]);
  if (spec?.type === 'choice')
    tools.setOption(key, Object.keys(spec.choices)[option[1] % Object.keys(spec.choices).length]);
  await app.settle();
}

test.each(commands.map((command, index) => [command.title, command.id, index]))(
  '%s survives aimless use, and undo restores the document',
  async (_, id, index) => {
    for (const use of fc.sample(anyUse, { seed: 1000 * SEED + index, numRuns: ROUNDS })) {
      const app = headlessEditor(modeling, { triangleBudget: 10_000 });
      const { store, tools, notices } = app.editor;
      store.load(sampler());
      await app.settle();
      select(app, use);
      await app.run(id);
      const said = [];
      for (const action of use.actions) {
        if (tools.active()) await act(app, action);
        said.push(tools.active()?.problem() ?? '', ...notices.all().map(({ text }) => text));
      }
      tools.cancel();
      await app.settle();

      const story = JSON.stringify(use);
      expect(
        said.filter((text) => CRASH.test(text)),
        story,
      ).toEqual([]);
      expect(store.document(), story).toBe(store.committed());
      expect(() => validateDocument(store.committed()), story).not.toThrow();
      store.jumpTo(0);
      expect(store.document(), story).toEqual(sampler());
    }
  },
);

test('a double click is no radius', async () => {
  const app = headlessEditor(modeling);
  await app.run('curve.circle');
  for (let click = 0; click < 2; click++) await app.press([-5.3, 20.7, 0]);
  expect(app.editor.store.steps()).toEqual([]);
  expect(app.editor.notices.all()[0].text).toContain('radius');
});
