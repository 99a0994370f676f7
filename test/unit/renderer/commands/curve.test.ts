import { WORLD_XY } from '@batten/core/math/plane';
import { length, scale, unpackPoints } from '@batten/core/math/vec3';
import { endFrame } from '@batten/core/spline/construct/match-curve';
import { controlPointCurve, rectangleCurve } from '@batten/core/spline/construct/shapes';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveEnd, curvePoint, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { curveLength } from '@batten/core/spline/curve/length';
import { arcCurve, circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { describe, expect, test } from 'vitest';
import { pointItem } from '../../../../renderer/editor/selection/items';
import { splineEditor } from '../../../support/spline-editor';
import { curveSamples, expectNear, expectSameCurve, largest } from '../../../support/splines';

const { PI } = Math;
const line = (...xyz) => lineCurve(...unpackPoints(xyz));
const wave = controlPointCurve(unpackPoints([0, 0, 0, 20, 30, 0, 40, -30, 0, 60, 30, 0, 80, 0, 0]), 3);
const lengths = (app) => app.curves().map((curve) => +curveLength(curve).toFixed(6));
const rounded = (...values) => values.map((value) => +value.toFixed(6));

describe('drawing', () => {
  test.each([
    ['line', {}, ['1,1', '@3,4'], 5],
    ['polyline', {}, ['0,0', '3,0', '3,4', '0,0'], 12],
    ['rectangle', { centred: true }, ['5,5', '@3,-2'], 20],
    ['polygon', { sides: 6 }, ['0,0', '2'], 12],
    ['circle', {}, ['0,0', '2'], 4 * PI],
    ['circle', { method: 'diameter' }, ['0,0', '3,4'], 5 * PI],
    ['circle', { method: 'points' }, ['0,0', '6,0', '6,8'], 10 * PI],
    ['arc', {}, ['0,0', '0,2', '-270'], 3 * PI],
    ['arc', { method: 'points' }, ['0,0', '4,0', '2,2'], 2 * PI],
    ['ellipse', {}, ['0,0', '2', '1'], 9.688448220547675],
    ['conic', {}, ['0,0', '1,1', '0.5,0', '0.5', ''], Math.sqrt(5) / 2 + Math.asinh(2) / 4],
    ['helix', { turns: 2 }, ['0,0', '3', '10'], Math.hypot(12 * PI, 10)],
  ])('%s %j', async (name, options, answers, expected) => {
    const app = splineEditor();
    await app.use(`curve.${name}`, options, ...answers);
    expect(curveLength(app.curves()[0])).toBeCloseTo(expected, name === 'helix' ? 2 : 9);
    expect(app.editor.store.steps()).toHaveLength(1);
  });

  test.each([
    ['controlPoints', { degree: 2 }, { form: 'nurbs', degree: 2 }, [12, 6, 0]],
    ['throughPoints', {}, { form: 'nurbs', degree: 3 }, [12, 0, 0]],
    ['bezier', {}, { form: 'bezier', degree: 3 }, [9, 6, 0]],
    ['catmullRom', { spacing: 'uniform' }, { form: 'catmullRom', spacing: 'uniform' }, [13.5, 6, 0]],
    ['subdivision', { scheme: 'custom', mask: '1 4 6 4 1' }, { mask: [0.125, 0.5, 0.75, 0.5, 0.125] }, [10, 2, 0]],
    ['subdivision', { scheme: 'circle' }, { geometric: 'circle' }, [6 + Math.sqrt(72), 6, 0]],
    ['subdivision', { scheme: 'custom', arity: 1.5, mask: '1 3 6 7 6 3 1' }, { arity: 1.5 }, [0, 12, 0]],
  ])('%s keeps its form', async (name, options, form, point) => {
    const app = splineEditor();
    await app.use(`curve.${name}`, options, '0,0', '12,0', '12,12', '0,12', '');
    expect(app.newest().curve).toMatchObject(form);
    expect(closestPointOnCurve(app.curves()[0], point).distance).toBeLessThan(1e-9);
  });

  test('the pen takes a click as a corner and a drag as a smooth joint', async () => {
    const app = splineEditor();
    const free = { alt: true };
    async function drag(from, to) {
      await app.press(from, free);
      await app.move(to, free);
      app.editor.tools.send((step) => step.onRelease(app.editor.tools.pointer));
      await app.settle();
    }
    await app.use('curve.pen', { joint: 'C1' });
    await drag([0, 0, 0], [0, 0, 0]);
    await drag([30, 30, 0], [50, 30, 0]);
    await drag([60, 0, 0], [60, 0, 0]);
    await app.type('');
    const { points, joints } = app.newest().curve;
    expect(joints).toEqual(['C0', 'C1', 'C0']);
    expect(points.map((x) => Math.round(x) + 0)).toEqual([
      0, 0, 0, 10, 10, 0, 10, 30, 0, 30, 30, 0, 50, 30, 0, 50, 10, 0, 60, 0, 0,
    ]);
  });

  test('a Hermite curve takes typed handles', async () => {
    const app = splineEditor();
    await app.use('curve.hermite', {}, '0,0', '@0,1', '9,0', '', '');
    expect(app.newest().curve).toEqual({
      form: 'hermite',
      closed: false,
      points: [0, 0, 0, 9, 0, 0],
      tangents: [0, 3, 0, 9, 0, 0],
    });
  });

  test('a point that gives no shape is refused, and Escape leaves no trace', async () => {
    const app = splineEditor();
    await app.use('curve.circle', { method: 'points' }, '0,0', '10,0', '20,0');
    expect(app.said()).toMatch(/lie on one line/);
    await app.move([10, 30, 0]);
    expect(Object.keys(app.editor.store.document().objects)).toHaveLength(1);
    app.editor.tools.cancel();
    expect(app.editor.store.document().objects).toEqual({});
  });
});

describe('cutting and joining', () => {
  test('splits where it is told, or at every crossing, and joins again', async () => {
    const app = splineEditor();
    await app.select(line(10, -10, 0, 10, 10, 0));
    await app.select(line(0, 0, 0, 40, 0, 0));
    await app.use('curve.split', {}, '');
    expect(lengths(app)).toEqual([20, 10, 30]);
    await app.use('curve.join');
    await app.use('curve.split', {}, '0.5', '36,1', '');
    expect(lengths(app)).toEqual([20, 20, 16, 4]);
  });

  test('trims the clicked parts in one step', async () => {
    const app = splineEditor();
    await app.select(circleCurve(WORLD_XY, 40), line(0, -60, 0, 0, 60, 0));
    await app.run('curve.trim');
    for (const point of [
      [40, 0, 0],
      [0, 52, 0],
      [0, -52, 0],
    ])
      await app.press(point);
    await app.type('');
    expect(lengths(app)).toEqual(rounded(40 * PI, 80));
    app.editor.store.undo();
    expect(lengths(app)).toEqual(rounded(80 * PI, 120));
  });

  test('splits at corners, and reverses a drawn form', async () => {
    const app = splineEditor();
    await app.select(rectangleCurve(WORLD_XY, [0, 3], [0, 2]));
    await app.use('curve.explode');
    expect(lengths(app)).toEqual([3, 2, 3, 2]);
    await app.select({ form: 'hermite', closed: false, points: [0, 0, 0, 9, 0, 0], tangents: [0, 3, 0, 9, 0, 0] });
    const before = app.curves().at(-1);
    await app.use('curve.reverse');
    expectNear(curvePoint(app.curves().at(-1), 0.3), curvePoint(before, 0.7));
  });
});

describe('curves from curves', () => {
  test('offsets to the side of the cursor', async () => {
    const app = splineEditor();
    await app.select(circleCurve(WORLD_XY, 40));
    await app.run('curve.offset');
    await app.move([60, 0, 0]);
    await app.type('5');
    expect(lengths(app)).toEqual(rounded(80 * PI, 90 * PI));
  });

  test('fillets two curves, and the corners of one', async () => {
    const app = splineEditor();
    await app.select(line(-50, 0, 0, 20, 0, 0), line(0, 10, 0, 0, 50, 0));
    await app.run('curve.fillet');
    for (const point of [
      [-30, 0, 0],
      [0, 30, 0],
    ])
      await app.press(point);
    await app.type('4', '');
    await app.select(rectangleCurve(WORLD_XY, [0, 30], [0, 20]));
    await app.use('curve.filletCorners', {}, '11', '');
    expect(app.said()).toMatch(/radius is too large/);
    await app.type('5', '');
    expect(lengths(app)).toEqual(rounded(92 + 2 * PI, 60 + 10 * PI));
  });

  test.each(['blend', 'match'])('%s gives G2', async (name) => {
    const app = splineEditor();
    await app.select(line(-40, 50, 0, -90, 50, 0), arcCurve(WORLD_XY, 40, 0, PI / 2));
    await app.run(`curve.${name}`);
    for (const point of [
      [-50, 50, 0],
      [11.2, 38.4, 0],
    ])
      await app.press(point);
    await app.type('');
    const frame = name === 'blend' ? endFrame(app.curves()[2], 'end') : endFrame(app.curves()[0], 'start');
    expectNear(frame.point, [0, 40, 0]);
    expectNear(frame.tangent, [1, 0, 0]);
    expectNear(frame.curvature, [0, -1 / 40, 0]);
  });
});

describe('knots, weights and degree', () => {
  test('edits that keep the shape add the points that they should', async () => {
    const app = splineEditor();
    await app.select(wave);
    for (const [name, answers, count] of [
      ['insertKnot', ['0.2'], 6],
      ['removeKnot', ['0.21'], 5],
      ['makeCorner', ['0.5'], 7],
      ['refine', [], 9],
      ['raiseDegree', ['5', ''], 17],
    ]) {
      await app.use(`curve.${name}`, {}, ...answers);
      expect(app.curves()[0].points, name).toHaveLength(3 * count);
      expectSameCurve(app.curves()[0], wave);
    }
  });

  test('a Bézier curve stays one through a new joint, a higher degree, closing and opening', async () => {
    const app = splineEditor();
    await app.select({
      form: 'bezier',
      degree: 2,
      closed: false,
      points: [0, 0, 0, 10, 20, 0, 20, 0, 0],
      joints: ['C0', 'C0'],
    });
    await app.use('curve.raiseDegree', {}, '');
    await app.use('curve.insertKnot', {}, '0.5');
    expect(app.newest().curve).toMatchObject({ form: 'bezier', degree: 3, joints: ['C0', 'G1', 'C0'] });
    expectNear(curvePoint(app.curves()[0], 1), [10, 10, 0]);
    await app.use('curve.closure', { closure: 'closed' }, '');
    expect(isCurveClosed(app.curves()[0])).toBe(true);
    await app.use('curve.closure', { closure: 'clamped' }, '');
    expectNear(curveEnd(app.curves()[0]), [20, 0, 0]);
    await app.use('curve.toNurbs');
    expect(app.said()).toMatch(/was a Bézier curve and is now a NURBS curve/);
  });

  test('rebuilding shows the deviation', async () => {
    const app = splineEditor();
    await app.select(circleCurve(WORLD_XY, 40));
    await app.use('curve.rebuild', {}, '8');
    const shown = Number(/Deviation ([\d.]+) mm/.exec(app.editor.tools.active().note())[1]);
    await app.type('');
    expect(largest(curveSamples(app.curves()[0], 400).map((point) => length(point) - 40)) / shown).toBeCloseTo(1, 1);
  });

  test('a weight turns a parabola into a circle, and keeps a closed curve closed', async () => {
    const app = splineEditor();
    const corner = unpackPoints([1, 0, 0, 1, 1, 0, 0, 1, 0]);
    const ids = await app.select(controlPointCurve(corner, 2), controlPointCurve(corner, 3, 'closed'));
    app.editor.selection.set(ids.map((id) => pointItem(id, 1)));
    await app.use('curve.weight', { weight: Math.SQRT1_2 }, '');
    const [arc, closed] = app.curves();
    expectNear(curvePoint(arc, 0.5), scale([1, 1, 0], Math.SQRT1_2));
    expectNear(curveStart(closed), curveEnd(closed));
  });
});
