import { determinant, normalMap, transformPoints, type Affine } from '../math/affine';
import { compose, IDENTITY } from '../math/affine-algebra';
import { dot, normalize, unpackPoints } from '../math/vec3';
import { scaleJoins } from '../shell/topology';
import type { Trims } from '../shell/types';
import type { CurveDefinition } from '../spline/types';
import type { CornerValues, Polygons } from '../subdivision/types';
import type { Geometry } from './types';

/**
 * A map that mirrors also turns faces over, so that the outside stays outside. The result of a step keeps the map as
 * its placement; `transformWithInputs` moves its inputs instead.
 */
export function transformGeometry<G extends Geometry>(geometry: G, map: Affine): G {
  const { construction } = geometry;
  const moved = transformAny(geometry, map) as G;
  if (!construction) return moved;
  return { ...moved, construction: { ...construction, placement: compose(map, construction.placement ?? IDENTITY) } };
}

function transformAny(geometry: Geometry, map: Affine): Geometry {
  const mirrors = determinant(map) < 0;
  const orient = <T extends Trims>(face: T): T => (mirrors ? { ...face, reversed: !face.reversed } : face);
  switch (geometry.kind) {
    case 'curve':
      return { ...geometry, curve: transformCurve(geometry.curve, map) };
    case 'nurbs': {
      const faces = geometry.faces.map((face) =>
        orient({ ...face, surface: { ...face.surface, points: transformPoints(map, face.surface.points) } }),
      );
      return { ...geometry, faces, ...scaleJoins(geometry, largestStretch(map)) };
    }
    case 'bezierSet':
      return {
        ...geometry,
        points: transformPoints(map, geometry.points),
        patches: mirrors ? geometry.patches.map(orient) : geometry.patches,
        ...scaleJoins(geometry, largestStretch(map)),
      };
    case 'cage':
      return transformPolygons(geometry, map);
    case 'mesh': {
      const moved = transformPolygons(geometry, map);
      if (!geometry.normals) return moved;
      const values = unpackPoints(transformPoints(normalMap(map), geometry.normals.values)).flatMap(normalize);
      const normals = { ...geometry.normals, values };
      return { ...moved, normals: mirrors ? reverseValues(normals, geometry.faceSizes) : normals };
    }
  }
}

function transformCurve(curve: CurveDefinition, map: Affine): CurveDefinition {
  const points = transformPoints(map, curve.points);
  if (curve.form !== 'hermite') return { ...curve, points };
  return { ...curve, points, tangents: transformPoints({ ...map, offset: [0, 0, 0] }, curve.tangents) };
}

function transformPolygons<P extends Polygons>(polygons: P, map: Affine): P {
  const moved = { ...polygons, points: transformPoints(map, polygons.points) };
  if (determinant(map) >= 0) return moved;
  const { corners, faceSizes, uvs } = polygons;
  return { ...moved, corners: reverseFaces(corners, faceSizes), ...(uvs && { uvs: reverseValues(uvs, faceSizes) }) };
}

function reverseValues({ values, indices }: CornerValues, faceSizes: number[]): CornerValues {
  return { values, indices: reverseFaces(indices, faceSizes) };
}

/** Each face keeps its first corner. */
function reverseFaces(perCorner: number[], faceSizes: number[]): number[] {
  const reversed = perCorner.slice();
  let start = 0;
  for (const size of faceSizes) {
    for (let k = 1; k < size; k++) reversed[start + k] = perCorner[start + size - k];
    start += size;
  }
  return reversed;
}

/** At least the largest singular value, by Gershgorin's bound, and exactly it for a map that keeps angles. */
function largestStretch({ x, y, z }: Affine): number {
  const axes = [x, y, z];
  return Math.sqrt(Math.max(...axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))));
}
