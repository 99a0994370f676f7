import { planeFromNormal, WORLD_XY, worldToPlane } from '@batten/core/math/plane';
import {
  addScaled,
  distance,
  dot,
  length,
  lerp,
  mean,
  normalize,
  scale,
  subtract,
  unpackPoints,
} from '@batten/core/math/vec3';
import { parameterAt } from '@batten/core/spline/basis';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { closestPointOnSurface } from '@batten/core/spline/surface/closest-point';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceCurvature, surfaceNormal } from '@batten/core/spline/surface/normal';
import * as primitives from '@batten/core/spline/surface/primitives';
import { intersectRay } from '@batten/core/spline/surface/ray-hit';
import {
  bezierPatches,
  isocurve,
  reverseSurface,
  splitSurface,
  transposeSurface,
} from '@batten/core/spline/surface/split';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newellTeapot } from '../../../../scripts/samples/teapot.sample';
import {
  anyFraction,
  anyPoint,
  anySurface,
  expectNear,
  expectSameSurface,
  largest,
  surfaceParameters,
  surfaceSamples,
} from '../../../support/splines';

const { bezierSurface, bilinearSurface, boxSurfaces, coneSurface, cylinderSurface, sphereSurface, torusSurface } =
  primitives;
const sphere = sphereSurface(WORLD_XY, 2);
const torus = torusSurface(WORLD_XY, 3, 1);
const anyPlace = fc.tuple(anySurface, anyFraction, anyFraction).map(([surface, a, b]) => {
  const { u, v } = surfaceDomain(surface);
  return { surface, u: parameterAt(u, a) + 3.3e-6, v: parameterAt(v, b) + 3.3e-6 };
});

describe('forms', () => {
  it('centres a bilinear patch on the mean of its corners, with straight isocurves', () => {
    const corners = unpackPoints([0, 0, 0, 3, 0, 1, 4, 2, -1, 0, 3, 2]);
    const patch = bilinearSurface(...corners);
    expectNear(surfacePoint(patch, 0.5, 0.5), mean(corners), 1e-15);
    expectNear(
      surfacePoint(patch, 0.3, 0.8),
      lerp(surfacePoint(patch, 0.3, 0), surfacePoint(patch, 0.3, 1), 0.8),
      1e-15,
    );
  });

  it('evaluates a biquadratic Bézier patch', () => {
    const rows = [
      [0, 0, 0, 2, 0, 0, 4, 0, 0],
      [0, 2, 0, 2, 2, 0, 4, 2, 2],
      [0, 4, 0, 2, 4, 4, 4, 4, 4],
    ];
    expect(surfacePoint(bezierSurface(rows.map(unpackPoints)), 0.5, 0.5)).toEqual([2, 2, 1]);
  });

  const plane = planeFromNormal([1, -2, 3], [1, 2, 2]);
  it.each([
    ['sphere', sphereSurface(plane, 2), (r, z) => Math.hypot(r, z) - 2],
    ['cylinder', cylinderSurface(plane, 2, -3), (r) => r - 2],
    ['cone', coneSurface(plane, 2, 4), (r, z) => r + z / 2 - 2],
    ['torus', torusSurface(plane, 3, 1), (r, z) => Math.hypot(r - 3, z) - 1],
  ])('makes an exact %s that faces outwards', (_, surface, implicit) => {
    const level = (point) => {
      const [x, y, z] = worldToPlane(plane, point);
      return implicit(Math.hypot(x, y), z);
    };
    expect(largest(surfaceSamples(surface, 30).map(level))).toBeLessThan(1e-13);
    for (const [u, v] of surfaceParameters(surface)) {
      expect(level(addScaled(surfacePoint(surface, u, v), surfaceNormal(surface, u, v), 0.01))).toBeGreaterThan(0.009);
    }
  });

  it('faces the sides of a box outwards, whichever way it was dragged', () => {
    for (const side of boxSurfaces(WORLD_XY, [2, -2, 2])) {
      expectNear(surfaceNormal(side, 0.5, 0.5), subtract(surfacePoint(side, 0.5, 0.5), [1, -1, 1]));
    }
  });
});

