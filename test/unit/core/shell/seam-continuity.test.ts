import { WORLD_XY } from '@batten/core/math/plane';
import { add, distance, pointAt, scale, setPoint } from '@batten/core/math/vec3';
import { bezierSetFaces, facesToBezierSet } from '@batten/core/shell/bezier-set';
import { moveBezierSetPoints, setSeamContinuity } from '@batten/core/shell/seam-continuity';
import { findSeams } from '@batten/core/shell/seams/find-seams';
import { presentContinuity } from '@batten/core/shell/seams/present-continuity';
import { surfaceDerivatives } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { boxSurfaces, torusSurface } from '@batten/core/spline/surface/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newellTeapot } from '../../../../scripts/samples/teapot.sample';
import { anyPoint, expectNear } from '../../../support/splines';
import { whole } from '../../../support/trimming';

/** 3 × 2 bicubic patches with a kink along every seam. */
function crumpled() {
  const points = Array.from({ length: 70 }, (_, i) => [i % 10, Math.floor(i / 10), 0.3 * Math.sin(i * i)]).flat();
  const patches = [0, 3, 6, 30, 33, 36].map((corner) => ({
    degreeU: 3,
    degreeV: 3,
    indices: Array.from({ length: 16 }, (_, i) => corner + (i % 4) + 10 * (i >> 2)),
    loops: [],
  }));
  return { points, patches, seams: [] };
}

const holdAll = (set, continuity) => setSeamContinuity(set, findSeams(set.patches), continuity);

function drag(set, point, offset) {
  const moves = moveBezierSetPoints(set, new Map([[point, add(pointAt(set.points, point), offset)]]));
  const points = set.points.slice();
  for (const [index, place] of moves) setPoint(points, index, place);
  return { moves, set: { ...set, points } };
}

/** For sets whose patches all run the same way. */
function expectContinuity(set, continuity) {
  const faces = bezierSetFaces(set);
  for (const { first, second } of findSeams(set.patches)) {
    for (const t of [0, 0.3, 0.8]) {
      const [a, b] = [first, second].map(([patch, side]) => {
        const [u, v] = [
          [t, 0],
          [1, t],
          [t, 1],
          [0, t],
        ][side];
        return { ...surfaceDerivatives(faces[patch].surface, u, v), normal: surfaceNormal(faces[patch].surface, u, v) };
      });
      const keys = { G1: ['normal'], C1: ['du', 'dv'], C2: ['du', 'dv', 'duu', 'dvv'] }[continuity];
      for (const key of keys) expectNear(a[key], b[key], 1e-6);
    }
  }
}

describe('seams of a Bézier set', () => {
  it.each(['G1', 'C1', 'C2'])('reach %s and hold it while any point is dragged', (continuity) => {
    const held = holdAll(crumpled(), continuity);
    expectContinuity(held, continuity);
    fc.assert(
      fc.property(fc.nat(69), anyPoint, (point, offset) => {
        const { set } = drag(held, point, scale(offset, 0.03));
        expectNear(pointAt(set.points, point), add(pointAt(held.points, point), scale(offset, 0.03)));
        expectContinuity(set, continuity);
      }),
      { numRuns: 20 },
    );
  });

  it('mirror a handle, and carry the handles with a point on the seam', () => {
    const held = holdAll(crumpled(), 'C1');
    const moved = (point) => [...drag(held, point, [0, 0, 1]).moves.keys()].sort((a, b) => a - b);
    expect(moved(12)).toEqual([12, 14]);
    expect(moved(13)).toEqual([12, 13, 14]);
    expect(moved(33)).toEqual([22, 23, 24, 32, 33, 34, 42, 43, 44]);
    expect(moved(11)).toEqual([11]);
  });

  it('hold between rational patches', () => {
    const torus = facesToBezierSet([whole(torusSurface(WORLD_XY, 5, 2))]);
    const held = holdAll(torus, 'G1');
    expect(held.points).toEqual(torus.points);
    expectContinuity(drag(held, 4, [0.3, 0.1, 0.2]).set, 'G1');
  });

  it('hold what the teapot has without changing it', () => {
    const teapot = newellTeapot();
    const smooth = findSeams(teapot.patches).filter((seam) => presentContinuity(teapot, seam) !== 'C0');
    const held = setSeamContinuity(teapot, smooth, 'G1');
    expect(Math.max(...held.points.map((value, i) => Math.abs(value - teapot.points[i])))).toBeLessThan(1e-4);
    const { set, moves } = drag(held, teapot.patches[4].indices[13], [3, 2, 1]);
    expect(smooth.filter((seam) => presentContinuity(set, seam) === 'C0')).toEqual([]);
    expect([...moves].filter(([i, place]) => distance(place, pointAt(held.points, i)) > 1e-9).length).toBeLessThan(10);
  });

  it('report the continuity that they have', () => {
    const present = (set) => [...new Set(findSeams(set.patches).map((seam) => presentContinuity(set, seam)))];
    expect(present(crumpled())).toEqual(['C0']);
    expect(present(holdAll(crumpled(), 'C1'))).toEqual(['C1']);
    expect(present(holdAll(crumpled(), 'C2'))).toEqual(['C2']);
    expect(present(holdAll(crumpled(), 'G1'))).toEqual(['G1']);
  });

  it('refuse a continuity that would pinch a corner', () => {
    const box = facesToBezierSet(boxSurfaces(WORLD_XY, [1, 1, 1]).map(whole));
    expect(() => holdAll(box, 'C1')).toThrow(/pinch/);
  });
});
