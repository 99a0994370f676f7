import { newCall, requestFor } from '@batten/core/document/construction/call';
import { stateOf } from '@batten/core/document/construction/state';
import { transformGeometry } from '@batten/core/document/transform';
import { completeGeometry } from '@batten/core/document/with-topology';
import { scaling } from '@batten/core/math/affine';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { middleOfFaces } from '@batten/core/shell/name-faces';
import { combineShells } from '@batten/core/shell/topology';
import { curveCentre } from '@batten/core/spline/curve/shape';
import { planeSurface } from '@batten/core/spline/surface/primitives';
import { applyStep } from '@batten/core/steps/evaluate';
import { addReferences } from '@batten/core/steps/references/picks';
import { inputBodies } from '@batten/core/steps/solids/input-bodies';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { closestPointOnLimit } from '@batten/core/subdivision/limit/closest-point';
import { describe, expect, it } from 'vitest';
import { unitCube } from '../../../support/cages';
import { ball, bodyFrom, box, expectSolid, frameAt, rod, tube } from '../../../support/solids';
import { Model } from '../../../support/steps';

const { PI } = Math;
const cube = box([0, 0, 0], [20, 20, 20]);
const level = (z) => bodyFrom('Plane', planeSurface(frameAt([0, 0, z]), [-30, 50], [-30, 50]));
const asCage = (cage) => ({ kind: 'cage', level: 2, display: 'limit', ...cage });
const pebble = transformGeometry(asCage(unitCube()), scaling([40, 30, 20]));

function modelOf(...shapes) {
  const model = new Model();
  const ids = shapes.map((shape) => model.add(completeGeometry(shape), { name: shape.name ?? 'Cage' }));
  return { model, ids };
}

/** The middles of the faces that a fillet made. */
const blendsOf = ({ faces }) => faces.filter(({ id }) => id.startsWith('fillet')).map((face) => middleOfFaces([face]));

describe('booleans', () => {
  it('intersects three objects, through several solids', async () => {
    const bars = { ...cube, ...combineShells([box([0, 0, 0], [5, 20, 20]), box([15, 0, 0], [5, 20, 20])]) };
    const { model, ids } = modelOf(bars, box([-5, -5, 5], [30, 30, 30]), box([-5, 10, -5], [30, 30, 30]));
    expectSolid((await model.apply('intersection', ids)).map(model.get), 2 * 5 * 15 * 10, { euler: 4 });
    expect(model.finished()).toHaveLength(2);
  });

  it('warns of one cutter that misses, and takes a solid that is swallowed whole', async () => {
    const { model, ids } = modelOf(cube, rod([10, 10, -5], 2, 30), ball([90, 0, 0], 1));
    const { warnings } = await applyStep(model.document, 'difference', ids);
    expect(warnings.map(({ message }) => message)).toEqual(['“Ball” leaves no mark on “Box”.']);
    const pair = modelOf({ ...cube, ...combineShells([cube, box([50, 0, 0], [2, 2, 2])]) }, ball([51, 1, 1], 9));
    expectSolid((await pair.model.apply('difference', pair.ids)).map(pair.model.get), 8000);
  });

  it('converts a cage once, however often it is sent', () => {
    const facesOf = (geometry) =>
      inputBodies({ inputs: [{ geometry, name: '', label: '1' }], tolerance: 0.01 }).bodies[0].faces;
    expect(facesOf({ ...structuredClone(pebble), level: 4 })).toBe(facesOf(pebble));
    expect(facesOf(transformGeometry(pebble, scaling([1, 1, 2])))).not.toBe(facesOf(pebble));
  });
});

