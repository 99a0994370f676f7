import { ModelError } from '../../errors/model-error';
import { dot, scale, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { extrudeCurve } from '../../spline/construct/extrude';
import { smoothPieces } from '../../spline/curve/corners';
import { curveDomain, curvePoint, curveSize, curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { concatenateCurves } from '../../spline/curve/join';
import { areaVector } from '../../spline/curve/shape';
import { reverseCurve } from '../../spline/curve/split';
import { checkPoints, distanceToCurves, nearestCurve } from '../../spline/curve/stray';
import { otherDirection } from '../../spline/knots/spline';
import { splitAtCreases } from '../../spline/surface/creases';
import { surfaceDomain, surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import { isocurve } from '../../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../../spline/types';
import { edgeCurve, materialSide } from '../edges';
import { boundaryCurves, flipFace } from '../face';
import { facesWithinLoops, fitPlane, planarFaces } from '../fill/planar-faces';
import type { Face } from '../types';
import { sideName } from './segment-names';

export const untrimmedFace = (surface: NurbsSurface): Face => ({ surface, loops: [] });

/** The curves that lie along the start of a surface, and the direction in which they run there. */
export interface Profile {
  curves: readonly NurbsCurve[];
  along: Direction;
}

/**
 * One face for each smooth part, named after its segment of the profile, or else after its place among the parts.
 * Past a crease that runs along the profile, the name also counts the rows.
 */
export function smoothFaces(surface: NurbsSurface, profile?: Profile): Face[] {
  const parts = splitAtCreases(surface);
  const along = profile?.along ?? 'u';
  const across = otherDirection(along);
  const [columns, rows] = [along, across].map((way) => [...new Set(parts.map((part) => surfaceDomain(part)[way][0]))]);
  return parts.map((part) => {
    const domain = surfaceDomain(part);
    const middle = parameterAt(domain[along], 0.5);
    const [u, v] = along === 'u' ? [middle, rows[0]] : [rows[0], middle];
    const side = profile
      ? sideName(profile.curves, surfacePoint(surface, u, v))
      : `side ${columns.indexOf(domain[along][0]) + 1}`;
    const row = rows.indexOf(domain[across][0]);
    return { id: row === 0 ? side : `${side} row ${row + 1}`, ...untrimmedFace(part) };
  });
}

/** Tells flat regions apart by the position among the inputs of the curve with which each outline starts. */
export function regionName(name: string, region: Face, curves: readonly NurbsCurve[]): string {
  const edge = edgeCurve(region, 0);
  const { index: input } = nearestCurve(curves, curvePoint(edge, parameterAt(curveDomain(edge), 0.5)));
  return input === 0 ? name : `${name} ${input + 1}`;
}

export function facing(flat: Face, direction: Vec3): Face {
  return dot(surfaceNormal(flat.surface, 0.5, 0.5), direction) < 0 ? flipFace(flat) : flat;
}

/**
 * Flat faces over those of a tube's two ends that are closed, oriented like the tube. Each end comes in smooth pieces,
 * at the least or the greatest value of `fixed`. An end that lies inside the other makes a ring with it, and a tube
 * that closes on itself, however twisted, gets none.
 */
export function capEnds(pieces: NurbsCurve[][], fixed: Direction, tolerance: number): Face[] {
  const ends = pieces.map((own) => concatenateCurves(own));
  const rims = [0, 1].filter((side) => curveSize(ends[side]) > tolerance && isCurveClosed(ends[side], tolerance));
  const liesOn = (end: NurbsCurve, other: NurbsCurve): boolean =>
    checkPoints(end).every((point) => distanceToCurves([other], point) <= tolerance);
  if (rims.length === 0 || (liesOn(ends[0], ends[1]) && liesOn(ends[1], ends[0]))) return [];
  const loops = rims.map((side) => pieces[side].filter((piece) => curveSize(piece) > 1e-9 * curveSize(ends[side])));
  const bent = loops.map(fitPlane).filter(({ deviation }) => deviation > tolerance);
  if (bent.length > 0) {
    throw new ModelError(
      'This end is not flat, so it cannot be capped. Flatten its curve, or turn Cap off and use the Cap command.',
      bent.map(({ farthest }) => farthest),
    );
  }
  return facesWithinLoops(loops, tolerance).map((cap) => {
    const side = nearestCurve(ends, curveStart(edgeCurve(cap, 0))).index;
    const outwards = scale(areaVector(ends[side]), (fixed === 'v') === (side === 1) ? 1 : -1);
    return { id: side === 0 ? 'start cap' : 'end cap', ...facing(cap, outwards) };
  });
}

/** The same for a tube of one surface, whichever way it runs. */
export function capFaces(tube: NurbsSurface, tolerance: number): Face[] {
  return (['u', 'v'] as const).flatMap((fixed) => {
    const ends = surfaceDomain(tube)[fixed].map((value) => smoothPieces(isocurve(tube, fixed, value)));
    return capEnds(ends, fixed, tolerance);
  });
}

/** The solid that flat loops and their holes sweep out. Its faces are named after `curves`, which include them. */
export function prismFaces(outlines: NurbsCurve[], offset: Vec3, tolerance: number, curves: NurbsCurve[]): Face[] {
  return planarFaces(outlines, tolerance).flatMap((base) => {
    const rises = dot(surfaceNormal(base.surface, 0.5, 0.5), offset) > 0;
    const walls = boundaryCurves(base).flatMap((_, edge) => {
      const curve = edgeCurve(base, edge);
      return smoothFaces(
        extrudeCurve(materialSide({ face: base, edge }) > 0 === rises ? curve : reverseCurve(curve), offset),
        { curves, along: 'u' },
      );
    });
    const lid = { ...base, surface: { ...base.surface, points: base.surface.points.map((x, i) => x + offset[i % 3]) } };
    return [
      ...walls,
      { id: regionName('start cap', base, curves), ...facing(base, scale(offset, -1)) },
      { id: regionName('end cap', base, curves), ...facing(lid, offset) },
    ];
  });
}
