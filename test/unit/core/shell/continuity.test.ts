import { WORLD_XY } from '@batten/core/math/plane';
import { dot, distance } from '@batten/core/math/vec3';
import { blendEdges } from '@batten/core/shell/continuity/blend-edges';
import { matchEdge } from '@batten/core/shell/continuity/match-edge';
import { edgeCurve } from '@batten/core/shell/edges';
import { faceBank, gradeSeam, sampleSeam } from '@batten/core/shell/inspect/seam-report';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfaceDomain, surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceCurvature, surfaceNormal } from '@batten/core/spline/surface/normal';
import { bezierSurface, cylinderSurface, planeSurface, sphereSurface } from '@batten/core/spline/surface/primitives';
import { describe, expect, it } from 'vitest';
import { curveSamples, expectNear, largest } from '../../../support/splines';
import { polygonLoop, roundLoop, whole } from '../../../support/trimming';

const seam = (first, second) => sampleSeam(faceBank(first), faceBank(second));
const wavy = (x, columns, rows, phase) =>
  whole(
    bezierSurface(
      Array.from({ length: rows }, (_, j) =>
        Array.from({ length: columns }, (_, i) => [
          x + (3 * i) / (columns - 1),
          (3 * j) / (rows - 1),
          0.4 * Math.sin(phase + 2 * i + 3 * j * j),
        ]),
      ),
    ),
  );
const [left, right] = [wavy(0, 4, 4, 0), wavy(4, 3, 5, 1)];
const raised = (z) => ({ ...WORLD_XY, origin: [0, 0, z] });
const capless = {
  surface: sphereSurface(WORLD_XY, 3),
  loops: [
    polygonLoop([
      [0, 0],
      [1, 0],
      [1, 0.7],
      [0, 0.7],
    ]),
  ],
};

/** Compares both surfaces along an edge by their own normals and curvatures, whichever way they face. */
function expectContinuous({ face, edge }, other, order, accuracy = 1e-7) {
  for (const point of curveSamples(edgeCurve(face, edge), 11).slice(1, -1)) {
    const [a, b] = [face, other].map(({ surface }) => {
      const { u, v, distance } = closestPointOnSurface(surface, point);
      return { distance, normal: surfaceNormal(surface, u, v), ...surfaceCurvature(surface, u, v) };
    });
    const sign = Math.sign(dot(a.normal, b.normal));
    expect(b.distance).toBeLessThan(accuracy);
    if (order > 0)
      expectNear(
        a.normal,
        b.normal.map((value) => sign * value),
        10 * accuracy,
      );
    if (order > 1) expect(largest([a.mean - sign * b.mean, a.gaussian - b.gaussian])).toBeLessThan(100 * accuracy);
  }
}

describe('matching an edge', () => {
  it.each([0, 1, 2])('reaches G%d exactly, and no more, and leaves the far side', (order) => {
    const { face, deviation } = matchEdge({ face: right, edge: 3 }, { face: left, edge: 1 }, order, 0.01);
    expect(deviation).toBe(0);
    expectContinuous({ face, edge: 3 }, left, order);
    expect(gradeSeam(seam({ face, edge: 3 }, { face: left, edge: 1 }), 1e-9)).toBe(`G${order}`);
    expectNear(surfacePoint(face.surface, 1, 0.3), surfacePoint(right.surface, 1, 0.3));
  });

  it('moves a far side too, and keeps the parameters', () => {
    const { face } = matchEdge({ face: left, edge: 1 }, { face: right, edge: 3 }, 2, 0.01);
    expectContinuous({ face, edge: 1 }, right, 2);
    expect(surfaceDomain(face.surface)).toEqual(surfaceDomain(left.surface));
    expectNear(surfacePoint(face.surface, 0, 0.3), surfacePoint(left.surface, 0, 0.3));
  });

  it('joins a tube to a trimmed sphere at G2, wherever its seam is', () => {
    const turned = { ...raised(4), xAxis: [0.6, 0.8, 0], yAxis: [-0.8, 0.6, 0] };
    const { face } = matchEdge(
      { face: whole(cylinderSurface(turned, 1, 3)), edge: 0 },
      { face: capless, edge: 2 },
      2,
      0.01,
    );
    expectContinuous({ face, edge: 0 }, capless, 2);
    const [x, y] = surfacePoint(face.surface, 0, 0);
    expect(y / x).toBeCloseTo(4 / 3, 6);
  });

  it('refuses to move a trimmed edge', () => {
    expect(() => matchEdge({ face: capless, edge: 2 }, { face: left, edge: 1 }, 1, 0.01)).toThrow(
      /untrimmed edge first/,
    );
  });
});

describe('blending two edges', () => {
  it.each([1, 2])('meets both faces at G%d and faces as the first does', (order) => {
    const { face } = blendEdges({ face: left, edge: 1 }, { face: right, edge: 3 }, { order, tolerance: 0.01 });
    expectContinuous({ face, edge: 0 }, left, order);
    expectContinuous({ face, edge: 2 }, right, order);
    expect(surfaceNormal(face.surface, 0.5, 0.5)[2] * (face.reversed ? -1 : 1)).toBeGreaterThan(0);
    expect(distance(surfacePoint(face.surface, 0, 0), surfacePoint(face.surface, 0, 1))).toBeLessThan(1.5);
  });

  it('runs from a hole in a curved face to a tube, within the deviation that it reports', () => {
    const holed = { ...left, loops: [roundLoop(0.5, 0.5, 0.3)] };
    const tube = whole(cylinderSurface({ ...WORLD_XY, origin: [1.5, 1.5, 1] }, 0.5, 2));
    const { face, deviation } = blendEdges(
      { face: holed, edge: 4 },
      { face: tube, edge: 0 },
      { order: 2, tolerance: 0.01 },
    );
    const samples = seam({ face, edge: 0 }, { face: holed, edge: 4 });
    expect(largest(samples.map(({ gap }) => gap))).toBeLessThan(deviation);
    expect(gradeSeam(samples, 1e-4)).toBe('G2');
    expectContinuous({ face, edge: 2 }, tube, 2);
  });

  it('refuses edges that touch, and a pole', () => {
    const [a, b] = [
      [0, 1],
      [1, 2],
    ].map((span) => whole(planeSurface(WORLD_XY, span, [0, 1])));
    const options = { order: 1, tolerance: 0.01 };
    expect(() => blendEdges({ face: a, edge: 1 }, { face: b, edge: 3 }, options)).toThrow(/no room/);
    expect(() => blendEdges({ face: capless, edge: 0 }, { face: b, edge: 3 }, options)).toThrow(/shrunk to a point/);
  });
});

describe('the seam report', () => {
  it('measures gap, angle and curvature jump', () => {
    const wall = whole(cylinderSurface(raised(-5), 3, 5));
    const dome = {
      ...capless,
      loops: [
        polygonLoop([
          [0, 0.5],
          [1, 0.5],
          [1, 1],
          [0, 1],
        ]),
      ],
    };
    const lid = { surface: planeSurface(raised(0.25), [-4, 4], [-4, 4]), loops: [roundLoop(0.5, 0.5, 3 / 8, false)] };
    for (const { gap, angle, curvatureJump } of seam({ face: wall, edge: 2 }, { face: dome, edge: 0 })) {
      expectNear([gap, angle, curvatureJump], [0, 0, 1 / 3], 1e-8);
    }
    for (const { gap, angle } of seam({ face: wall, edge: 2 }, { face: lid, edge: 0 })) {
      expectNear([gap, angle, 0], [0.25, 90, 0], 1e-8);
    }
  });
});
