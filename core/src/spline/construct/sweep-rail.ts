// Where the profiles stand on the rail, and the smooth pieces into which that falls.

import { ModelError } from '../../errors/model-error';
import { WORLD_XY, type Plane } from '../../math/plane';
import { add, angleBetween, cross, distance, dot, length, subtract } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { cutCurve } from '../curve/corners';
import {
  curveDomain,
  curveEnd,
  curvePoint,
  curveSize,
  curveStart,
  curveTangent,
  isCurveClosed,
} from '../curve/evaluate';
import { curveFeatures, isStraight } from '../curve/features';
import { lineCurve } from '../curve/primitives';
import { rulerOf } from '../curve/ruler';
import { planeOfCurves } from '../curve/shape';
import { KINK_ANGLE } from '../kink-angles';
import { sampleParameters } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { trackOf, type Track } from './mitre';
import { roundCorner, twistFreeFrames, uprightFrames, type FrameAt } from './rail-frames';
import { outlineOf } from './sections/outline';

/** Follow turns the profile as little as possible, upright never banks it, and parallel never turns it. */
export type Orientation = 'follow' | 'upright' | 'parallel';

export interface RailPiece extends Track {
  curve: NurbsCurve;
  /** The length of the rail before it. */
  start: number;
  /** There is a corner between it and the one before. */
  afterCorner: boolean;
}

/** Where the profile's plane cuts the rail nearest to the profile; failing that, the nearest point. */
export function stationOf(rail: NurbsCurve, profile: NurbsCurve, tolerance: number): number {
  const { centre } = outlineOf(profile);
  const nearest = closestPointOnCurve(rail, centre).t;
  const plane = planeOfCurves([profile], tolerance, curveTangent(rail, nearest));
  if (!plane) return nearest;
  const height = (t: number): number => dot(subtract(curvePoint(rail, t), centre), plane.normal);
  const gap = (t: number): number => distance(curvePoint(rail, t), centre);
  const isNear = (t: number): boolean => gap(t) <= gap(nearest) + curveSize(profile);
  const byGap = (a: number, b: number): number => gap(a) - gap(b);
  const ends = [...(isCurveClosed(rail) ? [] : curveDomain(rail)), ...curveFeatures(rail).map(({ t }) => t)];
  const crosses = (t: number): boolean =>
    (['before', 'after'] as const).some((side) => Math.abs(dot(curveTangent(rail, t, side), plane.normal)) > 0.1);
  const samples = sampleParameters(rail.degree, rail.knots, 4);
  const crossings = samples.slice(1).flatMap((end, i) => {
    let [low, high] = [samples[i], end];
    const side = Math.sign(height(low));
    if (side * height(high) > 0) return [];
    for (let halving = 0; halving < 50; halving++) {
      if (side * height((low + high) / 2) > 0) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return crosses(low) ? [low] : [];
  });
  const [found] = [...ends.filter((t) => Math.abs(height(t)) <= tolerance && crosses(t)), ...crossings]
    .filter(isNear)
    .sort((a, b) => (Math.abs(byGap(a, b)) <= 2 * tolerance ? 0 : byGap(a, b)));
  return found ?? nearest;
}

/**
 * Cuts at the corners, and where lines meet curves, which makes those faces flat or round exactly. Within `reach` of a
 * corner there is no other cut, since the mitre needs that room.
 */
export function railPieces(rail: NurbsCurve, orientation: Orientation, reach: number, more: number[]): RailPiece[] {
  const features = curveFeatures(rail);
  const corners = features.filter(({ sharp }) => sharp);
  const smooth = [...features.filter(({ sharp }) => !sharp).map(({ t }) => t), ...(corners.length > 0 ? more : [])];
  const isClear = (t: number): boolean =>
    corners.every(
      ({ point, before, after }) =>
        distance(point, curvePoint(rail, t)) > 1.5 * reach * Math.tan(angleBetween(before, after) / 2),
    );
  const cuts = [...corners.map(({ t }) => t), ...smooth.filter(isClear)];
  const curves = (cuts.length > 0 ? cutCurve(rail, cuts) : [rail])
    .filter((piece) => rulerOf(piece).length > 1e-9 * rulerOf(rail).length)
    .map((piece) => (isStraight(piece) ? lineCurve(curveStart(piece), curveEnd(piece)) : piece));
  let start = 0;
  let previous: Plane | undefined;
  return curves.map((curve, i) => {
    const frameAt: FrameAt =
      orientation === 'parallel'
        ? (t) => ({ ...WORLD_XY, origin: curvePoint(curve, t) })
        : orientation === 'upright'
          ? uprightFrames(curve)
          : twistFreeFrames(curve, previous);
    previous = frameAt(curveDomain(curve)[1]);
    const last = i > 0 || isCurveClosed(rail) ? curves.at(i - 1) : undefined;
    const leaving = curveTangent(curve, curveDomain(curve)[0]);
    const arriving = last ? curveTangent(last, curveDomain(last)[1], 'before') : leaving;
    if (orientation !== 'parallel' && length(add(arriving, leaving)) < 0.1)
      throw new ModelError('The rail doubles back here. Round this corner first.', [curveStart(curve)]);
    const track = trackOf(curve, frameAt);
    start += track.length;
    return { ...track, curve, start: start - track.length, afterCorner: angleBetween(arriving, leaving) > KINK_ANGLE };
  });
}

/** The turn that brings the frame back to itself at the end of a closed rail. */
export function closingTwist(pieces: RailPiece[]): number {
  const [first, last] = [pieces[0].frameAt(0), pieces[pieces.length - 1]];
  const arrived = roundCorner(last.frameAt(last.length), first.normal);
  return Math.atan2(dot(cross(arrived, first.xAxis), first.normal), dot(arrived, first.xAxis));
}
