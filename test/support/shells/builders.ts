import { translation, transformPoints } from '@batten/core/math/affine';
import { boxOfPoints } from '@batten/core/math/box';
import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Face } from '@batten/core/shell/types';
import { circleCurve, lineCurve } from '@batten/core/spline/curve/primitives';
import { uniformKnots } from '@batten/core/spline/knots/knot-vector';
import { boxSurfaces, planeSurface } from '@batten/core/spline/surface/primitives';
import { surfaceOfRevolution } from '@batten/core/spline/surface/revolve';
import { bezierPatches } from '@batten/core/spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '@batten/core/spline/types';
import { whole } from '../trimming';

export const level = (z: number) => ({ ...WORLD_XY, origin: [0, 0, z] as Vec3 });

export const ring = (x: number, y: number, radius: number, xAxis: Vec3 = [1, 0, 0]) =>
  circleCurve(planeFromNormal([x, y, 0], [0, 0, 1], xAxis), radius);

export const sides = (corners: number[][]) =>
  corners.map(([x, y], i) => {
    const next = corners[(i + 1) % corners.length];
    return lineCurve([x, y, 0], [next[0], next[1], 0]);
  });

/** A flat face whose (u, v) are the plane's x and y. The first loop is the outer one. */
export function flatFace(loops: NurbsCurve[][], plane = WORLD_XY): Face {
  const { min, max } = boxOfPoints(loops.flat().flatMap(({ points }) => points));
  const [knotsU, knotsV] = [0, 1].map((axis) => [min[axis], min[axis], max[axis], max[axis]]);
  return {
    surface: { ...planeSurface(plane, [min[0], max[0]], [min[1], max[1]]), knotsU, knotsV },
    loops: loops.map((curves, i) => ({ hole: i > 0, curves })),
  };
}

export function wall({ degree, knots, points, weights }: NurbsCurve, height: number): Face {
  return whole({
    degreeU: degree,
    degreeV: 1,
    knotsU: knots,
    knotsV: [0, 0, 1, 1],
    points: [...points, ...transformPoints(translation([0, 0, height]), points)],
    ...(weights && { weights: [...weights, ...weights] }),
  });
}

/** The loops, drawn in the xy plane, extruded and capped. Its faces do not agree on their front sides. */
export function prism(loops: NurbsCurve[][], height: number): Face[] {
  return [flatFace(loops), flatFace(loops, level(height)), ...loops.flat().map((curve) => wall(curve, height))];
}

export const box = (size: Vec3, origin: Vec3 = [0, 0, 0]) => boxSurfaces({ ...WORLD_XY, origin }, size).map(whole);

export const revolved = (profile: NurbsCurve) =>
  whole(surfaceOfRevolution(profile, { origin: [0, 0, 0], direction: [0, 0, 1] }));

/** A bicubic torus with ripples, as `around` by `across` separate patches. */
export function patchedTorus(around: number, across: number): Face[] {
  const points: number[] = [];
  for (let j = 0; j < across + 3; j++) {
    for (let i = 0; i < around + 3; i++) {
      const [a, b] = [(2 * Math.PI * (i % around)) / around, (2 * Math.PI * (j % across)) / across];
      const tube = across / 6 + 0.15 * (((i % around) + (j % across)) % 2);
      const radius = around / 6 + across / 3 + tube * Math.cos(b);
      points.push(radius * Math.cos(a), radius * Math.sin(a), tube * Math.sin(b));
    }
  }
  const [knotsU, knotsV] = [around, across].map((count) => uniformKnots(3, count + 3, false));
  const surface: NurbsSurface = { degreeU: 3, degreeV: 3, knotsU, knotsV, points };
  return bezierPatches(surface).flat().map(whole);
}

/** A plate with `count` round holes in rows: two large faces and many small ones. */
export function perforatedPlate(count: number): Face[] {
  const columns = Math.ceil(Math.sqrt(count));
  const holes = Array.from({ length: count }, (_, i) => [ring(1 + (i % columns), 1 + Math.floor(i / columns), 0.3)]);
  const edge = columns + 1;
  return prism(
    [
      sides([
        [0, 0],
        [edge, 0],
        [edge, edge],
        [0, edge],
      ]),
      ...holes,
    ],
    0.5,
  );
}

/** The same faces, with one control point of one of them raised: by default an inner point of a bicubic patch. */
export function withBump(faces: Face[], index: number, height: number, point = 5): Face[] {
  const { surface } = faces[index];
  const points = surface.points.with(3 * point + 2, surface.points[3 * point + 2] + height);
  return faces.with(index, { ...faces[index], surface: { ...surface, points } });
}
