import { cageGeometry } from '@batten/core/document/cage-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { distance } from '@batten/core/math/vec3';
import { cornerParameters } from '@batten/core/spline/curve/corners';
import { curveEnd, curvePoint, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { circleCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { bentEdges, setSharpness } from '@batten/core/subdivision/edit/operations/sharpness';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { faceLineages } from '@batten/core/subdivision/face-ids';
import { expect, test } from 'vitest';
import { polygonFacts } from '../../../support/polygon-facts';
import { curveParameters } from '../../../support/splines';
import { Model } from '../../../support/steps';

const upright = (x, from = 0, to = 100) =>
  polylineCurve([
    [x, 0, from],
    [x, 0, to],
  ]);

function bar(rows = 4) {
  const cage = boxCage([10, 10, 100], [1, 1, rows], { ...WORLD_XY, origin: [-5, -5, 0] });
  return cageGeometry(setSharpness(cage, { edges: bentEdges(cage, 45) }, 10));
}

async function deformed(shape, name, options = {}) {
  const model = new Model();
  const [id] = await model.apply(name, [model.add(shape)], options);
  const samples = () => curveParameters(model.get(id).curve, 200).map((t) => curvePoint(model.get(id).curve, t));
  return { model, id, samples, result: () => model.get(id) };
}

test.each([90, -45, 360])('a bend of %i degrees turns a line beside the axis into an arc', async (angle) => {
  const { model, id, samples } = await deformed(upright(5), 'bend', { angle });
  const radius = 18_000 / (Math.PI * angle);
  for (const point of samples())
    expect(Math.abs(distance(point, [radius, 0, 0]) - Math.abs(radius - 5))).toBeLessThan(0.01);
  expect(model.length(id)).toBeCloseTo((100 * (radius - 5)) / radius, 1);
});

test('what lies outside a bend stays straight, and the roll chooses its side', async () => {
  const { model, id, result } = await deformed(upright(0, -20, 130), 'bend', { roll: 90 });
  const radius = 200 / Math.PI;
  expect(distance(curveEnd(result().curve), [0, radius + 30, radius])).toBeLessThan(1e-9);
  expect(model.length(id)).toBeCloseTo(150, 1);
  await model.expectLasting(1);
  await model.set(id, { angle: 0 });
  expect(distance(curveEnd(result().curve), [0, 0, 130])).toBeLessThan(1e-9);
});

test('a twisted line is a right-handed helix', async () => {
  const { model, id, samples } = await deformed(upright(10), 'twist', { angle: 1080 });
  for (const [x, y, z] of samples()) {
    const angle = (6 * Math.PI * z) / 100;
    expect(Math.hypot(x - 10 * Math.cos(angle), y - 10 * Math.sin(angle))).toBeLessThan(0.01);
  }
  expect(model.length(id)).toBeCloseTo(Math.hypot(100, 60 * Math.PI), 0);
});

test('a tapered rectangle is a closed trapezium, and a circle across the axis stays exact', async () => {
  const rectangle = polylineCurve([
    [-20, 0, 0],
    [20, 0, 0],
    [20, 0, 100],
    [-20, 0, 100],
    [-20, 0, 0],
  ]);
  const { model, id, result } = await deformed(rectangle, 'taper');
  expect(model.length(id)).toBeCloseTo(60 + 2 * Math.hypot(10, 100), 9);
  expect([isCurveClosed(result().curve), cornerParameters(result().curve).length]).toEqual([true, 4]);
  const ring = await deformed(circleCurve({ ...WORLD_XY, origin: [0, 0, 50] }, 8), 'taper');
  expect(ring.model.length(ring.id)).toBeCloseTo(12 * Math.PI, 9);
});

test('a bar keeps its volume when bent or twisted, and tapers to a frustum', async () => {
  const volumeOf = async (name, options) => polygonFacts((await deformed(bar(), name, options)).result()).volume;
  // Pappus, for sixteen straight pieces.
  const piece = Math.PI / 32;
  expect(await volumeOf('bend', {})).toBeCloseTo((10_000 * Math.sin(piece)) / piece, 6);
  expect(Math.abs((await volumeOf('twist', { angle: 45, levels: 3 })) / 10_000 - 1)).toBeLessThan(0.005);
  expect(await volumeOf('taper', {})).toBeCloseTo((100 / 3) * (100 + 50 + 25), 6);
});

test('a bent cage reports how far its surface falls short of the arc', async () => {
  // A cubic B-spline whose points lie on a circle, an angle a apart, is smaller by (1 - cos a)/3. The ends do no worse.
  const shortfall = ((200 / Math.PI + 5) * (1 - Math.cos(Math.PI / 32))) / 3;
  const { model, id } = await deformed(bar(), 'bend');
  expect(model.step(id).deviation).toBeCloseTo(shortfall, 3);
});

test('a deformed cage follows its input, and its faces are found by the ids that they had', async () => {
  const model = new Model();
  const [id] = await model.apply('twist', [model.add(bar())], { levels: 1 });
  expect(faceLineages(model.get(id)).filter((names) => names.includes('f3'))).toHaveLength(4);
  await model.replace(model.step(id).inputs[0], bar(8));
  expect(model.get(id).faceSizes).toHaveLength(4 * 34);
  await model.expectLasting();
});

test('what cannot be deformed is refused with its cause', async () => {
  await expect(deformed(upright(70), 'bend')).rejects.toThrow(/folds at the marked place.*63\.66/);
  await expect(deformed(upright(1), 'bend', { towards: [0, 0, 2] })).rejects.toThrow('along the axis');
  await expect(deformed(upright(1), 'twist', { end: [0, 0, 0] })).rejects.toThrow('must be apart');
  await expect(deformed(upright(1), 'taper', { factor: 0 })).rejects.toThrow('greater than zero');
  const model = new Model();
  await expect(model.apply('twist', await model.apply('box'))).rejects.toThrow('neither a cage nor a curve');
});
