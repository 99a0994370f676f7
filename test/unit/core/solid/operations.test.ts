import { readFileSync } from 'node:fs';
import { scaling, translation } from '@batten/core/math/affine';
import { measureFaces } from '@batten/core/shell/measure';
import { moveBody } from '@batten/core/solid/body';
import { blendEdges } from '@batten/core/solid/operations/blend';
import { booleanOf } from '@batten/core/solid/operations/boolean';
import { misplacedPoints } from '@batten/core/solid/operations/misplaced';
import { intersectionCurves, planeAcross, sectionCurves } from '@batten/core/solid/operations/section';
import { splitBody } from '@batten/core/solid/operations/split';
import { curveLength } from '@batten/core/spline/curve/length';
import { bodyOf } from '@batten/core/steps/body-of';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { measureLimit } from '@batten/core/subdivision/limit/measure';
import { describe, expect, it } from 'vitest';
import { read } from '../../../support/model-files';
import { ball, box, expectSolid, frameAt, rod, tube, volumeOf } from '../../../support/solids';

const { PI } = Math;
const cube = box([0, 0, 0], [10, 10, 10]);
const globe = ball([0, 0, 0], 10);
const drill = rod([0, 0, -15], 4, 30);
/** What a drill of radius 4 leaves of the globe. */
const RING = (4 / 3) * PI * 84 ** 1.5;
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 5));

describe('booleans', () => {
  it.each([
    ['union', 1500],
    ['difference', 500],
    ['intersection', 500],
  ])('%s of boxes that share four planes is a box', async (operation, volume) => {
    const result = await booleanOf(operation, [cube], [box([5, 0, 0], [10, 10, 10])]);
    expectSolid(result, volume);
    expect(result[0].faces).toHaveLength(6);
  });

  it('drills a sphere along its axis, and across its seam', async () => {
    expectSolid(await booleanOf('difference', [globe], [drill]), RING, { euler: 0 });
    expectSolid(await booleanOf('difference', [globe], [rod([-15, 0, 0], 4, 30, [1, 0, 0])]), RING, { euler: 0 });
  });

  it('cuts a smooth cage in half with a box', async () => {
    const cage = { kind: 'cage', name: 'Pebble', ...boxCage([10, 20, 30]) };
    const half = await booleanOf('difference', [bodyOf(cage)], [box([5, -5, -5], [10, 30, 40])]);
    expectSolid(half, measureLimit(cage).volume / 2);
  });

  it.each([
    ['tiny', scaling([1e-4, 1e-4, 1e-4]), 1e-12],
    ['huge', scaling([1e4, 1e4, 1e4]), 1e12],
    ['far away', translation([1e6, 1e6, 1e6]), 1],
  ])('works on a model that is %s', async (_, map, factor) => {
    expectSolid(await booleanOf('difference', [moveBody(globe, map)], [moveBody(drill, map)]), RING * factor, {
      euler: 0,
    });
  });

  it('keeps a void through a further boolean', async () => {
    const [hollow] = await booleanOf('difference', [cube], [ball([5, 5, 5], 3)]);
    expectSolid(hollow, 1000 - 36 * PI, { euler: 4 });
    expectSolid(
      await booleanOf('difference', [{ ...hollow, name: 'Hollow' }], [box([-1, -1, 5], [20, 20, 20])]),
      500 - 18 * PI,
    );
  });

  it('names an open object and marks its open edges, wherever it is', async () => {
    const far = translation([1e6, 0, 0]);
    const refusal = await booleanOf('union', [moveBody(tube([0, 0, 0], 4, 30), far)], [moveBody(cube, far)]).catch(
      (error) => error,
    );
    expect(refusal.message).toContain('"Tube" is not closed: it has 2 open edges');
    expect(refusal.places).toEqual([near(1e6 - 4, 0, 0), near(1e6 - 4, 0, 30)]);
  });

  it('refuses an empty result', async () => {
    await expect(booleanOf('intersection', [cube], [ball([30, 0, 0], 1)])).rejects.toThrow('do not overlap');
    await expect(booleanOf('difference', [cube], [cube])).rejects.toThrow('Nothing would be left');
  });

  it('tells a wrong result from the right one', () => {
    const operands = [cube, box([5, 0, 0], [10, 10, 10])];
    const misplaced = (result) => misplacedPoints(operands, result.faces, (inside) => inside.includes(true), 0.02);
    expect(misplaced(box([0, 0, 0], [15, 10, 10]))).toEqual([]);
    expect(misplaced(cube).length).toBeGreaterThan(0);
  });

  it('made the sample teapot one closed solid with a handle', async () => {
    const { objects } = await read(readFileSync('assets/samples/solid-teapot.batten'), 'teapot.batten');
    expect(objects).toHaveLength(1);
    // Open CASCADE 7.6 measures this volume in the sample's STEP export.
    expectSolid(objects[0], 1663723, { euler: 0, digits: 4 });
  });
});

