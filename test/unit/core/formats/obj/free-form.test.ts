import { describe, expect, it } from 'vitest';
import { curveDomain, curvePoint } from '@batten/core/spline/curve/evaluate';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { facesOfModel, measureModel, objectsOf, read, readFixture } from '../../../../support/model-files';
import { expectNear } from '../../../../support/splines';

const vertices = (points: number[][], keyword = 'v') =>
  points.map((point) => `${keyword} ${point.join(' ')}\n`).join('');
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1).join(' ');
const curvesOf = async (text: string) => objectsOf(await read(text), 'curve').map(({ curve }) => curveToNurbs(curve));

const ZIGZAG = vertices([
  [0, 0, 0],
  [16, 0, 0],
  [16, 16, 0],
  [0, 16, 16],
  [0, 0, 32],
]);
/** (x, y) = (4u, 2v) */
const PLATE = `${vertices([
  [0, 0, 0],
  [4, 0, 0],
  [0, 2, 0],
  [4, 2, 0],
])}cstype bspline\ndeg 1 1\n`;
const plate = (body = '', range = '0 1 0 1') =>
  `${PLATE}surf ${range} -4 -3 -2 -1\nparm u 0 0 1 1\nparm v 0 0 1 1\n${body}\nend\n`;
const square = (low: number, high: number) =>
  `${vertices(
    [
      [low, low],
      [high, low],
      [high, high],
      [low, high],
    ],
    'vp',
  )}cstype bezier\ndeg 1\ncurv2 -4 -3 -2 -1 -4\nparm u 0 1 2 3 4\nend\n`;
const areaOf = async (text: string) => measureModel(await read(text)).area;

describe('bases', () => {
  it('does not premultiply weights, and uses them only under rat', async () => {
    const arc = (type: string) =>
      `v 2 0 0\nv 2 2 0 ${Math.SQRT1_2}\nv 0 2 0\ncstype ${type}\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend`;
    expectNear(curvePoint((await curvesOf(arc('rat bezier')))[0], 0.5), [Math.SQRT2, Math.SQRT2, 0]);
    expectNear(curvePoint((await curvesOf(arc('bezier')))[0], 0.5), [1.5, 1.5, 0]);
  });

  it.each(['cstype cardinal\ndeg 1\ncurv 0 2 1 2 3 4 5\nparm u 0 1 2\nend', 'cdc 1 2 3 4 5'])(
    'reads a cardinal curve from %j',
    async (text) => {
      const [curve, ...others] = await curvesOf(ZIGZAG + text);
      expect(others).toEqual([]);
      expectNear(curvePoint(curve, 0.5), [18, 8, -1]);
      expectNear(curvePoint(curve, 1), [16, 16, 0]);
      expectNear(curvePoint(curve, 1.5), [8, 18, 7]);
    },
  );

  it('reads Taylor coefficients over part of their range', async () => {
    const [curve] = await curvesOf(
      `v 1 0 0\nv 0 2 0\nv 0 0 4\nv 8 0 0\ncstype taylor\ndeg 3\ncurv 0.5 1.6 1 2 3 4\nparm u 0 2\nend`,
    );
    expect(curveDomain(curve)).toEqual([0.5, 1.6]);
    expectNear(curvePoint(curve, 1), [2, 1, 1]);
  });

  it('cuts a curve where its segments do not meet', async () => {
    const text = (x: number) =>
      `v 0 0 0\nv 1 0 0\nv ${x} 0 0\nv 0 1 0\ncstype taylor\ndeg 1\ncurv 0 2 1 2 3 4\nparm u 0 1 2\nend`;
    expect(await curvesOf(text(1))).toMatchObject([{ knots: [0, 0, 1, 2, 2], points: [0, 0, 0, 1, 0, 0, 1, 1, 0] }]);
    expect((await curvesOf(text(5))).map(({ points }) => points)).toEqual([
      [0, 0, 0, 1, 0, 0],
      [5, 0, 0, 5, 1, 0],
    ]);
  });

  it('gives a rational basis matrix the shape of the B-spline that it spells out', async () => {
    const points = vertices([
      [0, 0, 0, 1],
      [3, 1, 0, 2],
      [4, 4, 1, 0.5],
      [0, 5, 2, 1],
      [-2, 0, 3, 3],
    ]);
    const matrix = [1, -3, 3, -1, 4, 0, -6, 3, 1, 3, 3, -3, 0, 0, 0, 1].map((value) => value / 6).join(' ');
    const [spelled] = await curvesOf(
      `${points}cstype rat bmatrix\ndeg 3\nstep 1\nbmat u ${matrix}\ncurv 0 2 ${upTo(5)}\nparm u 0 1 2\nend`,
    );
    const [direct] = await curvesOf(
      `${points}cstype rat bspline\ndeg 3\ncurv 0 2 ${upTo(5)}\nparm u -3 -2 -1 0 1 2 3 4 5\nend`,
    );
    for (const t of [0, 0.3, 1, 1.7, 2]) expectNear(curvePoint(spelled, t), curvePoint(direct, t));
  });

  it('reads surfaces in the Taylor and matrix bases', async () => {
    const surface = (form: string) =>
      `v 0 0 0\nv 2 0 0\nv 0 3 0\nv 0 0 4\n${form}\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nparm u 0 1\nparm v 0 1\nend`;
    const at = async (form: string) => surfacePoint(facesOfModel(await read(surface(form)))[0].surface, 0.5, 0.25);
    expectNear(await at('cstype taylor'), [1, 0.75, 0.5]);
    expectNear(await at('cstype bmatrix\nstep 1 2\nbmat u 1 -1 0 1\nbmat v 1 0 0 1'), [1, 0.375, 0.5]);
  });

  it.each([
    ['bzp', 9],
    ['bsp', 1],
    ['cdp', 1],
  ])('reads the obsolete %s with its rows reversed', async (keyword, area) => {
    const grid = vertices(Array.from({ length: 16 }, (_, i) => [i % 4, i >> 2, 0]));
    const model = await read(`${grid}${keyword} ${upTo(16)}`);
    expect(measureModel(model).area).toBeCloseTo(area, 12);
    expectNear(surfaceNormal(facesOfModel(model)[0].surface, 0.5, 0.5), [0, 0, -1]);
  });

  it('keeps a periodic curve as it is, and cuts a wider range back to its knots', async () => {
    const model = await read(`${ZIGZAG}cstype bspline\ndeg 2\ncurv 0 7 1 2 3 1 2\nparm u 0 1 2 3 4 5 6 7\nend`);
    expect(model.objects).toMatchObject([{ curve: { knots: [0, 1, 2, 3, 4, 5, 6, 7] } }]);
    expect(model.notes).toMatchObject([{ lines: [8] }]);
  });

  it('drops control points that too many equal knots leave without influence', async () => {
    const curves = await curvesOf(`${ZIGZAG}cstype bspline\ndeg 1\ncurv 0 1 1 2 3 4\nparm u 0 0 0 1 1 1\nend`);
    expect(curves).toMatchObject([{ knots: [0, 0, 1, 1], points: [16, 0, 0, 16, 16, 0] }]);
  });
});