describe('derivatives, normals and curvature', () => {
  it('match differences', () => {
    fc.assert(
      fc.property(anyPlace, ({ surface, u, v }) => {
        const at = surfaceDerivatives(surface, u, v);
        const slope = (key, du, dv) =>
          scale(
            subtract(
              surfaceDerivatives(surface, u + du, v + dv)[key],
              surfaceDerivatives(surface, u - du, v - dv)[key],
            ),
            5e6,
          );
        expectNear(at.point, surfacePoint(surface, u, v));
        for (const [key, of, du, dv] of [
          ['du', 'point', 1, 0],
          ['dv', 'point', 0, 1],
          ['duu', 'du', 1, 0],
          ['duv', 'du', 0, 1],
          ['dvv', 'dv', 0, 1],
        ]) {
          expectNear(at[key], slope(of, du * 1e-7, dv * 1e-7), 1e-4 * (1 + length(at[key])));
        }
      }),
    );
  });

  it.each([
    [1, 0],
    [1e-4, 0],
    [1e4, 0],
    [1, 1e6],
  ])('stay right at the poles of a sphere of radius %d, %d away', (radius, away) => {
    const plane = planeFromNormal([away, away, away], [1, 2, 3]);
    const surface = sphereSurface(plane, radius);
    for (const [u, v] of surfaceParameters(surface)) {
      expectNear(surfaceNormal(surface, u, v), normalize(subtract(surfacePoint(surface, u, v), plane.origin)), 1e-8);
      const { gaussian, mean } = surfaceCurvature(surface, u, v);
      expect(gaussian * radius ** 2).toBeCloseTo(1, 3);
      expect(mean * radius).toBeCloseTo(-1, 3);
    }
  });

  it('give the tip of a cone the normal of each ruling', () => {
    const cone = coneSurface(WORLD_XY, 3, 4);
    for (const u of [0, 0.1, 0.25, 0.6, 1]) expectNear(surfaceNormal(cone, u, 1), surfaceNormal(cone, u, 0.5));
  });

  it('find the normal where two rows collapse', () => {
    const rows = [0, 0, 1, 2].map((y) => unpackPoints([y, -y, y, y, 0, y, y, y, y]));
    expectNear(surfaceNormal(bezierSurface(rows), 0.3, 0), normalize([1, 0, -1]), 1e-8);
  });

  it('are finite all over the teapot, and vertical at its eight collapsed edges', () => {
    const { points, patches } = newellTeapot();
    const all = unpackPoints(points);
    let collapsed = 0;
    for (const { indices } of patches) {
      const rows = [0, 4, 8, 12].map((first) => indices.slice(first, first + 4).map((index) => all[index]));
      const patch = bezierSurface(rows);
      for (const [u, v] of surfaceParameters(patch, 3)) expect(length(surfaceNormal(patch, u, v))).toBeCloseTo(1, 12);
      for (const [row, v] of [
        [0, 0],
        [3, 1],
      ]) {
        if (distance(rows[row][0], rows[row][3]) > 0) continue;
        collapsed++;
        expect(Math.abs(surfaceNormal(patch, 0.4, v)[2])).toBeCloseTo(1, 9);
      }
    }
    expect([patches.length, collapsed]).toEqual([32, 8]);
  });

  it('give a torus its principal curvatures', () => {
    expect(surfaceCurvature(torus, 0.3, 0).principal.map((k) => +k.toFixed(9))).toEqual([-1, -0.25]);
    expect(surfaceCurvature(torus, 0.3, 0.5).gaussian).toBeCloseTo(-0.5, 12);
  });
});

it('splits, decomposes, reverses, transposes and takes isocurves without changing shape', () => {
  fc.assert(
    fc.property(anyPlace, ({ surface, u, v }) => {
      const parts = [
        ...splitSurface(surface, 'u', u),
        ...splitSurface(surface, 'v', v),
        ...bezierPatches(surface).flat(),
      ];
      for (const part of parts) expectSameSurface(part, surface);
      const point = surfacePoint(surface, u, v);
      const domain = surfaceDomain(surface);
      expectNear(curvePoint(isocurve(surface, 'u', u), v), point);
      expectNear(curvePoint(isocurve(surface, 'v', v), u), point);
      expectNear(surfacePoint(transposeSurface(surface), v, u), point);
      expectNear(surfacePoint(reverseSurface(surface, 'u'), domain.u[0] + domain.u[1] - u, v), point);
      expectNear(surfacePoint(reverseSurface(surface, 'v'), u, domain.v[0] + domain.v[1] - v), point);
    }),
  );
});

describe('closest point', () => {
  it('is radial on a sphere, beside its poles and its seam too', () => {
    const awkward = unpackPoints([1e-3, -2e-3, 5, 0, 0, -3, -1e-6, 1e-7, 2, 3, -1e-9, 0]);
    fc.assert(
      fc.property(anyPoint, (target) =>
        expectNear(closestPointOnSurface(sphere, target).point, scale(normalize(target), 2), 1e-7),
      ),
      { examples: awkward.map((point) => [point]) },
    );
  });

  it('is at least as near as any sample of a crumpled surface', () => {
    fc.assert(
      fc.property(anyPlace, anyPoint, ({ surface, u, v }, target) => {
        const sampled = Math.min(...surfaceSamples(surface, 30).map((point) => distance(point, target)));
        expect(closestPointOnSurface(surface, target).distance).toBeLessThanOrEqual(sampled + 1e-9);
        expect(closestPointOnSurface(surface, surfacePoint(surface, u, v)).distance).toBeLessThan(1e-8);
      }),
    );
  });
});

describe('ray hit', () => {
  it('solves the quadratic of a sphere', () => {
    fc.assert(
      fc.property(anyPoint, anyPoint, (origin, aim) => {
        const direction = normalize(subtract(scale(aim, 0.2), origin));
        const half = dot(origin, direction);
        const root = Math.sqrt(half * half - dot(origin, origin) + 4);
        const expected = [-half - root, -half + root].filter((along) => along >= 0);
        const hits = intersectRay(sphere, { origin, direction });
        expect(hits).toHaveLength(expected.length);
        hits.forEach(({ along }, i) => expect(along).toBeCloseTo(expected[i], 9));
      }),
    );
  });

  it('lists poles and seams once, and both hits of a grazing ray', () => {
    const along = (surface, origin, direction) =>
      intersectRay(surface, { origin, direction }).map((hit) => +hit.along.toFixed(6));
    expect(along(sphere, [0, 0, 5], [0, 0, -1])).toEqual([3, 7]);
    expect(along(torus, [-5, 0, 0], [2, 0, 0])).toEqual([0.5, 1.5, 3.5, 4.5]);
    expect(along(sphere, [1.19994, 1.59992, -5], [0, 0, 1])).toEqual([4.98, 5.02]);
  });

  it('finds any point that it is aimed at', () => {
    fc.assert(
      fc.property(anyPlace, anyPoint, ({ surface, u, v }, origin) => {
        const hits = intersectRay(surface, { origin, direction: subtract(surfacePoint(surface, u, v), origin) });
        expect(Math.min(...hits.map(({ along }) => Math.abs(along - 1)))).toBeLessThan(1e-7);
      }),
      { numRuns: 15 },
    );
  });
});
