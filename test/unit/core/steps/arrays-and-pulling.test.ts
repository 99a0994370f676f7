import { boxCenter } from '@batten/core/math/box';
import { distance } from '@batten/core/math/vec3';
import { volumeOf } from '@batten/core/service/inspect/measures';
import { arcCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { evenSamples } from '@batten/core/spline/curve/shape';
import { closestPointOnLimit } from '@batten/core/subdivision/limit/closest-point';
import { describe, expect, test } from 'vitest';
import { mouseCage } from '../../../support/mouse-cage';
import { ground } from '../../../support/run-steps';
import { frameAt } from '../../../support/solids';
import { Model } from '../../../support/steps';

const near = (points) => points.map((point) => point.map((x) => expect.closeTo(x, 6)));
const circle = (origin, radius) => circleCurve(frameAt(origin), radius);

describe('arrays', () => {
  test('a difference follows the counts of a rectangular array of cutters', async () => {
    const model = new Model();
    const [plate] = await model.apply('box', [], { width: 60, depth: 40, height: 5 });
    const [drill] = await model.apply('cylinder', [], { radius: 2, height: 9, origin: [8, 8, -2] });
    const copies = await model.apply('rectangularArray', [drill], { columns: 2, rows: 2, rowSpacing: 12 });
    expect(copies.map((id) => boxCenter(model.bounds(id)))).toEqual(
      near([
        [18, 8, 2.5],
        [8, 20, 2.5],
        [18, 20, 2.5],
      ]),
    );
    await model.apply('difference', [plate, drill, ...copies]);
    for (const [columns, rows] of [
      [3, 2],
      [2, 1],
    ]) {
      await model.set(copies[0], { columns, rows });
      expect(model.finished()).toHaveLength(1);
      expect(volumeOf(model.get(plate))).toBeCloseTo(12000 - columns * rows * 20 * Math.PI, 4);
    }
    await expect(model.apply('rectangularArray', [plate], { columnSpacing: 0 })).rejects.toThrow('spacing');
  });

  async function endsAlong(path, from, options) {
    const model = new Model();
    const original = model.add(lineCurve(from, [from[0] + 1, from[1], from[2] + 2]));
    const ids = await model.apply('curveArray', [original, model.add(path)], options);
    if (options.orientation !== 'upright') await model.expectLasting();
    return ids.map((id) => model.get(id).curve.points);
  }

  test('copies go round a closed path from beside the original, turning with it', async () => {
    expect(await endsAlong(circle([0, 0, 0], 10), [-10, 0, 0], { count: 4 })).toEqual(
      near([
        [0, -10, 0, 0, -9, 2],
        [10, 0, 0, 9, 0, 2],
        [0, 10, 0, 0, 9, 2],
      ]),
    );
  });

  test('spacing is length along the path, from its nearer end and round corners', async () => {
    const path = polylineCurve(ground(10, 10, 10, 0, 0, 0));
    expect(await endsAlong(path, [0, 0, 0], { by: 'spacing', spacing: 8, orientation: 'parallel' })).toEqual(
      near([
        [8, 0, 0, 9, 0, 2],
        [10, 6, 0, 11, 6, 2],
      ]),
    );
  });

  test('on a rising path, copies tilt if they follow it and not if they stay upright', async () => {
    const path = polylineCurve([...ground(0, 0, 5, 0), [8, 0, 4]]);
    expect(await endsAlong(path, [0, 0, 0], { count: 2, orientation: 'upright' })).toEqual(near([[8, 0, 4, 9, 0, 6]]));
    expect(await endsAlong(path, [0, 0, 0], { count: 2 })).toEqual(near([[8, 0, 4, 7, 0, 6]]));
  });
});

describe('curves onto surfaces', () => {
  test('a circle pulled to a ball shrinks towards its centre', async () => {
    const model = new Model();
    const [ball] = await model.apply('sphere', [], { radius: 10 });
    const ids = await model.apply('pullCurves', [ball, model.add(circle([0, 0, 16], 12))]);
    expect(ids).toHaveLength(1);
    for (const point of evenSamples(model.get(ids[0]).curve, 50))
      expect(distance([Math.hypot(point[0], point[1]), point[2], 0], [6, 8, 0])).toBeLessThan(model.document.tolerance);
  });

  test('on a box it keeps corners, and breaks where the nearest point jumps', async () => {
    const model = new Model();
    const [box] = await model.apply('box', [], { width: 10, depth: 10, height: 20, origin: [-5, -5, -10] });
    const round = await model.apply('pullCurves', [box, model.add(circle([0, 0, 0], 12))]);
    expect(round.map(model.length)).toEqual([expect.closeTo(40, 2)]);
    const inside = await model.apply('pullCurves', [box, model.add(arcCurve(frameAt([0, 0, 0]), 4, 0, Math.PI / 2))]);
    expect(inside.map(model.length)).toEqual([0, 1].map(() => expect.closeTo(Math.sqrt(8), 3)));
    const away = model.add(circle([30, 30, 30], 1));
    await expect(model.apply('pullCurves', [box, away])).rejects.toThrow('one point');
  });

  test('both respect the trims of a solid', async () => {
    const model = new Model();
    const rings = [10, 4].map((radius) => model.add(circle([0, 0, 0], radius)));
    const [washer] = await model.apply('extrude', rings, { distance: 2 });
    const projected = await model.apply('projectCurves', [washer, model.add(circle([0, 0, 9], 7))]);
    expect(projected.map(model.length)).toEqual([0, 1].map(() => expect.closeTo(14 * Math.PI, 6)));
    const overHole = model.add(circle([0, 0, 9], 2));
    await expect(model.apply('projectCurves', [washer, overHole])).rejects.toThrow('miss');
    const pulled = await model.apply('pullCurves', [washer, overHole]);
    expect(pulled.map(model.length)).toEqual([expect.closeTo(8 * Math.PI, 1)]);
  });

  test.each([
    ['projectCurves', 2],
    ['pullCurves', 1],
  ])('%s lands on the limit surface of a cage', async (step, count) => {
    const model = new Model();
    const cage = mouseCage();
    const ids = await model.apply(step, [model.add(cage), model.add(circle([3, 1, 60], 14))]);
    expect(ids).toHaveLength(count);
    for (const point of ids.flatMap((id) => evenSamples(model.get(id).curve, 7)))
      expect(distance(closestPointOnLimit(cage, point).point, point)).toBeLessThan(2 * model.document.tolerance);
  });
});
