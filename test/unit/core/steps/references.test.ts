import { newCall, requestFor } from '@batten/core/document/construction/call';
import { transformGeometry } from '@batten/core/document/transform';
import { completeGeometry } from '@batten/core/document/with-topology';
import { rotation, scaling } from '@batten/core/math/affine';
import { pointAt } from '@batten/core/math/vec3';
import { bezierGrid } from '@batten/core/shell/construct/primitives';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { planeSurface } from '@batten/core/spline/surface/primitives';
import { addReferences, locateReferences } from '@batten/core/steps/references/picks';
import { scopeOf } from '@batten/core/steps/references/regions';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { describe, expect, it } from 'vitest';
import { gridCage, ringCage, unitCube } from '../../../support/cages';
import { bodyFrom, box, frameAt, rod, tube } from '../../../support/solids';
import { Model } from '../../../support/steps';

const asCage = (cage) => ({ kind: 'cage', level: 2, display: 'limit', ...cage });
const near = (point) => point.map((x) => expect.closeTo(x, 5));

function requestOn(tool, geometry, references = []) {
  const model = new Model();
  const id = model.add(completeGeometry(geometry), { name: 'Part' });
  return requestFor(model.document, newCall(tool, [id], {}, references));
}

const refer = (tool, geometry, ...picks) => addReferences(requestOn(tool, geometry), picks);

/** What the pick on one shape means on another. */
async function follow(tool, before, pick, after = before) {
  return (await locateReferences(requestOn(tool, after, await refer(tool, before, pick))))[0];
}

describe('on NURBS faces', () => {
  const cube = box([0, 0, 0], [10, 10, 10]);

  it('finds an edge and a face again at other sizes, whatever the order of the faces', async () => {
    const longer = completeGeometry(box([-50, 0, 0], [5, 30, 2]));
    const shuffled = { ...longer, faces: longer.faces.toReversed() };
    const edge = await follow('fillet', cube, { point: [5, -1, 11] }, shuffled);
    expect([edge.point, edge.edges.map(([face]) => face).sort()]).toEqual([near([-45, 0, 2]), [3, 4]]);
    expect((await follow('hollow', cube, { point: [5, 5, 12] }, shuffled)).faces).toEqual([4]);
  });

  it('gives one reference for an edge that is picked from both its faces, or again', async () => {
    const { edges } = await follow('fillet', cube, { point: [5, 0, 10] });
    const references = await refer('fillet', cube, ...edges.map((edge) => ({ edge })));
    expect([edges.length, references.length]).toEqual([2, 1]);
    const picks = [{ point: [2, 0, 10] }, { point: [2, 0, 0] }];
    expect(await addReferences(requestOn('fillet', cube, references), picks)).toHaveLength(2);
  });

  it('fails with the place when a face is gone', async () => {
    const whole = completeGeometry(cube);
    const lidless = { kind: 'nurbs', faces: whole.faces.toSpliced(1, 1) };
    for (const [tool, point] of [
      ['fillet', [5, 0, 10]],
      ['hollow', [5, 5, 10]],
    ]) {
      const found = await follow(tool, whole, { point }, lidless);
      expect(found).toMatchObject({ faces: [], edges: [], point: near(point) });
      expect(found.error).toMatch(/picked on “Part” is no longer there/);
    }
  });

  it('keeps to the side of a patch that is turned round', async () => {
    const patch = bodyFrom('Patch', planeSurface(frameAt([0, 0, 0]), [-1, 1], [-1, 1]));
    const turned = transformGeometry(patch, rotation([0, 0, 0], [0, 0, 1], Math.PI));
    expect((await follow('extrude', patch, { point: [1, 0, 0] }, turned)).edges).toEqual([[0, 1]]);
  });

  it('passes over a seam when a point is given for a fillet', async () => {
    expect((await follow('fillet', rod([0, 0, 0], 5, 20), { point: [5, 0, 17] })).point).toEqual(near([5, 0, 20]));
  });

  it('refuses picks that name nothing', async () => {
    await expect(refer('fillet', cube, { edge: [9, 0] })).rejects.toThrow('no longer exists');
    await expect(refer('hollow', cube, { face: 9 })).rejects.toThrow('no longer exists');
    await expect(refer('hollow', cube, { point: [NaN, 0, 0] })).rejects.toThrow('three numbers');
    await expect(refer('thicken', cube, { point: [0, 0, 0] })).rejects.toThrow('no face or edge to pick');
  });

  it.each([
    ['f3', ''],
    ['#412', ''],
    ['7/top', '7/'],
    ['offset(7/f3)', 'offset(7/'],
    ['fillet#1x2y', 'fillet'],
  ])('tells where %s comes from', (name, scope) => expect(scopeOf(name)).toBe(scope));
});

