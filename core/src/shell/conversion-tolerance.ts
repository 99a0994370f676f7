import { boxDiagonal, boxOfPoints } from '../math/box';
import { pointAt } from '../math/vec3';
import type { Polygons } from '../subdivision/types';

const FRACTION_OF_DIAGONAL = 1e-4;

/** How closely NURBS faces follow a cage unless told otherwise. Unused vertices do not count towards its size. */
export function defaultConversionTolerance({ points, corners }: Polygons): number {
  return (
    FRACTION_OF_DIAGONAL * boxDiagonal(boxOfPoints([...new Set(corners)].flatMap((vertex) => pointAt(points, vertex))))
  );
}
