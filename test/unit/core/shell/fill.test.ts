import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { capOpenings } from '@batten/core/shell/fill/cap';
import { planarFaces } from '@batten/core/shell/fill/planar-faces';
import { splitIntoShells } from '@batten/core/shell/join/split-into-shells';
import { faceArea, measureFaces } from '@batten/core/shell/measure';
import { bezierCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { bezierSurface, cylinderSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { describe, expect, it } from 'vitest';
import { circleAt, whole } from '../../../support/trimming';

const { PI } = Math;

function capped(faces) {
  const caps = capOpenings({ faces });
  const shells = splitIntoShells({ faces: [...faces, ...caps.faces] });
  expect(shells.map(({ closed }) => closed)).toEqual([true]);
  return { count: caps.faces.length, ...measureFaces(shells[0].faces) };
}

describe('flat faces from curves', () => {
  it('makes holes of inner loops, islands of loops inside those, and a face per plane', () => {
    const slanted = [5, 3, 1].map((radius) => circleAt([1, 2, 3], radius, [1, 1, 1]));
    const faces = planarFaces([slanted[1], circleAt([0, 0, 20], 2), slanted[2], slanted[0]], 1e-3);
    expect(faces.map((face) => Number((faceArea(face) / PI).toFixed(10))).sort((a, b) => a - b)).toEqual([1, 4, 16]);
  });

  it('chains open curves, whichever way they run', () => {
    const arch = bezierCurve([
      [-1, 0, 0],
      [0, 0, 2],
      [1, 0, 0],
    ]);
    expect(faceArea(planarFaces([arch, lineCurve([-1, 0, 0], [1, 0, 0])], 1e-3)[0])).toBeCloseTo(4 / 3, 12);
  });

  it.each([
    [
      'open',
      [
        polylineCurve([
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 0],
        ]),
      ],
      /marked ends meet/,
    ],
    [
      'bent',
      [
        polylineCurve([
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 1],
          [0, 1, 0],
          [0, 0, 0],
        ]),
      ],
      /not flat/,
    ],
    ['crossing', [circleAt([0, 0, 0], 1), circleAt([1, 0, 0], 1)], /cross or touch/],
    [
      'figure-of-eight',
      [
        polylineCurve([
          [0, 0, 0],
          [1, 1, 0],
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 0],
        ]),
      ],
      /cross or touch/,
    ],
    ['doubled', [lineCurve([0, 0, 0], [1, 0, 0]), lineCurve([0, 0, 0], [1, 0, 0])], /no area/],
  ])('says what is wrong with %s loops', (_, curves, message) => {
    expect(() => planarFaces(curves, 1e-3)).toThrow(message);
  });
});

describe('capping', () => {
  it('closes a pipe with two rings', () => {
    const plane = planeFromNormal([1, 2, 3], [1, 2, 2]);
    const { count, volume } = capped([3, 2].map((radius) => whole(cylinderSurface(plane, radius, 4))));
    expect(count).toBe(2);
    expect(volume).toBeCloseTo(20 * PI, 8);
  });

  it.each([0, 0.4])('gives a hull whose sheer rises by %d a deck and a transom', (rise) => {
    // A V section with beam 2·(1 - t²) and depth 1 + rise·t², for t from 0 to 1 over a length of 6.
    const side = (sign) =>
      whole(
        bezierSurface([
          [
            [0, 0, -1],
            [3, 0, -1],
            [6, 0, -1],
          ],
          [
            [0, sign, 0],
            [3, sign, 0],
            [6, 0, rise],
          ],
        ]),
      );
    const { count, volume } = capped([side(1), side(-1)]);
    expect(count).toBe(2);
    expect(volume).toBeCloseTo(6 * (2 / 3 + (2 / 15) * rise), 9);
  });

  it('steps over an edge that is shorter than the join tolerance', () => {
    const corners = [
      [0, 0],
      [10, 0],
      [10, 9.999],
      [9.999, 10],
      [0, 10],
    ];
    const walls = corners.map((corner, i) =>
      whole(bezierSurface([0, 5].map((z) => [corner, corners[(i + 1) % 5]].map(([x, y]) => [x, y, z])))),
    );
    expect(capOpenings({ faces: walls }).faces.map((face) => Math.round(faceArea(face)))).toEqual([100, 100]);
  });

  it('takes neither a seam nor a pole for an opening', () => {
    expect(capOpenings({ faces: [whole(sphereSurface(WORLD_XY, 1))] })).toEqual({ faces: [], leftOpen: [] });
  });
});
