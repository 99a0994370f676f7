import { boxCenter, boxDiagonal } from '../../math/box';
import { checkPoints, distanceToCurves } from '../../spline/curve/stray';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { boundaryCurves, boxOfNets } from '../face';
import type { CutOptions } from './cut-by-curves';
import { flattener } from './flatten';
import { findGrazingRuns } from './grazing-curves';
import type { CutShell } from './parts';

/** How far the edges of a cut stray from its curves, as seen along the projection. Rounding counts as 0. */
export function cutDeviation(cut: CutShell, curves: NurbsCurve[], { projection, tolerance }: CutOptions): number {
  const box = boxOfNets(cut.faces);
  const flatten = flattener(projection, boxCenter(box));
  const surfaces = cut.faces.map(({ surface }) => surface);
  // Seen along the surface, any cut would look right. So these are measured in space.
  const runs = findGrazingRuns(surfaces, curves, projection, tolerance);
  const lying = runs.map(({ curve }) => curve);
  const pictures = curves.filter((_, index) => runs.every(({ indices }) => !indices.includes(index))).map(flatten);
  const deviation = cut.subfaces
    .flatMap(({ face, cuts }) =>
      boundaryCurves(face)
        .filter((_, edge) => cuts[edge])
        .flatMap(checkPoints)
        .map(([u, v]) => surfacePoint(face.surface, u, v)),
    )
    .map((point) =>
      Math.min(distanceToCurves(lying, point), distanceToCurves(pictures, flatten({ points: point }).points)),
    )
    .reduce((most, miss) => Math.max(most, miss), 0);
  return deviation > 1e-9 * boxDiagonal(box) ? deviation : 0;
}
