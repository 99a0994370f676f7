import { appendFaceIds } from '../../face-ids';
import type { Cage } from '../../types';

/** One cage with the first one's scheme and rules. Nothing is welded. */
export function combineCages([first, ...others]: readonly Cage[]): Cage {
  const needsUvs = !first.uvs && others.some(({ uvs }) => uvs);
  return others.reduce(
    append,
    needsUvs ? { ...first, uvs: { values: [0, 0], indices: first.corners.map(() => 0) } } : first,
  );
}

function append(cage: Cage, other: Cage): Cage {
  const vertices = cage.points.length / 3;
  const uvs = other.uvs ?? { values: [0, 0], indices: other.corners.map(() => 0) };
  const shifted = (indices: number[], by: number): number[] => indices.map((index) => index + by);
  return {
    ...cage,
    ...appendFaceIds(cage, other),
    points: cage.points.concat(other.points),
    faceSizes: cage.faceSizes.concat(other.faceSizes),
    corners: cage.corners.concat(shifted(other.corners, vertices)),
    creases: cage.creases.concat(
      other.creases.map(([a, b, ...sharpness]) => [a + vertices, b + vertices, ...sharpness]),
    ),
    sharpVertices: cage.sharpVertices.concat(
      other.sharpVertices.map(([vertex, sharpness]) => [vertex + vertices, sharpness]),
    ),
    holes: cage.holes.concat(shifted(other.holes, cage.faceSizes.length)),
    ...(cage.uvs && {
      uvs: {
        values: cage.uvs.values.concat(uvs.values),
        indices: cage.uvs.indices.concat(shifted(uvs.indices, cage.uvs.values.length / 2)),
      },
    }),
  };
}