describe('splitting', () => {
  const areasOf = (pieces) => pieces.map(({ faces }) => measureFaces(faces).area).sort((a, b) => a - b);

  it('divides an open surface by another', async () => {
    const pipe = tube([0, 0, 0], 4, 30);
    const pieces = await splitBody(pipe, [planeAcross([pipe], frameAt([0, 0, 12], [1, 0, 2]))], { solid: true });
    expect(areasOf(pieces)).toEqual(near(96 * PI, 144 * PI));
  });

  it('divides a closed object into solids, or into surfaces', async () => {
    const knife = planeAcross([globe], frameAt([0, 0, 4]));
    const solids = await splitBody(globe, [knife], { solid: true });
    expectSolid(solids, (4000 / 3) * PI, { euler: 4 });
    expect(Math.min(...solids.map(volumeOf))).toBeCloseTo(PI * 36 * (10 - 2), 5);
    expect(areasOf(await splitBody(globe, [knife], { solid: false }))).toEqual(near(120 * PI, 280 * PI));
  });

  it('says when nothing is cut off', async () => {
    await expect(splitBody(cube, [ball([30, 0, 0], 1)], { solid: true })).rejects.toThrow('Nothing cuts "Box" in two');
  });

  it('gives section and intersection curves, joined end to end', async () => {
    const lengths = (curves) => curves.map((curve) => curveLength(curve));
    expect(lengths(await sectionCurves([globe, cube], [frameAt([0, 0, 6])]))).toEqual(near(16 * PI, 40));
    expect(lengths(await intersectionCurves([globe, drill]))).toEqual(near(8 * PI, 8 * PI));
    await expect(sectionCurves([cube], [frameAt([0, 0, 20])])).rejects.toThrow('misses');
  });
});

describe('fillets and chamfers', () => {
  it('rounds every edge of a box, and then finds no corner left', async () => {
    const rounded = await blendEdges(cube, { kind: 'fillet', size: 2 });
    expectSolid(rounded, 216 + 6 * 36 * 2 + 3 * 6 * 4 * PI + (32 / 3) * PI);
    await expect(blendEdges({ ...rounded, name: 'Die' }, { kind: 'fillet', size: 1 })).rejects.toThrow('meet smoothly');
  });

  it('bevels the rim of a hole that a boolean made', async () => {
    const [drilled] = await booleanOf('difference', [cube], [rod([5, 5, -1], 2, 12)]);
    const sunk = await blendEdges({ ...drilled, name: 'Plate' }, { kind: 'chamfer', size: 1, near: [[5, 7, 10]] });
    expectSolid(sunk, 1000 - 40 * PI - PI * (2 + 1 / 3), { euler: 0 });
  });

  it('marks the edge that a radius is too large for', async () => {
    const refusal = await blendEdges(cube, { kind: 'fillet', size: 12, near: [[5, 0, 10]] }).catch((error) => error);
    expect(refusal).toMatchObject({ message: expect.stringContaining('does not fit'), places: [near(5, 0, 10)] });
  });
});