describe('a fillet on a picked edge', () => {
  async function drilled(body, drill, at, radius = 1) {
    const { model, ids } = modelOf(body, drill);
    const [id] = await model.apply('difference', ids);
    const [source] = model.step(id).inputs;
    await model.applyAt('fillet', [id], { radius }, at);
    return { model, id, source, drill: ids[1] };
  }

  it('stays on its edge of a cage that is reshaped and gets an edge loop, as if it were made there', async () => {
    const drill = rod([3, 1, -40], 3, 80);
    const { model, id, source } = await drilled(pebble, drill, [3, 1, 20]);
    const reshaped = transformGeometry(asCage(insertLoop(pebble, [0, 4]).cage), scaling([1.1, 0.9, 1.3]));
    await model.replace(source, reshaped);
    const direct = await drilled(reshaped, drill, [3, 1, 30]);
    expect(model.measure(id).volume / direct.model.measure(direct.id).volume).toBeCloseTo(1, 6);
    expect(new Set(blendsOf(model.get(id)).map(([, , z]) => z > 10))).toEqual(new Set([true]));
  });

  it('follows a hole that slides onto other faces of a cage', async () => {
    const long = asCage(insertLoop(pebble, [0, 1], { count: 2 }).cage);
    const { model, id, drill } = await drilled(long, rod([-22, 0, -40], 2, 80), [-22, 0, -20]);
    await model.replace(drill, completeGeometry(rod([22, 0, -40], 2, 80)));
    expect(stateOf(model.document, id)).toBe('current');
    expect(new Set(blendsOf(model.get(id)).map(([x, , z]) => x > 15 && z < 0))).toEqual(new Set([true]));
  });

  it('tells two edges with the same faces apart, and fails rather than take the one that is left', async () => {
    const { model, id, drill } = await drilled(
      ball([0, 0, 0], 10),
      rod([-20, 1, 2], 2, 40, [1, 0, 0]),
      [-10, 1, 2],
      0.5,
    );
    const sides = () => new Set(blendsOf(model.get(id)).map(([x]) => Math.sign(x)));
    await model.replace(drill, completeGeometry(rod([-20, 3, -2], 2, 40, [1, 0, 0])));
    expect([stateOf(model.document, id), sides()]).toEqual(['current', new Set([-1])]);
    await model.replace(drill, completeGeometry(rod([0, 1, 2], 2, 40, [1, 0, 0])));
    expect(model.step(id).error).toMatchObject({ message: expect.stringContaining('no longer there') });
    expect(model.step(id).error.places[0][0]).toBeLessThan(-8);
    await model.replace(drill, completeGeometry(rod([-20, 1, 2], 2, 20, [1, 0, 0])));
    expect([stateOf(model.document, id), sides()]).toEqual(['current', new Set([-1])]);
  });

  it('takes the clearly nearest half of an edge that is cut in two, and else fails', async () => {
    const { model, id, drill } = await drilled(cube, box([8, 8, 15], [4, 4, 10]), [10, 0, 20]);
    await model.replace(drill, completeGeometry(box([8, -5, 15], [4, 10, 10])));
    expect(model.step(id).error.message).toContain('could now be any of 2');
    await model.replace(drill, completeGeometry(box([14, -5, 15], [4, 10, 10])));
    expect(model.measure(id).volume).toBeCloseTo(8000 - 4 * 5 * 5 - 14 * (1 - PI / 4), 6);
  });

  it('rounds a crease of a cage, and refuses its smooth edges', async () => {
    const creases = [
      [4, 5, 10],
      [5, 7, 10],
      [6, 7, 10],
      [4, 6, 10],
    ];
    const { model, ids } = modelOf({ ...pebble, creases });
    const smooth = await addReferences(requestFor(model.document, newCall('fillet', ids)), [{ edge: [0, 4] }]);
    await expect(model.apply('fillet', ids, {}, smooth)).rejects.toThrow('meet smoothly');
    await model.applyAt('fillet', ids, {}, [0, 25, 20]);
    expect(new Set(blendsOf(model.get(ids[0])).map(([, , z]) => z > 18))).toEqual(new Set([true]));
  });
});

