import { ModelError } from '../../errors/model-error';
import { closestApproach, planeFromNormal } from '../../math/plane';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3';
import { cornerParameters, smoothPieces } from '../curve/corners';
import { curveDomain, curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import type { FittedCurve } from '../curve/fit';
import { intersectCurves } from '../curve/intersect';
import { joinChain } from '../curve/join';
import { simplifyCurve } from '../curve/knots';
import { arcCurve, polylineCurve } from '../curve/primitives';
import { planeOfCurves } from '../curve/shape';
import { subCurve } from '../curve/split';
import { requirePositive } from '../../errors/require';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { followCurve } from './follow';
import { withoutLoops } from './offset-loops';

export interface OffsetOptions {
  /** Positive to the left of the curve, seen from where the normal points. */
  distance: number;
  normal: Vec3;
  /** How the gap outside a corner is closed. */
  corners: 'sharp' | 'round';
}

/** A sharper turn than this is rounded, since its mitre would reach more than ten distances out. */
const SHARPEST_MITRE = 2 * Math.acos(0.1);

/**
 * The parallel curve, without the loops that come nearer than the distance; so there may be several. Lines and
 * arcs give exact lines and arcs.
 */
export function offsetCurve(
  curve: NurbsCurve,
  options: OffsetOptions,
  tolerance: number,
): { curves: NurbsCurve[]; deviation: number } {
  requirePositive(Math.abs(options.distance), 'distance');
  const normal = normalize(options.normal);
  const corners = cornerParameters(curve);
  const sources = corners.length > 0 ? smoothPieces(curve) : [curve];
  const fits = sources.map((piece) => offsetSmooth(piece, options.distance, normal, tolerance / 2));
  const whole =
    corners.length > 0 ? joinAtCorners(curve, sources, fits, { ...options, normal }, tolerance) : fits[0].curve;
  const plane = planeOfCurves([curve], tolerance, normal);
  const isFlat = plane && length(cross(plane.normal, normal)) < 1e-6;
  const curves = isFlat
    ? withoutLoops(whole, { source: curve, offsetDistance: Math.abs(options.distance), normal, tolerance })
    : [whole];
  if (curves.length === 0)
    throw new ModelError('Nothing is left at that distance. Make it smaller, or offset to the other side.');
  return { curves, deviation: Math.max(...fits.map(({ deviation }) => deviation)) };
}

function offsetSmooth(piece: NurbsCurve, offsetDistance: number, normal: Vec3, tolerance: number): FittedCurve {
  const at = (t: number): Vec3 => {
    const sideways = cross(normal, curveTangent(piece, t));
    if (length(sideways) > 1e-6) return addScaled(curvePoint(piece, t), normalize(sideways), offsetDistance);
    throw new ModelError('The curve runs at right angles to the offset plane here. Offset it in another view.', [
      curvePoint(piece, t),
    ]);
  };
  const { spline, deviation } = followCurve(piece, at, tolerance);
  return { curve: splineToCurve(spline), deviation };
}

function joinAtCorners(
  curve: NurbsCurve,
  sources: NurbsCurve[],
  fits: FittedCurve[],
  { distance: offsetDistance, normal, corners }: OffsetOptions,
  tolerance: number,
): NurbsCurve {
  const closed = isCurveClosed(curve);
  const pieces = fits.map((fit) => fit.curve);
  const kept = pieces.map(curveDomain);
  const bridges = sources.slice(0, closed ? undefined : -1).map((source, i): NurbsCurve[] => {
    const next = (i + 1) % sources.length;
    const [corner, from, to] = [curveEnd(source), curveEnd(pieces[i]), curveStart(pieces[next])];
    const [arriving, leaving] = [
      curveTangent(source, curveDomain(source)[1]),
      curveTangent(sources[next], curveDomain(sources[next])[0]),
    ];
    if (distance(from, to) <= tolerance / 2) return [];
    if (dot(cross(arriving, leaving), normal) * offsetDistance > 1e-9 * Math.abs(offsetDistance)) {
      const crossing = next === i ? undefined : intersectCurves(pieces[i], pieces[next], 1e-3 * tolerance).at(-1);
      // Without a crossing, a detour through the corner makes a loop that is certain to be removed.
      if (!crossing || crossing.first <= kept[i][0] || crossing.second >= kept[next][1])
        return [polylineCurve([from, corner, to])];
      [kept[i][1], kept[next][0]] = [crossing.first, crossing.second];
      return [];
    }
    const turn = angleBetween(subtract(from, corner), subtract(to, corner));
    const mitre = closestApproach({ origin: from, direction: arriving }, { origin: to, direction: leaving });
    if (corners === 'sharp' && turn < SHARPEST_MITRE && mitre !== undefined) {
      return [polylineCurve([from, addScaled(from, arriving, mitre), to])];
    }
    return [
      arcCurve(
        planeFromNormal(corner, scale(normal, -offsetDistance), subtract(from, corner)),
        Math.abs(offsetDistance),
        0,
        turn,
      ),
    ];
  });
  const curves = pieces.flatMap((piece, i) => [subCurve(piece, ...kept[i]), ...(bridges[i] ?? [])]);
  return simplifyCurve(joinChain({ curves, closed }), 1e-7 * tolerance);
}
