import { ModelError } from '../../errors/model-error';
import { planeFromNormal } from '../../math/plane';
import {
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  subtract,
  type Vec3,
} from '../../math/vec3';
import { clampTo, type Interval } from '../basis';
import { cornerParameters, smoothPieces } from '../curve/corners';
import {
  curveDerivatives,
  curveDomain,
  curveEnd,
  curvePoint,
  curveSize,
  curveTangent,
  isCurveClosed,
} from '../curve/evaluate';
import { intersectCurves } from '../curve/intersect';
import { concatenateByLength, joinChain } from '../curve/join';
import { simplifyCurve } from '../curve/knots';
import { arcCurve, lineCurve } from '../curve/primitives';
import { planeOfCurves } from '../curve/shape';
import { subCurve } from '../curve/split';
import { requirePositive } from '../../errors/require';
import type { NurbsCurve } from '../types';

export interface CurvePick {
  curve: NurbsCurve;
  t: number;
}

/** A circle that touches two curves at these parameters. */
interface Touch {
  at: [number, number];
  centre: Vec3;
}

/** Beyond its ends the curve carries straight on. */
function extendedPoint(curve: NurbsCurve, t: number): Vec3 {
  const inside = clampTo(curveDomain(curve), t);
  const [point, velocity] = curveDerivatives(curve, inside, 1);
  return addScaled(point, velocity, t - inside);
}

const extendedTangent = (curve: NurbsCurve, t: number): Vec3 => curveTangent(curve, clampTo(curveDomain(curve), t));

/** Newton's method for a crossing of the two parallel curves at signed distances `offsets`. */
function findTouch(curves: NurbsCurve[], offsets: number[], normal: Vec3, start: number[]): Touch | undefined {
  const centreFrom = (side: number, t: number): Vec3 =>
    addScaled(extendedPoint(curves[side], t), cross(normal, extendedTangent(curves[side], t)), offsets[side]);
  const widths = curves.map(curveDomain).map(([from, to]) => to - from);
  const precision = 1e-12 * (curveSize(curves[0]) + curveSize(curves[1])) + 1e-15 * length(curveEnd(curves[0]));
  let at = start;
  for (let iteration = 0; iteration < 40; iteration++) {
    const centres = at.map((t, side) => centreFrom(side, t));
    const miss = subtract(centres[1], centres[0]);
    if (length(cross(miss, normal)) <= precision)
      return { at: [at[0], at[1]], centre: lerp(centres[0], centres[1], 0.5) };
    const [a, b] = at.map((t, side) => subtract(centreFrom(side, t + 1e-6 * widths[side]), centres[side]));
    const turn = dot(cross(a, b), normal);
    if (!(Math.abs(turn) > 1e-8 * length(a) * length(b))) return undefined;
    const steps = [b, a].map((other) => (1e-6 * dot(cross(miss, other), normal)) / turn);
    const damping = Math.min(1, (0.25 * 1.3 ** iteration) / Math.max(...steps.map(Math.abs)));
    at = at.map((t, side) => t + damping * steps[side] * widths[side]);
  }
  return undefined;
}

function arcBetween(centre: Vec3, from: Vec3, to: Vec3): NurbsCurve {
  const [first, last] = [subtract(from, centre), subtract(to, centre)];
  const arc = arcCurve(planeFromNormal(centre, cross(first, last), first), length(first), 0, angleBetween(first, last));
  return { ...arc, points: [...from, ...arc.points.slice(3, -3), ...to] };
}

/** The part before or after t, extended to reach it if need be. */
function keptPart(curve: NurbsCurve, t: number, keepBefore: boolean): NurbsCurve | undefined {
  const [start, end] = curveDomain(curve);
  const margin = 1e-9 * (end - start);
  if (isCurveClosed(curve)) return t >= start - margin && t <= end + margin ? curve : undefined;
  if (keepBefore ? t <= start + margin : t >= end - margin) return undefined;
  if (t >= start - margin && t <= end + margin) return keepBefore ? subCurve(curve, start, t) : subCurve(curve, t, end);
  const pieces = keepBefore
    ? [curve, lineCurve(curvePoint(curve, end), extendedPoint(curve, t))]
    : [lineCurve(extendedPoint(curve, t), curvePoint(curve, start)), curve];
  return simplifyCurve(concatenateByLength(pieces), 1e-12 * curveSize(curve));
}