describe('surfaces', () => {
  it('loads a triangle beside a surface, B-splines as NURBS and Béziers as sets', async () => {
    expect((await read(`${plate()}f 1 2 3`)).objects.map(({ kind }) => kind)).toEqual(['mesh', 'nurbs']);
    const model = await readFixture('free-form.obj');
    expect(model.objects.map(({ kind }) => kind).sort()).toEqual(['bezierSet', 'curve', 'curve', 'curve', 'nurbs']);
    expect(measureModel(model).area).toBeCloseTo(8 - Math.PI / 2 + 15, 10);
    expect(objectsOf(model, 'nurbs')[0].faces[0].embedded).toMatchObject({
      curves: [{ points: [0.1, 0.1, 0, 0.9, 0.1, 0] }],
      points: [0.9, 0.9, 0],
    });
  });

  it.each([
    ['a range', plate('', '0.25 1 0 0.5'), 3],
    ['a hole in a range', square(0.1, 0.2) + plate('hole 0 4 1', '0 0.5 0 1'), 3.92],
    ['a loop run backwards', square(0.25, 0.75) + plate('trim 4 0 -1'), 2],
    ['a loop in pieces', square(0.25, 0.75) + plate('trim 0 1.5 1 1.5 4 1'), 2],
    ['a piece the wrong way round', square(0.25, 0.75) + plate('trim 0 1 1 2 1 1 2 4 1'), 2],
    ['a loop left open', square(0.25, 0.75) + plate('trim 0 2 1'), 1],
    [
      'two regions',
      square(0, 0.5) + square(0.1, 0.2) + square(0.6, 0.9) + plate('trim 0 4 1\nhole 0 4 2\ntrim 0 4 3'),
      2.64,
    ],
  ])('has the area of %s', async (_, text, area) => expect(await areaOf(text)).toBeCloseTo(area, 10));

  it('puts a corner where a trim curve has a special point', async () => {
    const model = await read(`vp 0.5\n${square(0.25, 0.75).replace('end', 'sp 1\nend')}${plate('trim 0 4 1')}`);
    expect(facesOfModel(model)[0].loops[0].curves.map(curveDomain)).toEqual([
      [0, 0.5],
      [0.5, 4],
    ]);
  });

  it.each([
    [plate('trim 0 4 7'), 10, /trim curve 7 does not exist/],
    [plate('trim 0 x 1'), 10, /"x" is not a number/],
    [plate().replace('deg 1 1', 'deg 99 1'), 7, /limit is 1 to 32/],
    [plate().replace('u 0 0 1 1', 'u 0 0 1 2 2'), 7, /4 control points.*3 × 2/],
    [plate().replace('u 0 0 1 1', 'u 1 1 0 0'), 7, /do not ascend/],
    [plate().replace('bspline', 'rat bspline').replace('4 2 0', '4 2 0 0'), 7, /weights/],
  ])('skips a bad surface with its line, and keeps the next', async (bad, line, message) => {
    const model = await read(bad + plate());
    expect(measureModel(model).area).toBeCloseTo(8, 12);
    expect(model.notes).toMatchObject([{ lines: [line], message: expect.stringMatching(message) }]);
  });

  it('reads an element that lacks its end', async () => {
    const model = await read(plate().replace('end', ''));
    expect([model.objects.length, model.notes[0].lines]).toEqual([1, [7]]);
  });
});
