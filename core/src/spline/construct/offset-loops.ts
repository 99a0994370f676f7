import { planeFromNormal } from '../../math/plane';
import { dot, type Vec3 } from '../../math/vec3';
import type { Interval } from '../basis';
import { closestPointOnCurve } from '../curve/closest-point';
import { cutCurve, moveSeam } from '../curve/corners';
import { curveDomain, curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { intersectCurves, selfIntersections } from '../curve/intersect';
import { chainCurves, joinChain } from '../curve/join';
import { curveLength, divideByLength } from '../curve/length';
import { circleCurve } from '../curve/primitives';
import { subCurve } from '../curve/split';
import { evenBreaks } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';

interface Offsetting {
  source: NurbsCurve;
  offsetDistance: number;
  normal: Vec3;
  tolerance: number;
}

/** Whether the offset keeps its distance here, and runs the way that the source does. */
function isSound(offset: NurbsCurve, t: number, { source, offsetDistance, tolerance }: Offsetting): boolean {
  const foot = closestPointOnCurve(source, curvePoint(offset, t));
  const agrees = (side: 'before' | 'after'): boolean =>
    dot(curveTangent(offset, t), curveTangent(source, foot.t, side)) > -0.5;
  return foot.distance > offsetDistance - tolerance && (agrees('before') || agrees('after'));
}

/** Inside a tight bend the offset doubles back in a small loop, too shallow to tell by its distance. */
function withoutSwallowtails(raw: NurbsCurve, offsetting: Offsetting): NurbsCurve {
  const { offsetDistance, tolerance } = offsetting;
  const crossings = (curve: NurbsCurve): Interval[] =>
    selfIntersections(curve, 1e-3 * tolerance).map(({ first, second }) => [first, second]);
  if (crossings(raw).length === 0) return raw;
  const closed = isCurveClosed(raw);
  const seam = closed ? divideByLength(raw, 16).find((t) => isSound(raw, t, offsetting)) : undefined;
  const offset = seam === undefined ? raw : moveSeam(raw, seam);
  const kept = [curveDomain(offset)];
  for (const loop of crossings(offset)) {
    const rest = kept[kept.length - 1];
    if (
      loop[0] <= rest[0] ||
      loop[1] >= rest[1] ||
      curveLength(offset, loop) > offsetDistance ||
      !isSound(offset, loop[1], offsetting)
    )
      continue;
    kept.splice(-1, 1, [rest[0], loop[0]], [loop[1], rest[1]]);
  }
  return kept.length === 1 ? offset : joinChain({ curves: kept.map((range) => subCurve(offset, ...range)), closed });
}

/** What is left of a flat offset when every part that comes too near its source is cut away. */
export function withoutLoops(raw: NurbsCurve, offsetting: Offsetting): NurbsCurve[] {
  const { source, offsetDistance, normal, tolerance } = offsetting;
  const offset = withoutSwallowtails(raw, offsetting);
  const ends = isCurveClosed(source) ? [] : [curveStart(source), curveEnd(source)];
  const cuts = [
    ...selfIntersections(offset, 1e-3 * tolerance).flatMap(({ first, second }) => [first, second]),
    ...ends
      .filter((end) => closestPointOnCurve(offset, end).distance < offsetDistance - 2 * tolerance)
      .flatMap((end) =>
        intersectCurves(offset, circleCurve(planeFromNormal(end, normal), offsetDistance), 1e-3 * tolerance),
      )
      .map(({ first }) => first),
  ];
  const pieces = cuts.length > 0 ? cutCurve(offset, cuts) : [offset];
  const mostlySound = (piece: NurbsCurve): boolean =>
    evenBreaks(8, curveDomain(piece))
      .slice(1, -1)
      .filter((t) => !isSound(piece, t, offsetting)).length < 2;
  const sound = pieces.filter((piece) => curveLength(piece) > tolerance && mostlySound(piece));
  if (sound.length === pieces.length) return [offset];
  const curves = chainCurves(sound, tolerance).map(joinChain);
  const longest = Math.max(...curves.map((curve) => curveLength(curve)));
  // Beside a cut, a stub can pass for sound over this length.
  return curves.filter((curve) => curveLength(curve) >= Math.min(longest, Math.sqrt(8 * offsetDistance * tolerance)));
}
