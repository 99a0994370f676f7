import { ModelError, unlessRefused } from '../../errors/model-error';
import { cross, dot, length, normalize, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { reverseCurve } from '../../spline/curve/split';
import { surfaceDerivatives, surfaceDomain } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import { isCollapsed, sideCurve, SIDES } from '../sides';
import { fittedFace, type FilledLoop } from './fitted-face';
import { fitPlane } from './planar-faces';

/** Folds begin at the border, so the samples crowd towards it. */
const FRACTIONS = Array.from({ length: 28 }, (_, i) => (1 - Math.cos((Math.PI * (i + 0.5)) / 28)) / 2);

/**
 * A patch with a concave border can run outside it and fold back. This gives a trimmed face with the same border in
 * place of such a patch, and nothing for a sound one. It refuses a fold that no such face avoids.
 */
export function unfoldPatch(patch: NurbsSurface, tolerance: number): FilledLoop | undefined {
  const border = SIDES.filter((side) => !isCollapsed(patch, side)).map((side) =>
    side < 2 ? sideCurve(patch, side) : reverseCurve(sideCurve(patch, side)),
  );
  const { u, v } = surfaceDomain(patch);
  const grid = FRACTIONS.map((row) =>
    FRACTIONS.map((column): { point: Vec3; normal: Vec3 } => {
      const { point, du, dv } = surfaceDerivatives(patch, parameterAt(u, column), parameterAt(v, row));
      return { point, normal: cross(du, dv) };
    }),
  );
  const largest = Math.max(...grid.flat().map(({ normal }) => length(normal)));
  const { normal: up } = fitPlane(border).plane;
  const showsSide = (sign: number): boolean =>
    grid.flat().some(({ normal }) => sign * dot(normal, up) > 1e-4 * largest);
  const trimmed = showsSide(1) && showsSide(-1) ? unlessRefused(() => fittedFace([border], tolerance)) : undefined;
  if (trimmed) return trimmed;
  // A patch may also show both its sides by curling round, but then its normal turns gradually.
  const flips = (a: Vec3, b: Vec3): boolean =>
    Math.min(length(a), length(b)) > 1e-9 * largest && dot(normalize(a), normalize(b)) < -0.8;
  const fold = grid
    .flatMap((row, j) =>
      row.filter(({ normal }, i) => [row.at(i + 1), grid.at(j + 1)?.[i]].some((to) => to && flips(normal, to.normal))),
    )
    .at(0);
  if (!fold) return undefined;
  throw new ModelError('The patch would fold over at the marked point. Divide the outline with another curve.', [
    fold.point,
  ]);
}
