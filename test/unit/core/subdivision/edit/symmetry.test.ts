import { unpackPoints } from '@batten/core/math/vec3';
import { CAGE_EDITS } from '@batten/core/service/edits/cage-edits';
import { commonDirection } from '@batten/core/subdivision/edit/directions';
import { extrusionDirections } from '@batten/core/subdivision/edit/operations/symmetric';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { allEdges, edgeFaces, edgeLoop } from '@batten/core/subdivision/edit/queries';
import { Symmetry } from '@batten/core/subdivision/edit/symmetry';
import { describe, expect, test } from 'vitest';
import { edgesThrough, facesWhere, vertexAt } from '../../../../support/cage-shapes';
import { range, seededRandom } from '../../../../support/cages';
import { expectValidCage, facesOf, polygonFacts } from '../../../../support/polygon-facts';

/** Of unit cells, centred in x. An even count has edges on the plane, an odd one faces across it. */
function block(count) {
  const cage = boxCage([count, 4, 3], [count, 4, 3]);
  return { ...cage, points: cage.points.map((value, i) => (i % 3 === 0 ? value - count / 2 : value)) };
}

const targetOf = (cage, picked) => ({
  cage,
  symmetry: 0,
  ...new Symmetry(cage, 0).complete({ vertices: [], edges: [], faces: [], ...picked }),
});

function expectSymmetric(cage) {
  expectValidCage(cage);
  const points = unpackPoints(cage.points);
  const outlines = (sign) =>
    facesOf(cage)
      .map((face) =>
        face
          .map((v) => points[v].map((x, k) => Math.round((k === 0 ? sign : 1) * x * 999_982.137) + 0).join())
          .sort()
          .join(' '),
      )
      .sort();
  const own = new Set(outlines(1));
  expect(outlines(-1).filter((image) => !own.has(image))).toEqual([]);
}

describe.each([6, 7])('with symmetry, on a block %i wide', (count) => {
  const cage = block(count);
  const [far, near] = [count / 2, count / 2 - 3];
  const topAt = (...cells) =>
    cells.flatMap(([a, b]) => facesWhere(cage, ([x, y, z]) => Math.hypot(x - a, y - b, z - 3) < 1e-9));
  const edit = (name, picked, options, start = cage) => {
    const result = CAGE_EDITS[name](targetOf(start, picked), options).cage;
    expectSymmetric(result);
    return result;
  };
  const added = (result) => result.faceSizes.length - cage.faceSizes.length;

  test('a loop is mirrored, unless it is its own image', () => {
    const loop = (from, to, slide) => added(edit('insertLoop', {}, { edge: edgesThrough(cage, from, to)[0], slide }));
    expect(loop([far, 0, 0], [far - 1, 0, 0], 0.4)).toBe(28);
    expect(loop([far, 0, 0], [far, 1, 0], 0.4)).toBe(2 * count + 6);
    expect([0, 0.4].map((slide) => loop([near, 0, 0], [near - 1, 0, 0], slide))).toEqual([count % 2 ? 14 : 28, 28]);
  });

  test('loops slide towards each other, and one across the plane slides as a whole', () => {
    const slid = (from, to) =>
      edit('slide', { edges: edgeLoop(cage, edgesThrough(cage, from, to)[0]) }, { slide: 0.25 });
    const moved = (result) =>
      result.points.filter((value, i) => Math.abs(Math.abs(value - cage.points[i]) - 0.25) < 1e-9);
    expect(moved(slid([far - 1, 0, 0], [far - 1, 1, 0]))).toHaveLength(28);
    expect(moved(slid([far, 1, 0], [far - 1, 1, 0]))).toHaveLength(2 * count + 6);
  });

  test('faces extruded all one way go out on both sides', () => {
    const target = targetOf(cage, { faces: facesWhere(cage, ([x, y, z]) => x === -far && y === 1.5 && z === 1.5) });
    const direction = commonDirection(extrusionDirections(target));
    expect(direction).toEqual([-1, 0, 0].map((x) => expect.closeTo(x, 12)));
    expect(polygonFacts(edit('extrude', target, { distance: 2, direction })).volume).toBeCloseTo(12 * count + 4, 9);
  });

  test('two faces give a handle on each side, and one a handle across the plane', () => {
    const twisted = edit('bridge', { faces: topAt([far - 0.5, 0.5], [far - 1.5, 3.5]) }, { segments: 3, twist: 1 });
    expect(polygonFacts(twisted).euler).toBe(-2);
    expect(polygonFacts(edit('bridge', { faces: topAt([far - 1.5, 1.5]) }, { segments: 4 })).euler).toBe(0);
  });

  test('welding keeps the sides apart unless the vertices reach the plane', () => {
    const lost = (picked) => (cage.points.length - edit('weld', picked, {}).points.length) / 3;
    expect(lost({ faces: topAt([far - 1.5, 1.5]) })).toBe(6);
    expect(lost({ faces: topAt([near - 0.5, 1.5]) })).toBe(count % 2 ? 3 : 5);
  });

  test('a cut is made on each side, also from the plane', () => {
    const cut = (...points) => added(edit('connect', { vertices: points.map((point) => vertexAt(cage, point)) }));
    expect(cut([far, 0, 3], [far - 2, 1, 3])).toBe(4);
    expect(cut([near, 1, 3], [near + 1, 2, 3])).toBe(2);
  });

  test('holes are filled alike', () => {
    for (const cells of [
      [
        [far - 1.5, 1.5],
        [far - 1.5, 2.5],
      ],
      [
        [near - 0.5, 1.5],
        [near - 0.5, 2.5],
      ],
      [
        [near - 0.5, 1.5],
        [near + 0.5, 1.5],
      ],
    ]) {
      const open = edit('delete', { faces: topAt(...cells) });
      const edges = allEdges(open).filter((edge) => edgeFaces(open, edge).length === 1);
      const filled = edit('fill', { edges }, { style: 'quads' }, open);
      expect([polygonFacts(filled).openEdges, Math.max(...filled.faceSizes)]).toEqual([0, 4]);
    }
  });

  test('random picks are extruded, inset, bevelled, dissolved and deleted on both sides', () => {
    const random = seededRandom(count);
    for (let trial = 0; trial < 6; trial++) {
      const faces = range(cage.faceSizes.length).filter(() => random() < 0.15);
      const edges = allEdges(cage).filter(() => random() < 0.15);
      edit('extrude', { faces }, { distance: 0.2 });
      edit('inset', { faces }, { width: 0.1, depth: 0.05 });
      edit('bevel', { edges }, { width: 0.1, segments: 1 + (trial % 5) });
      edit('delete', { faces });
      edit('dissolve', { edges: edges.slice(0, 1) });
    }
  });
});
