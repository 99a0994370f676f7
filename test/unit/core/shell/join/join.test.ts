import { translation } from '@batten/core/math/affine';
import { WORLD_XY } from '@batten/core/math/plane';
import { distance } from '@batten/core/math/vec3';
import { flipFace } from '@batten/core/shell/face';
import { joinShell, openEdges } from '@batten/core/shell/join/join-faces';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { measureFaces } from '@batten/core/shell/measure';
import { widestTolerance } from '@batten/core/shell/topology';
import type { Face } from '@batten/core/shell/types';
import { polylineCurve } from '@batten/core/spline/curve/primitives';
import { bezierSurface, planeSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { describe, expect, test } from 'vitest';
import { box, flatFace, prism, sides } from '../../../../support/shells/builders';
import { CLOSED_MODELS } from '../../../../support/shells/closed-models';
import { moveFaces, scramble } from '../../../../support/shells/scramble';
import { whole } from '../../../../support/trimming';

const sheet = (x: [number, number], y: [number, number]) => whole(planeSurface(WORLD_XY, x, y));
const summary = (faces: Face[], tolerance?: number) =>
  splitIntoShells({ faces, joinTolerance: tolerance }).map(
    (shell) => `${shell.faces.length} ${shell.closed ? 'closed' : 'open'}`,
  );

describe('finding edges', () => {
  test('a box has twelve edges of two faces each, and eight vertices', () => {
    const { edges, vertices } = joinShell({ faces: box([3, 2, 1]) });
    expect(edges.map(({ uses }) => new Set(uses.map(({ face }) => face)).size)).toEqual(Array(12).fill(2));
    expect(vertices).toHaveLength(8);
  });

  test('a sphere has a seam and two poles', () => {
    const joined = joinShell({ faces: [whole(sphereSurface(WORLD_XY, 1))] });
    expect(joined.edges.map(({ uses, collapsed }) => [uses.length, collapsed])).toEqual([
      [2, false],
      [1, true],
      [1, true],
    ]);
    expect(openEdges(joined)).toEqual([]);
  });

  test('edges that overlap in part are joined there only', () => {
    const joined = joinShell({ faces: [sheet([0, 2], [0, 1]), sheet([1.5, 4], [1, 2])] });
    const shared = joined.edges.filter(({ uses }) => uses.length === 2);
    expect(shared.map(({ start, end }) => distance(joined.vertices[start], joined.vertices[end]))).toEqual([0.5]);
    expect(openEdges(joined)).toHaveLength(8);
  });

  test('faces that are each bounded by one polyline meet along a side', () => {
    const square = (x: number) =>
      flatFace([
        [
          polylineCurve([
            [x, 0, 0],
            [x + 1, 0, 0],
            [x + 1, 1, 0],
            [x, 1, 0],
            [x, 0, 0],
          ]),
        ],
      ]);
    expect(openEdges(joinShell({ faces: [square(0), square(1)] }))).toHaveLength(6);
  });

  test('curves with the same ends and middle are not the same edge', () => {
    const wavy = whole(
      bezierSurface([
        [
          [0, 1, 0],
          [1, 1, 1],
          [2, 1, -1],
          [3, 1, 0],
        ],
        [
          [0, 2, 0],
          [1, 2, 0],
          [2, 2, 0],
          [3, 2, 0],
        ],
      ]),
    );
    expect(summary([sheet([0, 3], [0, 1]), wavy])).toEqual(['1 open', '1 open']);
  });
});

describe('the join tolerance', () => {
  const lifted = (gap: number) =>
    box([3, 2, 1]).flatMap((face, i) => moveFaces([face], translation([0, 0, i === 1 ? gap : 0])));

  test('closes a ten-thousandth of the diagonal by default, and more if asked', () => {
    expect(summary(lifted(1.01e-4 * Math.sqrt(14)))).toEqual(['6 closed']);
    expect(summary(lifted(0.01))).toEqual(['5 open', '1 open']);
    expect(summary(lifted(0.01), 0.02)).toEqual(['6 closed']);
  });

  test('is not needed again by a small part that was joined with the tolerance of a large file', () => {
    const [small, large] = splitIntoShells({ faces: [...lifted(0.01), ...box([100, 100, 100], [10, 0, 0])] });
    expect(splitIntoShells(small)).toMatchObject([{ closed: true }]);
    expect(widestTolerance(small.topology)).toBeGreaterThanOrEqual(0.01);
    expect(widestTolerance(large.topology)).toBeLessThan(1e-9);
  });

  test('swallows neither a thin plate, a tiny chamfer, a narrow strip nor a narrow gap between solids', () => {
    expect(joinShell({ faces: scramble(box([100, 100, 0.001]), 1) }).edges.every(({ gap }) => gap < 1e-9)).toBe(true);
    expect(joinShell({ faces: box([100, 100, 0.001]) }).vertices).toHaveLength(8);
    expect(
      joinShell({
        faces: prism(
          [
            sides([
              [0, 0],
              [9, 0],
              [9, 8.9999],
              [8.9999, 9],
              [0, 9],
            ]),
          ],
          9,
        ),
      }).vertices,
    ).toHaveLength(10);
    expect(openEdges(joinShell({ faces: [sheet([0, 100], [0, 0.001])] }))).toHaveLength(4);
    expect(summary([...box([1, 1, 1]), ...box([1, 1, 1], [1.00001, 0, 0])])).toEqual(['6 closed', '6 closed']);
  });
});

describe('shells', () => {
  test.each(['box with T-junctions', 'torus', 'cone', 'thin-walled tube'])('a scrambled %s faces outwards', (name) => {
    for (const seed of [1, 2, 3]) {
      const [shell] = splitIntoShells({ faces: scramble(CLOSED_MODELS[name].faces, seed) });
      expect(measureFaces(shell.faces).volume).toBeCloseTo(CLOSED_MODELS[name].volume, 6);
    }
  });

  test('an open shell keeps the front side that most of its faces have', () => {
    const [first, ...rest] = box([1, 1, 1]).slice(1);
    expect(splitIntoShells({ faces: [flipFace(first), ...rest] })[0].faces).toMatchObject([first, ...rest]);
  });

  test.each([
    ['an edge', [1, 1, 0]],
    ['a face', [1, 0, 0]],
  ])('solids that share %s stay apart, in any order of faces', (_, [x, y, z]) => {
    const [a, b] = [box([1, 1, 1]), box([1, 1, 1], [x, y, z])];
    const shells = splitIntoShells({ faces: a.flatMap((face, i) => [face, b[i]]) });
    expect(shells.map(({ indices }) => indices)).toEqual([
      [0, 2, 4, 6, 8, 10],
      [1, 3, 5, 7, 9, 11],
    ]);
  });

  test('a face that is there twice is left over', () => {
    const faces = box([1, 2, 3]);
    expect(summary([...faces, faces[2]])).toEqual(['6 closed', '1 open']);
  });
});
