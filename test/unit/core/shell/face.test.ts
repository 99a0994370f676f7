import { WORLD_XY } from '@batten/core/math/plane';
import { faceBounds } from '@batten/core/shell/bounds';
import { edgeCurve } from '@batten/core/shell/edges';
import { boundaryCurves, containsParameter, faceLoops, flipFace } from '@batten/core/shell/face';
import { closestPointOnFaces, intersectFaces } from '@batten/core/shell/locate';
import { faceArea, measureFaces } from '@batten/core/shell/measure';
import { curveStart } from '@batten/core/spline/curve/evaluate';
import { curveLength } from '@batten/core/spline/curve/length';
import { reverseCurve } from '@batten/core/spline/curve/split';
import { bezierSurface, cylinderSurface, sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyFraction, curveSamples, expectNear } from '../../../support/splines';
import { polygonLoop, roundLoop, unitGrid, whole } from '../../../support/trimming';

const plate = { surface: unitGrid(3), loops: [roundLoop(0.5, 0.5, 0.25)] };
const trough = bezierSurface(
  [0, 1].map((y) => [
    [0, y, 0],
    [0.5, y, 0],
    [1, y, 1],
  ]),
);

describe('trim loops', () => {
  it('puts the border of the domain before a hole that has no outer loop', () => {
    expect(faceLoops(plate).map(({ hole }) => hole)).toEqual([false, true]);
    expect(boundaryCurves(plate).map((curve) => curveStart(curve).join())).toEqual([
      '0,0,0',
      '1,0,0',
      '1,1,0',
      '0,1,0',
      '0.75,0.5,0',
    ]);
  });

  it('tells inside from outside exactly, in several regions', () => {
    const face = {
      ...plate,
      loops: [roundLoop(0.5, 0.5, 0.5, false), roundLoop(0.5, 0.5, 0.3), roundLoop(0.5, 0.5, 0.1, false)],
    };
    fc.assert(
      fc.property(anyFraction, fc.oneof(anyFraction, fc.constant(0.5)), (u, v) => {
        const radius = Math.hypot(u - 0.5, v - 0.5);
        expect(containsParameter(face, u, v)).toBe(
          radius < 0.1 + 1e-12 || (radius > 0.3 - 1e-12 && radius < 0.5 + 1e-12),
        );
      }),
      { numRuns: 300 },
    );
    expect(containsParameter(face, 0.5, 0.8)).toBe(true);
    expect(containsParameter(face, 0.5, 0.8 - 1e-7)).toBe(false);
  });

  it('wraps a hole that is centred on the seam of a tube', () => {
    const surface = cylinderSurface(WORLD_XY, 2, 5);
    const onSeam = { surface, loops: [roundLoop(0, 0.5, 0.1)] };
    expect(faceArea(onSeam)).toBeCloseTo(faceArea({ surface, loops: [roundLoop(0.5, 0.5, 0.1)] }), 9);
    expect([0.05, 0.5, 0.95].map((u) => containsParameter(onSeam, u, 0.5))).toEqual([false, true, false]);
  });
});

describe('area and volume', () => {
  it.each([0, 1e6])('are exact for a sphere and a torus %d from the origin', (offset) => {
    const plane = { ...WORLD_XY, origin: [offset, -offset, offset] };
    const sphere = measureFaces([whole(sphereSurface(plane, 3))]);
    const torus = measureFaces([whole(torusSurface(plane, 5, 2))]);
    expect(sphere.area / (36 * Math.PI)).toBeCloseTo(1, 10);
    expect(sphere.volume / (36 * Math.PI)).toBeCloseTo(1, 10);
    expect(torus.area / (40 * Math.PI ** 2)).toBeCloseTo(1, 10);
    expect(torus.volume / (40 * Math.PI ** 2)).toBeCloseTo(1, 10);
  });

  it('turn the volume negative when the faces point inwards', () => {
    expect(measureFaces([flipFace(whole(sphereSurface(WORLD_XY, 3)))]).volume).toBeCloseTo(-36 * Math.PI, 9);
  });

  it('take out a hole of either winding', () => {
    const backwards = { ...plate, loops: [{ hole: true, curves: plate.loops[0].curves.map(reverseCurve) }] };
    expect(faceArea(plate)).toBeCloseTo(1 - Math.PI / 16, 12);
    expect(faceArea(backwards)).toBeCloseTo(1 - Math.PI / 16, 12);
  });

  it('follow a trim on a curved surface', () => {
    // The integral of x·sqrt(1 + 4x²) from 0 to 1.
    const face = {
      surface: trough,
      loops: [
        polygonLoop([
          [0, 0],
          [1, 0],
          [1, 1],
        ]),
      ],
    };
    expect(faceArea(face)).toBeCloseTo((5 ** 1.5 - 1) / 12, 12);
  });
});

describe('queries that respect trims', () => {
  it('finds the nearest point on the rim of a hole', () => {
    expectNear(closestPointOnFaces([plate], [0.56, 0.58, 2]).point, [0.65, 0.7, 0]);
    expectNear(closestPointOnFaces([plate], [0.1, 0.2, 2]).point, [0.1, 0.2, 0]);
  });

  it('finds the far wall when the near one is trimmed away', () => {
    const face = { surface: cylinderSurface(WORLD_XY, 2, 5), loops: [roundLoop(0.25, 0.5, 0.1)] };
    const hits = intersectFaces([face], { origin: [0, 10, 2.5], direction: [0, -1, 0] });
    expect(hits).toHaveLength(1);
    expectNear(hits[0].point, [0, -2, 2.5]);
  });

  it('bounds the surface, not its net, and only what is left of it', () => {
    const tilted = { origin: [1, 2, 3], xAxis: [0.6, 0.8, 0], yAxis: [-0.48, 0.36, 0.8], normal: [0.64, -0.48, 0.6] };
    const ball = faceBounds([whole(sphereSurface(tilted, 2))]);
    expectNear(ball.min, [-1, 0, 1], 1e-7);
    expectNear(ball.max, [3, 4, 5], 1e-7);
    const disc = faceBounds([{ surface: trough, loops: [roundLoop(0.5, 0.5, 0.25, false)] }]);
    expectNear(disc.min, [0.25, 0.25, 1 / 16], 1e-7);
    expectNear(disc.max, [0.75, 0.75, 9 / 16], 1e-7);
  });
});

describe('edges in space', () => {
  it('are exact along a side', () => {
    expect(curveLength(edgeCurve(whole(cylinderSurface(WORLD_XY, 2, 5)), 2))).toBeCloseTo(4 * Math.PI, 11);
  });

  it('follow a trim', () => {
    for (const [x, y, z] of curveSamples(edgeCurve({ surface: trough, loops: plate.loops }, 4), 97)) {
      expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.25, 6);
      expect(z).toBeCloseTo(x * x, 6);
    }
  });
});
