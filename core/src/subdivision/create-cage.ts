import type { Cage, Polygons } from './types';

/** A smooth Catmull-Clark cage on these polygons. Anything else that `polygons` holds is left behind. */
export function createCage({ points, faceSizes, corners, uvs }: Polygons, overrides: Partial<Cage> = {}): Cage {
  return {
    points,
    faceSizes,
    corners,
    ...(uvs && { uvs }),
    scheme: 'catmull-clark',
    boundary: 'edgesAndCorners',
    creaseMethod: 'uniform',
    creases: [],
    sharpVertices: [],
    holes: [],
    ...overrides,
  };
}
