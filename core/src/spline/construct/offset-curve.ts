import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { cross, distance, length, normalize, type Vec3 } from '../../math/vec3';
import { curveDomain, curveEnd, curveSize, curveStart, isCurveClosed } from '../curve/evaluate';
import { apparentIntersections } from '../curve/intersect';
import { joinChain } from '../curve/join';
import { simplifyCurve } from '../curve/knots';
import { lineCurve } from '../curve/primitives';
import { flattenAlong, planeOfCurves } from '../curve/shape';
import { subCurve } from '../curve/split';
import { checkPoints, distanceToCurves } from '../curve/stray';
import type { NurbsCurve } from '../types';
import { EXACT } from './follow';
import { offsetFlatCurve, type Offset } from './offset-flat';
import { bridgeCorner, parallelTo, unbrokenPieces, type OffsetOptions } from './offset-pieces';

/**
 * The parallel curve. Of a flat curve, all that comes nearer than the distance is cut away, so there may be several.
 * Lines and arcs give exact lines and arcs. The deviation is by how much the result misses the distance.
 */
export function offsetCurve(
  given: NurbsCurve,
  { normal: facing, ...rest }: OffsetOptions,
  tolerance: number,
): { curves: NurbsCurve[]; deviation: number } {
  const options = { ...rest, normal: normalize(facing) };
  const by = Math.abs(options.distance);
  requirePositive(by, 'distance');
  const isAjar = !isCurveClosed(given) && isCurveClosed(given, Math.min(tolerance, curveSize(given) / 100));
  const curve = isAjar ? joinChain({ curves: [given], closed: true }) : given;
  const plane = planeOfCurves([curve], tolerance, options.normal);
  const isFlat = plane && length(cross(plane.normal, options.normal)) < 1e-6;
  const { curves, mitreLines } = isFlat
    ? offsetFlatCurve(flattenAlong(curve, options.normal, plane.origin), options, tolerance)
    : offsetInSpace(curve, options, tolerance);
  if (curves.length === 0) {
    throw new ModelError('Nothing is left at that distance. Make it smaller, or offset to the other side.', [
      curveStart(curve),
    ]);
  }
  const rounding = 10 * EXACT * (by + curveSize(curve));
  let worst: { miss: number; place?: Vec3 } = { miss: 0 };
  for (const place of curves.flatMap(checkPoints)) {
    const excess = distanceToCurves([given], place) - by;
    if (Math.abs(excess) <= Math.max(worst.miss, rounding)) continue;
    // In space, a curve may pass near its own offset on another level.
    const miss = excess < 0 ? (isFlat ? -excess : 0) : Math.min(excess, distanceToCurves(mitreLines, place));
    if (miss > Math.max(worst.miss, rounding)) worst = { miss, place };
  }
  if (worst.place && worst.miss > 2 * tolerance) {
    throw new ModelError('The offset cannot keep its distance at the marked point. Smooth the curve there.', [
      worst.place,
    ]);
  }
  return { curves, deviation: worst.miss };
}

/** Every point keeps its level along the normal. Inside a corner, a step joins two pieces that arrive on different levels. */
function offsetInSpace(curve: NurbsCurve, options: OffsetOptions, tolerance: number): Offset {
  const closed = isCurveClosed(curve);
  const sources = unbrokenPieces(curve, options, tolerance / 10);
  const pieces = sources.map((piece) => parallelTo(piece, options, tolerance / 2).curve);
  if (pieces.length === 1 && isCurveClosed(pieces[0]) === closed) return { curves: pieces, mitreLines: [] };
  const kept = pieces.map(curveDomain);
  const bridges = sources.slice(0, closed ? undefined : -1).map((source, i): NurbsCurve[] => {
    const next = (i + 1) % sources.length;
    if (distance(curveEnd(pieces[i]), curveStart(pieces[next])) <= tolerance / 2) return [];
    const bridge = bridgeCorner(source, sources[next], options);
    if (bridge) return bridge.curves;
    const crossing = apparentIntersections(pieces[i], pieces[next], options.normal, 1e-3 * tolerance).at(-1);
    if (next === i || !crossing || crossing.first <= kept[i][0] || crossing.second >= kept[next][1]) {
      throw new ModelError('The offset does not fit inside the marked corner. Make the distance smaller.', [
        curveEnd(source),
      ]);
    }
    [kept[i][1], kept[next][0]] = [crossing.first, crossing.second];
    return [];
  });
  const trimmed = pieces.map((piece, i) => subCurve(piece, ...kept[i]));
  const links = bridges.map((bridge, i) => {
    const [from, to] = [curveEnd(trimmed[i]), curveStart(trimmed[(i + 1) % trimmed.length])];
    return bridge.length > 0 || distance(from, to) <= tolerance / 2 ? bridge : [lineCurve(from, to)];
  });
  const whole = joinChain({ curves: trimmed.flatMap((piece, i) => [piece, ...(links.at(i) ?? [])]), closed });
  return { curves: [simplifyCurve(whole, 1e-7 * tolerance)], mitreLines: links.flat() };
}
