// Faces are named after the knot spans of their curves. When spans come, go or turn round, the curve keeps a table of
// the numbers that they had, so that what later steps have picked does not pass to a neighbour.

import { sameData } from '../../math/same-data';
import { cornerParameters } from '../../spline/curve/corners';
import { curvePoint, isCurveClosed } from '../../spline/curve/evaluate';
import { withoutIdleSpans } from '../../spline/curve/join';
import { matchCorners, type CornerMatch, type Outline } from '../../spline/curve/match-corners';
import { rulerOf } from '../../spline/curve/ruler';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import { breakpoints } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import type { CurveGeometry, CurveSides, Geometry, Id, ModelDocument } from '../types';
import { withUsers } from './graph';

/** A curve that `moved` went along with all that is made from it. */
export type CurveChange = 'moved' | 'edited' | 'replaced';

/** The cost of a match whose corners coincide. */
const SAME_CORNERS = 1e-5;
/** Where more stretches than this have become others, nothing tells which is which. */
const MAX_MERGED = 8;
/** Pairs of corners. Beyond this the picks are given up, because matching would take seconds. */
const MAX_PAIRS = 1e6;

/** As steps see it. */
export const profileOf = ({ curve }: CurveGeometry): NurbsCurve => withoutIdleSpans(curveToNurbs(curve));

const spanCount = ({ degree, knots }: NurbsCurve): number => breakpoints(degree, knots).length - 1;

/** `starts` has the first span of each stretch, and then the number of spans. */
function outlineOf(curve: NurbsCurve): Outline & { starts: number[] } {
  const breaks = breakpoints(curve.degree, curve.knots);
  const corners = new Set(cornerParameters(curve));
  const starts = [...breaks.keys()].filter((i) => i === 0 || i === breaks.length - 1 || corners.has(breaks[i]));
  const ruler = rulerOf(curve);
  const fractions = starts.map((i) => ruler.fractionAt(breaks[i]));
  return {
    starts,
    corners: starts.map((i) => curvePoint(curve, breaks[i])),
    middles: fractions.slice(1).map((to, i) => curvePoint(curve, ruler.parameterAt((fractions[i] + to) / 2))),
    closed: isCurveClosed(curve),
  };
}

/** For each new stretch, the old ones that it comes from. */
function forebearsOf({ orders: [olds, news], pairs }: CornerMatch): number[][] {
  const forebears = news.map((): number[] => []);
  const bounds = [[0, 0], ...pairs, [olds.length, news.length]];
  bounds.slice(1).forEach(([i, j], k) => {
    const [from, to] = [olds.slice(bounds[k][0], i), news.slice(bounds[k][1], j)];
    const [isFirst, isLast] = [k === 0, k === pairs.length];
    // An end that was trimmed or extended is counted from the nearest corner that has stayed.
    const isOneToOne = from.length === to.length || isFirst !== isLast;
    const shift = isFirst ? from.length - to.length : 0;
    to.forEach((stretch, place) => {
      if (isOneToOne) forebears[stretch] = from.filter((_, other) => other === place + shift);
      else if (from.length <= MAX_MERGED) forebears[stretch] = from;
    });
  });
  return forebears;
}

function sidesAfter(was: CurveGeometry, is: CurveGeometry, change: CurveChange): CurveSides | undefined {
  const curves = [was, is].map(profileOf);
  const [before, after] = curves.map(spanCount);
  if (before === after && change === 'moved') return was.sides;
  const [old, now] = curves.map(outlineOf);
  const match = old.starts.length * now.starts.length <= MAX_PAIRS ? matchCorners(old, now) : undefined;
  // Points that were dragged, however far, are still the same points.
  if (before === after && change === 'edited' && !(match?.reversed && match.cost < SAME_CORNERS)) return was.sides;
  let next = Math.max(was.sides?.next ?? 0, before + 1);
  const numbersOf = (stretch: number): number[] =>
    was.sides?.spans.at(old.starts[stretch]) ?? [old.starts[stretch] + 1];
  const numbers = (match ? forebearsOf(match) : now.middles.map(() => [])).map((forebears) =>
    forebears.length > 0 ? [...new Set(forebears.flatMap(numbersOf))] : [next++],
  );
  const isPlain = numbers.every((own, stretch) => sameData(own, [now.starts[stretch] + 1]));
  if (isPlain && before === after && !was.sides) return undefined;
  const spans = numbers.flatMap((own, i) => Array.from({ length: now.starts[i + 1] - now.starts[i] }, () => own));
  return { spans, next };
}

function isPickedFrom({ objects }: ModelDocument, id: Id): boolean {
  return [...withUsers(objects, [id])].some((user) => {
    const { references, painted } = objects[user].construction ?? {};
    return user !== id && Boolean(references ?? painted);
  });
}

/** The new shape of the object with this id. If it is a curve, its sides have the numbers that they had as `was`. */
export function withSidesKept<G extends Geometry>(
  document: ModelDocument,
  id: Id,
  was: Geometry,
  is: G,
  change: CurveChange,
): G {
  if (was.kind !== 'curve' || is.kind !== 'curve' || !isPickedFrom(document, id)) return is;
  const { sides: _, ...plain } = is;
  const sides = sidesAfter(was, is, change);
  return sameData(sides, is.sides) ? is : ({ ...plain, ...(sides && { sides }) } as G);
}