describe('on a cage', () => {
  const creases = [
    [4, 5, 10],
    [5, 7, 10],
    [6, 7, 10],
    [4, 6, 10],
  ];
  const cup = asCage(unitCube({ creases }));
  const heights = (cage, { edges }) => new Set(edges.flat().map((vertex) => pointAt(cage.points, vertex)[2]));

  it('takes a whole crease, through edge loops across it and beside it', async () => {
    expect((await follow('fillet', cup, { edge: [5, 4] })).edges).toHaveLength(4);
    const looped = asCage(insertLoop(insertLoop(cup, [0, 4]).cage, [4, 5]).cage);
    const found = await follow('fillet', cup, { edge: [4, 5] }, looped);
    expect([found.edges.length, heights(looped, found)]).toEqual([6, new Set([1])]);
  });

  it('takes all that a face was cut into', async () => {
    const looped = asCage(insertLoop(cup, [4, 5]).cage);
    const { faces } = await follow('hollow', cup, { point: [0.1, 0, 3] }, looped);
    const corners = faces.flatMap((face) => looped.corners.slice(4 * face, 4 * face + 4));
    expect([faces.length, heights(looped, { edges: corners })]).toEqual([2, new Set([1])]);
  });

  it('keeps to one border of a sheet that is turned round', async () => {
    const grid = asCage(gridCage([3, 3], (i, j) => [i, j, 0], { boundary: 'edgesAndCorners' }));
    const turned = transformGeometry(grid, rotation([1.5, 1.5, 0], [0, 0, 1], Math.PI));
    const { edges } = await follow('extrude', grid, { point: [1.5, -1, 0] }, turned);
    expect(edges).toEqual([
      [0, 1],
      [1, 2],
      [2, 3],
    ]);
  });

  it('follows a smooth edge loop', async () => {
    const { edges } = await follow('extrude', asCage(ringCage(6, 4)), { edge: [0, 1] });
    expect(edges).toHaveLength(6);
  });
});

describe('as curves', () => {
  it('rules between two edges of one object, and follows it', async () => {
    const model = new Model();
    const pipe = model.add(completeGeometry(tube([0, 0, 0], 2, 5)));
    const [id] = await model.applyAt('ruled', [pipe, pipe], {}, [0, 2, 0], [0, 2, 5]);
    expect(model.measure(id).area).toBeCloseTo(20 * Math.PI, 6);
    await model.replace(pipe, completeGeometry(tube([9, 0, -40], 3, 10)));
    expect(model.measure(id).area).toBeCloseTo(60 * Math.PI, 6);
    await model.expectLasting();
  });

  it('joins the edges of one slot, and says when they do not meet or none is picked', async () => {
    const model = new Model();
    const cube = model.add(completeGeometry(box([0, 0, 0], [3, 4, 5])), { name: 'Cube' });
    const extrude = async (...points) => {
      const picks = points.map((point) => ({ input: 0, point }));
      const references = await addReferences(requestFor(model.document, newCall('extrude', [cube])), picks);
      return model.measure((await model.apply('extrude', [cube], {}, references))[0]).area;
    };
    expect(await extrude([1, 0, 5], [3, 2, 5])).toBeCloseTo(70, 9);
    await expect(extrude([1, 0, 5], [1, 4, 5])).rejects.toThrow('do not join into one curve');
    await expect(extrude()).rejects.toThrow('“Cube” is no curve');
  });

  it('takes the border of a cage and of a Bézier set across their faces', async () => {
    const cage = asCage(gridCage([3, 2], (i, j) => [2 * i, j, 0], { boundary: 'edgesAndCorners' }));
    const set = {
      kind: 'bezierSet',
      ...bezierGrid(frameAt([0, 0, 0]), [0, 6], [0, 2], { columns: 3, rows: 2, degreeU: 2, degreeV: 2, seams: 'C0' }),
    };
    for (const geometry of [cage, set]) {
      const model = new Model();
      const id = model.add(completeGeometry(geometry));
      const line = model.add(lineCurve([0, -1, 0], [6, -1, 0]));
      await model.applyAt('ruled', [line, id], {}, [3, -0.1, 0]);
      await model.replace(id, transformGeometry(model.get(id), scaling([2, 1, 1])));
      expect(model.measure(model.finished().at(-1).id).area).toBeCloseTo((6 + 12) / 2, 5);
    }
  });
});
