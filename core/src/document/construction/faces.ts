import { ModelError } from '../../errors/model-error';
import { dot, scale, type Vec3 } from '../../math/vec3';
import { edgeCurve, materialSide } from '../../shell/edges';
import { boundaryCurves, flipFace } from '../../shell/face';
import { planarFaces } from '../../shell/fill/planar-faces';
import type { Face } from '../../shell/types';
import { extrudeCurve } from '../../spline/construct/extrude';
import { smoothPieces } from '../../spline/curve/corners';
import { curveSize, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { areaVector, planeOfCurves } from '../../spline/curve/shape';
import { reverseCurve } from '../../spline/curve/split';
import { splitAtCreases } from '../../spline/surface/creases';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import { isocurve } from '../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';

export const untrimmedFace = (surface: NurbsSurface): Face => ({ surface, loops: [] });

/** One face for each smooth part. */
export const smoothFaces = (surface: NurbsSurface): Face[] => splitAtCreases(surface).map(untrimmedFace);

function facing(flat: Face, direction: Vec3): Face {
  return dot(surfaceNormal(flat.surface, 0.5, 0.5), direction) < 0 ? flipFace(flat) : flat;
}

/** Flat faces over the closed ends of a tube, oriented like the tube. */
export function capFaces(tube: NurbsSurface, tolerance: number): Face[] {
  return (['u', 'v'] as const).flatMap((fixed) => {
    const ends = surfaceDomain(tube)[fixed].map((value) => isocurve(tube, fixed, value));
    if (ends[0].points.every((value, i) => Math.abs(value - ends[1].points[i]) <= tolerance)) return [];
    return ends.flatMap((end, side) => {
      if (curveSize(end) <= tolerance || !isCurveClosed(end, tolerance)) return [];
      if (!planeOfCurves([end], tolerance)) {
        throw new ModelError('This end is not flat, so it cannot be capped. Flatten its curve, or turn Cap off.', [
          curveStart(end),
        ]);
      }
      const outwards = scale(areaVector(end), (fixed === 'v') === (side === 1) ? 1 : -1);
      return planarFaces(smoothPieces(end), tolerance).map((cap) => facing(cap, outwards));
    });
  });
}

/** The solid that flat loops and their holes sweep out. */
export function prismFaces(curves: NurbsCurve[], offset: Vec3, tolerance: number): Face[] {
  return planarFaces(curves, tolerance).flatMap((base) => {
    const rises = dot(surfaceNormal(base.surface, 0.5, 0.5), offset) > 0;
    const walls = boundaryCurves(base).flatMap((_, edge) => {
      const curve = edgeCurve(base, edge);
      return smoothFaces(
        extrudeCurve(materialSide({ face: base, edge }) > 0 === rises ? curve : reverseCurve(curve), offset),
      );
    });
    const lid = { ...base, surface: { ...base.surface, points: base.surface.points.map((x, i) => x + offset[i % 3]) } };
    return [...walls, facing(base, scale(offset, -1)), facing(lid, offset)];
  });
}
