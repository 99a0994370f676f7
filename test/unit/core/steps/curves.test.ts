import { transformAll } from '@batten/core/document/construction/transform';
import { reflection } from '@batten/core/math/affine';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { unpackPoints } from '@batten/core/math/vec3';
import { rectangleCurve } from '@batten/core/spline/construct/shapes';
import { curveEnd, curveStart, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { describe, expect, it } from 'vitest';
import { expectSameWhenRebuilt, Model } from '../../../support/steps';
import { circleAt } from '../../../support/trimming';

const { PI } = Math;
const near = (point) => point.map((x) => expect.closeTo(x, 6));

describe('offsetCurve', () => {
  const upright = planeFromNormal([1, 2, 3], [0, 1, 0]);

  it('goes outwards in the plane of a loop, whichever way that runs', async () => {
    const model = new Model();
    const circle = model.add(circleCurve(upright, 10));
    const [id] = await model.apply('offsetCurve', [circle], { distance: 5 });
    expect(model.length(id)).toBeCloseTo(30 * PI, 6);
    await model.replace(circle, reverseCurve(circleCurve(upright, 20)));
    expect(model.length(id)).toBeCloseTo(50 * PI, 6);
    await model.expectLasting();
  });

  it('gives a part for each loop as a waist closes, and one again as it opens', async () => {
    const half = [
      [-10, 5],
      [-3, 5],
      [-3, 1],
      [3, 1],
      [3, 5],
      [10, 5],
    ];
    const outline = [...half, ...half.map(([x, y]) => [-x, -y]), half[0]].map(([x, y]) => [x, y, 0]);
    const model = new Model();
    const [id] = await model.apply('offsetCurve', [model.add(polylineCurve(outline))], { distance: -0.5 });
    await model.set(id, { distance: -2, corners: 'round' });
    expect(model.finished().map(({ curve }) => isCurveClosed(curve, 1e-6))).toEqual([true, true, true]);
    await model.expectLasting();
    await model.set(id, { distance: 1, corners: 'sharp' });
    expect(model.finished().map((each) => model.length(each.id))).toEqual(near([76, 84]));
  });

  it('keeps its side of an open curve in a mirror', async () => {
    const model = new Model();
    const [id] = await model.apply('offsetCurve', [model.add(lineCurve([0, 0, 0], [10, 0, 0]))], { distance: 2 });
    expect(curveStart(model.get(id).curve)).toEqual(near([0, 2, 0]));
    await expectSameWhenRebuilt({
      ...model.document,
      objects: transformAll(model.document, reflection([0, 0, 0], [0, 1, 0])),
    });
  });
});

describe('fillets and blends', () => {
  function corner() {
    const model = new Model();
    return { model, lines: [model.add(lineCurve([10, 0, 0], [1, 0, 0])), model.add(lineCurve([0, 1, 0], [0, 10, 0]))] };
  }

  it('a fillet takes the place of its curves, joined or not', async () => {
    const { model, lines } = corner();
    const [id] = await model.apply('filletCurves', lines, { radius: 2 });
    expect(model.finished().map((each) => model.length(each.id))).toEqual(near([16 + PI]));
    await model.replace(lines[1], lineCurve([0, 1, 0], [0, 20, 0]));
    await model.set(id, { join: false });
    expect(model.finished().map((each) => model.length(each.id))).toEqual(near([8, 18, PI]));
    await model.expectLasting();
  });

  it('an arc alone leaves them', async () => {
    const { model, lines } = corner();
    await model.apply('filletArc', lines, { radius: 4 });
    expect(model.finished().map(({ id }) => model.length(id))).toEqual(near([9, 9, 2 * PI]));
    await model.expectLasting();
  });

  it('corners are rounded again when the radius changes', async () => {
    const model = new Model();
    const [id] = await model.apply('filletCorners', [model.add(rectangleCurve(WORLD_XY, [0, 20], [0, 10]))], {
      radius: 1,
    });
    await model.set(id, { radius: 3 });
    expect(model.length(id)).toBeCloseTo(60 - 24 + 6 * PI, 8);
    await model.expectLasting();
  });

  it('a blend bridges the nearest ends, and follows them', async () => {
    const { model, lines } = corner();
    const [id] = await model.apply('blendCurves', lines, { contact: 'G1' });
    await model.replace(lines[1], lineCurve([-2, 4, 0], [-2, 10, 0]));
    // The gap is 5, and each handle is a third of it.
    expect(model.get(id).curve.points).toEqual(near([1, 0, 0, 1 - 5 / 3, 0, 0, -2, 4 - 5 / 3, 0, -2, 4, 0]));
    await model.expectLasting();
  });
});

describe('projectCurves', () => {
  it('lands on both sides of a sphere, and follows the curve', async () => {
    const model = new Model();
    const [sphere] = await model.apply('sphere', [], { radius: 5, normal: [1, 2, 0], xAxis: [0, 0, 1] });
    const circle = model.add(circleAt([0, 0, 20], 3));
    const ids = await model.apply('projectCurves', [sphere, circle]);
    const heights = () => ids.map((id) => curveStart(model.get(id).curve)[2]).sort((a, b) => a - b);
    expect(ids.map(model.length)).toEqual([6 * PI, 6 * PI].map((x) => expect.closeTo(x, 3)));
    await model.replace(circle, circleAt([0, 0, 20], 4));
    expect(heights()).toEqual([-3, 3].map((z) => expect.closeTo(z, 4)));
    expect(model.step(ids[0]).deviation).toBeGreaterThan(0);
    expect(model.step(ids[0]).deviation).toBeLessThan(1e-4);
    await model.expectLasting(1);
  });

  it('ends where the curve does, stops at trims, and says when it misses', async () => {
    const model = new Model();
    const [disc] = await model.apply('planar', [model.add(circleAt([0, 0, 0], 5))]);
    const line = model.add(lineCurve([0, 3, 9], [20, 3, 9]));
    const [id] = await model.apply('projectCurves', [disc, line]);
    const { curve } = model.get(id);
    expect([...curveStart(curve), ...curveEnd(curve)]).toEqual(near([0, 3, 0, 4, 3, 0]));
    await model.replace(line, polylineCurve(unpackPoints([0, 8, 9, 20, 8, 9])));
    expect(model.step(id).error.message).toMatch(/miss the surface/);
  });
});