/**
 * The exact arc that touches both curves nearest to the picks, and the curves trimmed or extended to it.
 * The arc runs from the first to the second. Closed curves stay whole.
 */
export function filletCurves(
  first: CurvePick,
  second: CurvePick,
  radius: number,
  tolerance: number,
): { arc: NurbsCurve; trimmed: NurbsCurve[] } {
  requirePositive(radius, 'radius');
  const curves = [first.curve, second.curve];
  const picks = [first, second].map(({ curve, t }) => curvePoint(curve, t));
  const plane = planeOfCurves(curves, tolerance);
  if (!plane)
    throw new ModelError('The curves do not lie in one plane. Move them into one, or use Blend Curves.', picks);
  const starts = [
    [first.t, second.t],
    ...intersectCurves(first.curve, second.curve, tolerance).map((crossing) => [crossing.first, crossing.second]),
    ...curveDomain(first.curve).flatMap((s) => curveDomain(second.curve).map((t) => [s, t])),
  ];
  const sides = [radius, -radius].flatMap((a) => [radius, -radius].map((b) => [a, b]));
  const [best] = starts
    .flatMap((start) => sides.flatMap((offsets) => findTouch(curves, offsets, plane.normal, start) ?? []))
    .flatMap(({ at, centre }) => {
      const ends = at.map((t, side) => extendedPoint(curves[side], t));
      if (distance(ends[0], ends[1]) <= tolerance) return [];
      const trimmed = at.flatMap((t, side) => {
        const headsForArc = dot(extendedTangent(curves[side], t), subtract(ends[1 - side], ends[side])) > 0;
        return keptPart(curves[side], t, headsForArc) ?? [];
      });
      return [{ centre, ends, trimmed, cost: distance(ends[0], picks[0]) + distance(ends[1], picks[1]) }];
    })
    .sort((a, b) => a.cost - b.cost);
  if (!best)
    throw new ModelError(
      'No arc of that radius touches both curves. Change the radius, or pick curves that are not parallel.',
      picks,
    );
  if (best.trimmed.length < 2)
    throw new ModelError('The arc would use up a whole curve. Make the radius smaller.', best.ends);
  return { arc: arcBetween(best.centre, best.ends[0], best.ends[1]), trimmed: best.trimmed };
}

/** Rounds every corner of a curve with an exact arc. */
export function filletCorners(curve: NurbsCurve, radius: number, tolerance: number): NurbsCurve {
  requirePositive(radius, 'radius');
  if (cornerParameters(curve).length === 0)
    throw new ModelError('The curve has no corners. Select a polyline or a joined curve.');
  const closed = isCurveClosed(curve);
  const pieces = smoothPieces(curve);
  const kept: Interval[] = pieces.map(curveDomain);
  const tooLarge = (place: Vec3): ModelError =>
    new ModelError('The radius is too large for this corner. Make it smaller.', [place]);
  const arcs = pieces.slice(0, closed ? undefined : -1).map((piece, i) => {
    const next = (i + 1) % pieces.length;
    const pair = [piece, pieces[next]];
    const corner = [curveDomain(piece)[1], curveDomain(pieces[next])[0]];
    const normal = normalize(cross(curveTangent(piece, corner[0]), curveTangent(pieces[next], corner[1])));
    const touch = findTouch(pair, [radius, radius], normal, corner);
    if (!touch || touch.at[0] > corner[0] || touch.at[1] < corner[1]) throw tooLarge(curveEnd(piece));
    const [from, to] = touch.at.map((t, side) => extendedPoint(pair[side], t));
    if (Math.abs(dot(subtract(to, from), normal)) > tolerance) {
      throw new ModelError('The curve twists too much beside this corner for an arc. Make the radius smaller.', [
        curveEnd(piece),
      ]);
    }
    [kept[i][1], kept[next][0]] = touch.at;
    return arcBetween(touch.centre, from, to);
  });
  const curves = pieces.flatMap((piece, i) => {
    const [start, end] = curveDomain(piece);
    const left = (kept[i][1] - kept[i][0]) / (end - start);
    if (left < -1e-9) throw tooLarge(curveEnd(piece));
    return [...(left > 1e-9 ? [subCurve(piece, ...kept[i])] : []), ...arcs.slice(i, i + 1)];
  });
  return joinChain({ curves, closed });
}
