import { expect, it } from 'vitest';
import { normalize } from '@batten/core/math/vec3';
import { curveDerivatives, curveEnd, curvePoint, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { curveLength } from '@batten/core/spline/curve/length';
import type { NurbsCurve } from '@batten/core/spline/types';
import { curvesOf, dxfText, expectNear } from '../../../../support/flat-files';
import { fixtureText, read, readFixture } from '../../../../support/model-files';

const curves = async (...parts: Parameters<typeof dxfText>): Promise<NurbsCurve[]> =>
  curvesOf(await read(dxfText(...parts), 'a.dxf'));
const LINE = '0 LINE 10 0 20 0 11 1 21 0';
const ROOT = Math.SQRT1_2;

it.each([
  ['0 ARC 10 1 20 1 40 2 50 270 51 90', [1, -1, 0, 3, 1, 0, 1, 3, 0]],
  ['0 ARC 10 5 20 0 30 2 40 1 50 0 51 180 230 -1', [-6, 0, -2, -5, 1, -2, -4, 0, -2]],
  ['0 CIRCLE 10 1 20 2 30 3 40 1 210 1 220 0 230 0', [3, 2, 2, 3, 0, 2, 3, 2, 2]],
  [`0 ELLIPSE 10 5 20 0 11 0 21 4 40 0.5 41 0 42 ${Math.PI} 230 -1`, [5, 4, 0, 7, 0, 0, 5, -4, 0]],
  ['0 LWPOLYLINE 38 7 10 0 20 0 42 0.5 10 8 20 0', [0, 0, 7, 4, -2, 7, 8, 0, 7]],
  [
    '0 POLYLINE 30 1 0 VERTEX 10 0 20 0 42 -2 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 8 20 0 0 SEQEND',
    [0, 0, 1, 4, 8, 1, 8, 0, 1],
  ],
  [
    `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 ${ROOT} 10 0 20 1 41 1`,
    [1, 0, 0, ROOT, ROOT, 0, 0, 1, 0],
  ],
  ['0 SPLINE 71 3 11 0 21 0 11 3 21 4 11 6 21 0', [0, 0, 0, 3, 4, 0, 6, 0, 0]],
])('%s has its start, middle and end', async (entity, expected) => {
  const [curve] = await curves(entity);
  expectNear(
    [0, 0.5, 1].flatMap((t) => curvePoint(curve, t)),
    expected,
  );
});

it('follows the tangent of a spline through fit points, and leaves a free end straight', async () => {
  const [curve] = await curves('0 SPLINE 12 0 22 1 11 0 21 0 11 3 21 4 11 9 21 0');
  expectNear(normalize(curveDerivatives(curve, 0)[1]), [0, 1, 0]);
  expectNear(curveDerivatives(curve, 1)[2], [0, 0, 0]);
});

it('closes a spline that only rounding leaves open, and reports one that is wide open', async () => {
  const spline = (end: number): string => `0 SPLINE 70 1 71 3 10 0 20 0 10 9 20 0 10 0 20 9 10 0 20 ${end}`;
  const model = await read(dxfText(`${spline(1e-6)} ${spline(1)}`), 'a.dxf');
  expect(curvesOf(model).map((curve) => isCurveClosed(curve, 0))).toEqual([true, false]);
  expect(model.notes).toMatchObject([{ message: expect.stringContaining('ends do not meet'), count: 1 }]);
});

it('reads a plate with its layer, closed outlines and array of holes', async () => {
  const model = await readFixture('plate.dxf');
  const [outline, , hole, , ellipse] = curvesOf(model);
  expect(curveLength(outline)).toBeCloseTo(100 + 10 * Math.PI, 7);
  expect([outline, hole, ellipse].map((curve) => isCurveClosed(curve, 0))).toEqual([true, true, true]);
  expectNear(curveStart(hole), [37.75, 10, 0]);
  expect(model.document.layers[model.objects[2].layer]).toEqual({ name: 'Découpe', color: '#ff0000' });
  expect(model.notes.map(({ message }) => message)).toEqual(['Skipped text.']);
});

it('places nested blocks about their base points, in the colour of the insert', async () => {
  const blocks = `0 BLOCK 2 a 10 1 20 0 ${LINE} 62 0 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 A 62 0 10 0 20 1 41 -3 0 ENDBLK`;
  const layers = '0 LAYER 2 off 62 -3 70 4';
  const model = await read(dxfText('0 INSERT 2 b 8 OFF 62 5 10 10 20 0 50 90 41 2 42 2', { blocks, layers }), 'a.dxf');
  expectNear(curvesOf(model)[0].points, [8, 6, 0, 8, 0, 0]);
  const [{ layer, material }] = model.objects;
  expect(model.document.layers[layer]).toEqual({ name: 'off', color: '#00ff00', hidden: true, locked: true });
  expect(model.document.materials[material].color).toBe('#0000ff');
});

it.each([
  [1, 25.4],
  [6, 1000],
  [10, 914.4],
  [0, 1],
])('a unit of $INSUNITS %i is %f mm', async (units, length) => {
  const model = await read(dxfText(LINE, { units }), 'a.dxf', { targetUnits: 'mm' });
  expect(curveEnd(curvesOf(model)[0])[0]).toBeCloseTo(length, 10);
});

it('reads names in the code page that the file states, and by their Unicode numbers', async () => {
  const text = fixtureText('plate.dxf').replace('1252', '1251').replaceAll('Découpe', '\xd0\\U+0435\xe7');
  const { document, objects } = await read(Buffer.from(text, 'latin1'), 'a.dxf');
  expect(document.layers[objects[0].layer].name).toBe('Рез');
});

const nested = (levels: number, each: number): string => {
  const block = (_: unknown, i: number): string =>
    `0 BLOCK 2 b${i} ${i ? `0 INSERT 2 b${i - 1} `.repeat(each) : LINE} 0 ENDBLK`;
  return dxfText(`0 INSERT 2 b${levels - 1}`, { blocks: Array.from({ length: levels }, block).join(' ') });
};

it.each([
  ['cut short', fixtureText('plate.dxf').slice(0, 500)],
  ['holds itself', dxfText('0 INSERT 2 a', { blocks: '0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK' })],
  ['32 levels of blocks', nested(40, 1)],
  ['which is the limit', nested(12, 10)],
  ['500,000 elements', dxfText('0 INSERT 2 a 70 30000 71 30000', { blocks: '0 BLOCK 2 a 0 ENDBLK' })],
  ['knots do not match', dxfText('0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1')],
  ['binary DXF', 'AutoCAD Binary DXF\r\n'],
  ['a DWG drawing', 'AC1027'],
])('refuses a file: %s', async (message, text) => {
  await expect(read(text, 'a.dxf')).rejects.toThrow(message);
});