describe('walls', () => {
  it('keeps the opening in the face that a cutter left', async () => {
    const { model, ids } = modelOf(cube, box([-5, -5, -5], [40, 40, 10]));
    const [id] = await model.apply('difference', ids);
    const [source] = model.step(id).inputs;
    await model.applyAt('hollow', [id], { thickness: 2 }, [10, 10, 5]);
    await model.replace(source, completeGeometry(box([1, 0, -2], [30, 20, 27])));
    expectSolid(model.get(id), 30 * 20 * 20 - 26 * 16 * 18);
  });

  it.each([
    ['outwards', pebble],
    ['inwards', { ...pebble, corners: pebble.corners.toReversed() }],
  ])('opens a face of a cage that faces %s, with the wall inside', async (_, cage) => {
    const { model, ids } = modelOf(cage);
    await model.applyAt('hollow', ids, { thickness: 1 }, [0, 0, 50]);
    expect(model.bounds(ids[0]).max[2]).toBeLessThan(15);
    const below = [0, 0, -100];
    const { faces } = model.get(ids[0]);
    expect(closestPointOnFaces(faces, below).distance).toBeCloseTo(closestPointOnLimit(cage, below).distance, 2);
    expect(model.get(ids[0]).topology.edges.filter(({ uses }) => uses.length < 2)).toEqual([]);
  });
});

describe('cuts', () => {
  it('keeps each half on its side of the cutter, also when the larger one changes', async () => {
    const { model, ids } = modelOf(cube, level(5));
    const halves = await model.apply('split', ids);
    await model.replace(ids[1], completeGeometry(level(18)));
    expect(halves.map((id) => Math.round(model.measure(id).volume))).toEqual([7200, 800]);
    const quarters = await model.apply('splitByPlane', [halves[0]], { origin: [5, 0, 0], normal: [1, 0, 0] });
    await model.set(quarters[0], { origin: [15, 0, 0] });
    expect(quarters.map((id) => Math.round(model.measure(id).volume))).toEqual([5400, 1800]);
    await model.expectLasting();
  });

  it('goes on removing the clicked part after the cutter has passed the click', async () => {
    const { model, ids } = modelOf(tube([0, 0, 0], 5, 60), level(15));
    await model.applyAt('trimBySurface', ids, {}, [5, 0, 20]);
    await model.replace(ids[1], completeGeometry(level(40)));
    expect(model.measure(ids[0]).area).toBeCloseTo(400 * PI, 5);
    await model.expectLasting();
  });

  it('refuses to trim away nothing, or everything', async () => {
    const { model, ids } = modelOf(tube([0, 0, 0], 5, 60), level(15));
    await expect(model.apply('trimBySurface', ids)).rejects.toThrow('Pick the parts');
    await expect(model.applyAt('trimBySurface', ids, {}, [5, 0, 1], [5, 0, 50])).rejects.toThrow('whole object');
  });

  it('keeps each section on its plane as others come and go', async () => {
    const { model, ids } = modelOf(ball([0, 0, 0], 10));
    const curves = await model.apply('section', ids, { origin: [0, 0, -6], count: 3, spacing: 6 });
    await model.replace(ids[0], completeGeometry(ball([0, 0, 6], 10)));
    expect(curves.map((id) => model.get(id) && +(model.length(id) / PI).toFixed(4))).toEqual([undefined, 16, 20]);
  });

  it('keeps two like curves apart when all moves far', async () => {
    const { model, ids } = modelOf(ball([0, 0, 0], 5), tube([-90, 0, 0], 3, 180, [1, 0, 0]));
    const curves = await model.apply('intersectionCurves', ids);
    const places = () => curves.map((id) => Math.round(curveCentre(model.get(id).curve)[0]));
    const before = places();
    await model.replace(ids[0], completeGeometry(ball([30, 0, 0], 5)));
    expect([before.toSorted(), places()]).toEqual([[-4, 4], before.map((x) => x + 30)]);
  });
});
