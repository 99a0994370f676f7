import { boxDiagonal } from '@batten/core/math/box';
import { addScaled, angleBetween, pointAt, type Vec3 } from '@batten/core/math/vec3';
import type { TriangleMesh } from '@batten/core/mesh/types';
import { faceBounds } from '@batten/core/shell/bounds';
import type { Face } from '@batten/core/shell/types';
import { closestPointOnSurface, refineOnSurface } from '@batten/core/spline/surface/closest-point';

export const diagonalOf = (faces: Face[]) => boxDiagonal(faceBounds(faces));

/** Fifths of a triangle, none of which the mesher probes. */
const BARYCENTRIC = [0, 1, 2, 3, 4].flatMap((a) =>
  [0, 1, 2, 3, 4].filter((b) => a + b > 0 && a + b <= 5).map((b) => [a / 5, b / 5, 1 - (a + b) / 5]),
);

/** The largest distance from the surfaces at 18 points of each of up to `most` triangles, by the general evaluator. */
export function largestDistance({ positions, triangles, triangleFaces }: TriangleMesh, faces: Face[], most = Infinity) {
  let largest = 0;
  for (
    let t = 0;
    t < triangleFaces.length;
    t += Math.ceil(triangleFaces.length / Math.min(most, triangleFaces.length))
  ) {
    const { surface } = faces[triangleFaces[t]];
    const at = (weights: number[]) =>
      weights.reduce<Vec3>(
        (sum, weight, k) => addScaled(sum, pointAt(positions, triangles[3 * t + k]), weight),
        [0, 0, 0],
      );
    const { u, v } = closestPointOnSurface(surface, at([1 / 3, 1 / 3, 1 / 3]));
    for (const point of BARYCENTRIC.map(at)) {
      if (refineOnSurface(surface, point, u, v).distance <= largest) continue;
      largest = Math.max(largest, closestPointOnSurface(surface, point).distance);
    }
  }
  return largest;
}

/** The largest angle between the normals at two corners of one triangle, in degrees. */
export function largestTurn({ normals, normalIndices }: TriangleMesh) {
  const normalAt = (corner: number) => pointAt(normals, normalIndices[corner]);
  const turnAt = (corner: number) =>
    angleBetween(normalAt(corner), normalAt(corner % 3 === 2 ? corner - 2 : corner + 1));
  return (normalIndices.reduce((largest, _, corner) => Math.max(largest, turnAt(corner)), 0) * 180) / Math.PI;
}
