import { WORLD_XY } from '@batten/core/math/plane';
import { bezierSetFaces, facesToBezierSet } from '@batten/core/shell/bezier-set';
import { faceArea, measureFaces } from '@batten/core/shell/measure';
import { mergePatches } from '@batten/core/shell/merge-patches';
import { netSize } from '@batten/core/spline/surface/evaluate';
import { sphereSurface, torusSurface } from '@batten/core/spline/surface/primitives';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newellTeapot } from '../../../../scripts/samples/teapot.sample';
import { polygonLoop, roundLoop, unitGrid, whole } from '../../../support/trimming';

const areasOf = (face) => bezierSetFaces(facesToBezierSet([face])).map(faceArea);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('NURBS to Bézier set', () => {
  it('shares the points on borders, seams and poles', () => {
    const set = facesToBezierSet([whole(sphereSurface(WORLD_XY, 3))]);
    expect(set.patches).toHaveLength(8);
    expect(set.points).toHaveLength(3 * (3 * 8 + 2));
    expect(measureFaces(bezierSetFaces(set)).volume).toBeCloseTo(36 * Math.PI, 9);
  });

  it('gives each patch its share of a hole that touches their borders', () => {
    const areas = areasOf({ surface: unitGrid(4), loops: [roundLoop(0.5, 0.5, 0.25)] });
    expect(areas).toHaveLength(16);
    areas.forEach((area, i) =>
      expect(area).toBeCloseTo([5, 6, 9, 10].includes(i) ? (1 - Math.PI / 4) / 16 : 1 / 16, 12),
    );
  });

  it('leaves whole patches untrimmed and drops empty ones when a loop runs along borders', () => {
    const ell = polygonLoop([
      [0, 0],
      [1, 0],
      [1, 0.5],
      [0.25, 0.5],
      [0.25, 1],
      [0, 1],
    ]);
    const { patches } = facesToBezierSet([{ surface: unitGrid(4), loops: [ell] }]);
    expect(patches.map(({ loops }) => loops.length)).toEqual(Array(10).fill(0));
  });

  it('keeps the area of loops that meet the borders in every way, or nearly do', () => {
    const nudge = fc.constantFrom(0, 0, 1e-13, -1e-10, 3e-8, -1e-7, 2.5e-7, -4e-7, 1e-5, 0.013);
    const near = (...values) => fc.tuple(fc.constantFrom(...values), nudge).map(([a, b]) => a + b);
    fc.assert(
      fc.property(
        near(0.375, 0.5),
        near(0.375, 0.5),
        near(0.125, 0.25, Math.SQRT2 / 8),
        near(0.75, 0.875),
        (u, v, radius, top) => {
          const outer = polygonLoop([
            [0, 0],
            [1, 0],
            [1, top + 0.1],
            [0.5, top + 0.05],
            [0, top + 0.1],
          ]);
          const face = { surface: unitGrid(8), loops: [outer, roundLoop(u, v, radius)] };
          expect(sum(areasOf(face))).toBeCloseTo(top + 0.075 - Math.PI * radius ** 2, 6);
        },
      ),
      { numRuns: 6, examples: [[0.3749999999, 0.37500025, 0.1249999, 0.75]] },
    );
  });

  it('hands out the same face until one of its points moves', () => {
    const set = newellTeapot();
    const before = bezierSetFaces(set);
    const after = bezierSetFaces({ ...set, points: set.points.with(3 * set.patches[4].indices[5], 99) });
    expect([...after.keys()].filter((i) => after[i] !== before[i])).toEqual([4]);
  });
});

describe('Bézier set to NURBS', () => {
  it('brings a trimmed face back as one face with its hole and its net', () => {
    const face = { surface: torusSurface(WORLD_XY, 5, 2), loops: [roundLoop(0.45, 0.3, 0.15)] };
    const merged = mergePatches(facesToBezierSet([face]));
    expect(merged).toHaveLength(1);
    expect(merged[0].loops.map(({ hole }) => hole)).toEqual([true]);
    expect(netSize(merged[0].surface)).toEqual(netSize(face.surface));
    expect(faceArea(merged[0])).toBeCloseTo(faceArea(face), 8);
  });

  it('merges the teapot only where it is smooth, and keeps its area', () => {
    const teapot = newellTeapot();
    const merged = mergePatches(teapot);
    expect(merged.length).toBeLessThan(12);
    expect(measureFaces(merged).area / measureFaces(bezierSetFaces(teapot)).area).toBeCloseTo(1, 9);
  });
});
