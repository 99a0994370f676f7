import { DEFAULT_MATERIAL } from '@batten/core/document/create';
import { list } from '@batten/core/formats/step/entity-writer';
import { writeContext } from '@batten/core/formats/step/write-product';
import { curveLength } from '@batten/core/spline/curve/length';
import { describe, expect, it } from 'vitest';
import { read, writeAndRead } from '../../../../support/model-files';
import { expectSolid } from '../../../../support/solids';
import { drum, StepText } from '../../../../support/step-text';

const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The object's colour, and then each face's where it has its own. */
function colorsOf({ document, objects: [object] }) {
  const colorOf = (material) =>
    material && (material === DEFAULT_MATERIAL ? 'none' : document.materials[material].color);
  return [object, ...object.faces].map(({ material }) => colorOf(material));
}

describe('colours', () => {
  it.each([
    [
      'a face over its solid',
      (step, solid, faces) => step.style(faces[2], BLUE, step.style(solid, RED)),
      ['#ff0000', undefined, undefined, '#0000ff'],
    ],
    [
      'faces alone',
      (step, _, faces) => faces.forEach((face, i) => step.style(face, i ? GREEN : RED)),
      ['#00ff00', '#ff0000', undefined, undefined],
    ],
    ['one face alone', (step, _, faces) => step.style(faces[1], RED), ['none', undefined, '#ff0000', undefined]],
    [
      'all but one face',
      (step, _, faces) => faces.slice(1).forEach((face) => step.style(face, RED)),
      ['#ff0000', 'none', undefined, undefined],
    ],
    [
      'a face over its shell',
      (step, solid, faces) => step.style(faces[0], BLUE, step.style(`#${solid.slice(1) - 1}`, GREEN)),
      ['#00ff00', '#0000ff', undefined, undefined],
    ],
  ])('reads and writes those of %s', async (_, paint, expected) => {
    const step = new StepText();
    const faces = drum(step);
    const solid = step.solid(...faces);
    paint(step, solid, faces);
    const model = await read(step.file([solid]), 'a.step');
    expect(colorsOf(model)).toEqual(expected);
    if (!expected.slice(1).includes('none'))
      expect(colorsOf(await writeAndRead(model.document, 'b.step'))).toEqual(expected);
  });
});

describe('what is invisible', () => {
  const layer = (step, item) => step.item('PRESENTATION_LAYER_ASSIGNMENT', "''", list([item]));
  it.each([
    ['by itself', (_, item) => item],
    ['through its style', (step, item) => step.style(item, RED)],
    ['with its layer', layer],
    ['with the layer of its style', (step, item) => layer(step, step.style(item, RED))],
  ])('%s: a solid arrives hidden, and a curve is left out', async (_, mark) => {
    const step = new StepText();
    const solid = step.solid(...drum(step));
    const circles = [1, 2].map((radius) => step.shape('CIRCLE', step.axes([0, 0, 0]), radius));
    const quarter = step.item(
      'TRIMMED_CURVE',
      circles[1],
      '(PARAMETER_VALUE(0.))',
      `(PARAMETER_VALUE(${1.5 * Math.PI}))`,
      '.F.',
      '.PARAMETER.',
    );
    step.add('INVISIBILITY', list([mark(step, solid), mark(step, circles[0])]));
    const { objects, notes } = await read(
      step.file([solid, step.item('GEOMETRIC_CURVE_SET', list([circles[0], quarter]))]),
      'a.step',
    );
    expect(objects.map(({ kind, hidden }) => [kind, hidden])).toEqual([
      ['nurbs', true],
      ['curve', undefined],
    ]);
    expect(curveLength(objects[1].curve)).toBeCloseTo(Math.PI, 9);
    expect(notes).toMatchObject([{ message: expect.stringContaining('invisible') }]);
  });
});

describe.each([
  ['Batten', false],
  ['Open CASCADE', true],
])('read by %s', (_, misdirected) => {
  it("a solid has its own context's unit, not that of its colours, and its faces keep ids and colours", async () => {
    const step = new StepText();
    const styles = step.item('DRAUGHTING_MODEL', '(STYLES)', writeContext(step, 'mm', 1e-6));
    const faces = drum(step);
    // A loop that runs the same way as its neighbour's fails Batten's checks.
    if (misdirected) step.lines[faces[2].slice(1) - 2] = step.lines[faces[2].slice(1) - 2].replace('.T.', '.F.');
    const solid = step.solid(...faces);
    const styled = [step.style(solid, RED), step.style(faces[1], BLUE)];
    step.lines[styles.slice(1) - 1] = step.lines[styles.slice(1) - 1].replace('STYLES', styled.join());
    const model = await read(step.file([solid], 'in'), 'a.step');
    expect(model.notes.some(({ message }) => message.includes('Open CASCADE'))).toBe(misdirected);
    expectSolid(model.objects, 20 * Math.PI * 25.4 ** 3);
    expect(model.objects[0].faces.map(({ id }) => id)).toEqual(faces);
    expect(colorsOf(model)).toEqual(['#ff0000', undefined, '#0000ff', undefined]);
  });
});
