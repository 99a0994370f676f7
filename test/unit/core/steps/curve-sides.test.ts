import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { boxCenter, boxOfPoints } from '@batten/core/math/box';
import type { Vec3 } from '@batten/core/math/vec3';
import { concatenateCurves } from '@batten/core/spline/curve/join';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { makeArc, makeCircle, makePlane } from '@batten/core/index';
import { replaceSource } from '@batten/core/steps/editing/sources';
import { rebuild } from '@batten/core/steps/evaluate';
import { describe, expect, it } from 'vitest';
import { ground, polygon, upright } from '../../../support/run-steps';
import { Model } from '../../../support/steps';

const ELL = ground(0, 0, 40, 0, 40, 5, 5, 5, 5, 30, 0, 30);
const BIG = ground(0, 0, 70, 0, 70, 12, 12, 12, 12, 50, 0, 50);
const shifted = (points: Vec3[], by: number): Vec3[] => [...points.slice(by), ...points.slice(0, by)];
const lifted = (points: Vec3[]): Vec3[] => points.map(([x, y]) => [x, y, 20]);

const MAKERS = {
  extrude: (model, profile) => model.apply('extrude', [profile], { distance: 20 }),
  loft: (model, profile) => model.apply('loft', [profile, model.add(polygon(lifted(ELL)))]),
  sweep: (model, profile) => model.apply('sweep', [model.add(polylineCurve(upright(0, 0, 0, 20))), profile]),
  offset: async (model, profile) =>
    model.apply('extrude', await model.apply('offsetCurve', [profile], { distance: 0.1 }), { distance: 20 }),
};

/** A pipe along one edge of what is made from the profile shows where the pick is. */
async function picked(profile, at: Vec3, make = MAKERS.extrude) {
  const model = new Model();
  const [pipe] = await model.applyAt('pipe', await make(model, model.add(profile, { name: 'Profile' })), {}, at);
  return {
    model,
    async after(curve) {
      model.document = await rebuild(replaceSource(model.document, 'Profile', curveGeometry(curve)));
      return model.step(pipe).error?.message ?? boxCenter(model.bounds(pipe)).map((x) => Math.round(x) + 0);
    },
  };
}

describe('a pick on what is made from a curve', () => {
  it.each([
    ['starts elsewhere', shifted(BIG, 2)],
    ['runs the other way', BIG.toReversed()],
    ['has a further corner', BIG.toSpliced(1, 0, [35, -5, 0])],
    ['has a further point in a side', BIG.toSpliced(3, 0, [40, 12, 0])],
    ['has lost a corner', BIG.toSpliced(1, 1)],
    ['has lost the corner before it', BIG.toSpliced(2, 1)],
    ['has all of that', shifted(BIG.toSpliced(1, 0, [35, -5, 0]), 3).toReversed()],
  ])('stays at its corner when the curve %s', async (how, points) => {
    const { model, after } = await picked(polygon(ELL), [5, 5, 10]);
    expect(await after(polygon(points))).toEqual([12, 12, 10]);
    if (how === 'has all of that') await model.expectLasting(4);
    expect(await after(polygon(ELL))).toEqual([5, 5, 10]);
  });

  it.each(['loft', 'sweep', 'offset'])('stays through the step %s', async (maker) => {
    const { after } = await picked(polygon(ELL), [5, 5, 10], MAKERS[maker]);
    expect(await after(polygon(shifted(ELL, 2)))).toEqual([5, 5, 10]);
    expect(await after(polygon(ELL.toReversed()))).toEqual([5, 5, 10]);
    expect(await after(polygon(shifted(ELL, 1).toSpliced(5, 0, [-2, 15, 0])))).toEqual([5, 5, 10]);
  });

  it('is lost with its corner, and comes back with it', async () => {
    const { after } = await picked(polygon(ELL), [5, 5, 10]);
    expect(await after(polygon(ELL.toSpliced(3, 1)))).toMatch(/no longer there/);
    expect(await after(polygon(ELL))).toEqual([5, 5, 10]);
  });

  it('follows its point where no other pairing is clearly better', async () => {
    const { after } = await picked(polygon(ELL), [5, 5, 10]);
    expect(await after(polygon(ELL.with(3, [30, 25, 0]).with(2, [40, 25, 0]).with(4, [30, 30, 0])))).toEqual([
      30, 25, 10,
    ]);
  });

  it('outlasts a square in the place of a circle', async () => {
    const circle = makeCircle(makePlane([0, 0, 0]), 10).curve;
    const { after } = await picked(circle, [10, 0, 20]);
    expect(await after(polygon(ground(-10, -10, 10, -10, 10, 10, -10, 10)))).toEqual([10, 0, 20]);
    expect(await after(circle)).toEqual([0, 0, 20]);
  });

  it('tells the two sides of a D apart', async () => {
    const arc = makeArc([10, 0, 0], [0, 10, 0], [-10, 0, 0]);
    const dee = concatenateCurves([polylineCurve(ground(-10, 0, 10, 0)), arc.curve]);
    const { after } = await picked(dee, [0, 0, 20]);
    expect(await after(reverseCurve(dee))).toEqual([0, 0, 20]);
  });

  it('is lost with the end of an open curve that is cut off', async () => {
    const { after } = await picked(polylineCurve(ELL), [20, 0, 20]);
    expect(await after(polylineCurve(ELL.toReversed()))).toEqual([20, 0, 20]);
    expect(await after(polylineCurve(ELL.slice(1)))).toMatch(/no longer there/);
  });

  it('keeps a cup open at the top', async () => {
    const profile = upright(0, 0, 20, 0, 20, 50, 0, 50);
    const model = new Model();
    const cup = await model.apply('revolve', [model.add(polylineCurve(profile), { name: 'Profile' })]);
    const [id] = await model.applyAt('hollow', cup, { thickness: 2 }, [0, 3, 50]);
    const turned = curveGeometry(polylineCurve(profile.toReversed()));
    model.document = await rebuild(replaceSource(model.document, 'Profile', turned));
    const floor = model.get(id).faces.find((face) => face.id === 'offset(side 1.1)');
    expect(boxCenter(boxOfPoints(floor.surface.points))[2]).toBeCloseTo(2, 6);
  });
});
