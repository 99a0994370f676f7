import { closestApproach } from '../../math/plane';
import { addScaled, distance, dot, subtract } from '../../math/vec3';
import { curveDomain, curveEnd, curveStart, curveTangent } from '../../spline/curve/evaluate';
import { intersectCurves } from '../../spline/curve/intersect';
import { lineCurve } from '../../spline/curve/primitives';
import { subCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';

/** A curve of a trim loop, where it now lies. */
export interface LoopPiece {
  curve: NurbsCurve;
  /** If it has moved: the paths that its start and its end took. */
  paths?: [NurbsCurve, NurbsCurve];
}

/** What closes the gap between two moved pieces at a corner that points outwards: both go straight on until they meet. */
function mitre(before: NurbsCurve, after: NurbsCurve): NurbsCurve[] {
  const arriving = { origin: curveEnd(before), direction: curveTangent(before, curveDomain(before)[1], 'before') };
  const leaving = { origin: curveStart(after), direction: curveTangent(after, curveDomain(after)[0]) };
  const along = closestApproach(arriving, leaving) ?? 0;
  const tip = addScaled(arriving.origin, arriving.direction, along);
  const isAhead = along > 0 && dot(subtract(leaving.origin, tip), leaving.direction) > 0;
  if (!isAhead || along > 4 * distance(arriving.origin, leaving.origin))
    return [lineCurve(arriving.origin, leaving.origin)];
  return [lineCurve(arriving.origin, tip), lineCurve(tip, leaving.origin)];
}

/** The loop closed again: neighbours that cross are cut back, and those that have come apart are bridged. */
export function mendLoop(pieces: readonly LoopPiece[], tolerance: number): NurbsCurve[] {
  const ranges = pieces.map(({ curve }) => curveDomain(curve));
  const bridges = pieces.map((before, i): NurbsCurve[] => {
    const next = (i + 1) % pieces.length;
    const after = pieces[next];
    const [end, start] = [curveEnd(before.curve), curveStart(after.curve)];
    if (!(before.paths ?? after.paths) || distance(end, start) <= tolerance) return [];
    const crossing = (next === i ? [] : intersectCurves(before.curve, after.curve, tolerance))
      .filter(({ point }) => distance(point, end) < distance(point, curveStart(before.curve)) || pieces.length > 2)
      .at(-1);
    if (crossing) {
      [ranges[i][1], ranges[next][0]] = [crossing.first, crossing.second];
      return [];
    }
    if (before.paths && after.paths) return mitre(before.curve, after.curve);
    return before.paths ? [before.paths[1]] : (after.paths?.slice(0, 1) ?? []);
  });
  return pieces.flatMap(({ curve }, i) => [
    ...(ranges[i][0] < ranges[i][1] ? [subCurve(curve, ...ranges[i])] : []),
    ...bridges[i],
  ]);
}
