// Which point of one rail lies opposite which of the other: at profiles, at corners, and by length in between.

import { ModelError } from '../../errors/model-error';
import { monotoneMap } from '../../math/monotone-map';
import { add, dot, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { moveSeam } from '../curve/corners';
import { curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { curveFeatures, isStraight } from '../curve/features';
import { intersectCurves } from '../curve/intersect';
import { lineCurve } from '../curve/primitives';
import { rulerOf } from '../curve/ruler';
import { reverseCurve, subCurve } from '../curve/split';
import { snapToKnot } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { openAgreement } from './sections/directions';
import { closedWithin, pairFromEnds, parameterOf } from './sections/pair-sections';
import { sortStations, type Station } from './sweep-sections';

/** A smooth stretch of both rails. One of the two may be a mere corner. */
export interface RailStretch {
  pieces: NurbsCurve[];
  /** How far along the whole way it starts and ends. */
  from: number;
  to: number;
  /** The fraction of each piece's length that goes with a fraction of the stretch. */
  timings: ((fraction: number) => number)[];
}

export interface PairedRails {
  stretches: RailStretch[];
  stations: Station[];
  closed: boolean;
}

const SAME_PLACE = 1e-6;

/** Where the profile touches a rail. An end of the profile counts before a crossing. */
function contact(rail: NurbsCurve, profile: NurbsCurve, tolerance: number): number {
  const ends = [curveStart(profile), curveEnd(profile)].map((end) => ({ end, ...closestPointOnCurve(rail, end) }));
  const { end, point, t, distance: gap } = ends[0].distance <= ends[1].distance ? ends[0] : ends[1];
  const found = gap <= tolerance ? t : intersectCurves(rail, profile, tolerance).at(0)?.first;
  if (found !== undefined) return found;
  throw new ModelError(`A profile misses a rail by ${+gap.toPrecision(3)}. Snap its ends onto both rails.`, [
    end,
    point,
  ]);
}

/** The fraction of the rail's length at which the profile stands, taken to be an end or a corner if it nearly is. */
function placeOn(rail: NurbsCurve, profile: NurbsCurve, tolerance: number): number {
  const ruler = rulerOf(rail);
  const at = ruler.fractionAt(contact(rail, profile, tolerance));
  const marks = [0, 1, ...curveFeatures(rail).map(({ t }) => ruler.fractionAt(t))];
  const place = marks.find((mark) => Math.abs(mark - at) * ruler.length <= tolerance / 10) ?? at;
  return place === 1 && isCurveClosed(rail) ? 0 : place;
}

const parameterAt = (rail: NurbsCurve, at: number): number =>
  snapToKnot(rail.degree, rail.knots, rulerOf(rail).parameterAt(at), 1e-9);

function runAlike(rails: NurbsCurve[], profiles: readonly NurbsCurve[], tolerance: number): boolean {
  const places = profiles.map((profile) => rails.map((rail) => placeOn(rail, profile, tolerance)));
  const [[a, b], second] = places;
  if (!isCurveClosed(rails[0])) {
    if (second) return (second[0] - a) * (second[1] - b) >= 0;
    if ([a, b].every((at) => at === 0 || at === 1)) return a === b;
  }
  const [left, right] = rails.map((rail, i): Vec3 => {
    const [before, after] = [-1, 1].map((step) => {
      const at = places[0][i] + 1e-4 * step;
      return curveTangent(rail, parameterAt(rail, isCurveClosed(rail) ? (at + 1) % 1 : at));
    });
    return add(before, after);
  });
  const isClear = isCurveClosed(rails[0]) || Math.abs(dot(left, right)) > 1;
  return (isClear ? dot(left, right) : openAgreement(rails[0], rails[1])) >= 0;
}

function pieceOf(rail: NurbsCurve, from: number, to: number): NurbsCurve {
  const [a, b] = [parameterAt(rail, from), parameterAt(rail, to)];
  if (to - from <= SAME_PLACE) return lineCurve(curvePoint(rail, a), curvePoint(rail, a));
  const piece = subCurve(rail, a, b);
  return isStraight(piece) ? lineCurve(curveStart(piece), curveEnd(piece)) : piece;
}

/** The opposite places between two pairs of them, from the first on, that have a feature on either rail. */
function pairsBetween(rails: NurbsCurve[], from: number[], to: number[]): number[][] {
  const pieces = rails.map((rail, i) => pieceOf(rail, from[i], to[i]));
  if (rails.some((_, i) => to[i] - from[i] <= SAME_PLACE)) return [from];
  return pairFromEnds(pieces)
    .slice(0, -1)
    .map((column) =>
      pieces.map(
        (piece, i) => from[i] + (to[i] - from[i]) * rulerOf(piece).fractionAt(parameterOf(piece, column[i], false)),
      ),
    );
}

/** One profile covers all of the rails; several cover the part between them. Closed rails start at the first. */
export function pairRails(drawn: NurbsCurve[], profiles: readonly NurbsCurve[], tolerance: number): PairedRails {
  if (profiles.length === 0) throw new ModelError('Select at least one profile to sweep.');
  let rails = drawn.map((rail) => closedWithin(rail, tolerance));
  const closed = isCurveClosed(rails[0]);
  if (isCurveClosed(rails[1]) !== closed)
    throw new ModelError('One rail is open and the other closed. Make both one or the other.', rails.map(curveStart));
  if (!runAlike(rails, profiles, tolerance)) rails = [rails[0], reverseCurve(rails[1])];
  if (closed) rails = rails.map((rail) => moveSeam(rail, parameterAt(rail, placeOn(rail, profiles[0], tolerance))));
  const stations = sortStations(
    profiles.map((profile, index) => ({ profile, index, at: placeOn(rails[0], profile, tolerance) })),
  );
  const contacts = stations.map(({ profile, at }) => [at, placeOn(rails[1], profile, tolerance)]);
  const crossed = stations.find((_, i) => i > 0 && contacts[i][1] <= contacts[i - 1][1]);
  if (crossed)
    throw new ModelError('Two profiles cross between the rails. Put them in the same order on both.', [
      curveStart(crossed.profile),
    ]);

  const sum = ([a, b]: number[]): number => a * rulerOf(rails[0]).length + b * rulerOf(rails[1]).length;
  const stops = (closed || contacts.length === 1 ? [[0, 0], ...contacts, [1, 1]] : contacts).filter(
    (pair, i, all) => i === 0 || pair.some((at, side) => at - all[i - 1][side] > SAME_PLACE),
  );
  const pairs = [...stops.slice(1).flatMap((to, i) => pairsBetween(rails, stops[i], to)), stops[stops.length - 1]];
  const progress = (pair: number[]): number =>
    (sum(pair) - sum(pairs[0])) / (sum(pairs[pairs.length - 1]) - sum(pairs[0]));
  const isFeature = (pair: number[]): boolean =>
    rails.some((rail, i) =>
      curveFeatures(rail).some(({ t }) => Math.abs(rulerOf(rail).fractionAt(t) - pair[i]) <= SAME_PLACE),
    );
  const isStill = (a: number[], b: number[]): boolean => a.some((at, side) => Math.abs(at - b[side]) <= SAME_PLACE);
  const breaks = [...pairs.keys()].filter(
    (k) =>
      k === 0 ||
      k === pairs.length - 1 ||
      isFeature(pairs[k]) ||
      isStill(pairs[k], pairs[k - 1]) ||
      isStill(pairs[k], pairs[k + 1]),
  );
  const stretches = breaks.slice(1).map((end, k): RailStretch => {
    const own = pairs.slice(breaks[k], end + 1);
    const [first, last] = [own[0], pairs[end]];
    const [from, to] = [progress(first), progress(last)];
    const times = own.map((pair) => (progress(pair) - from) / (to - from));
    return {
      pieces: rails.map((rail, i) => pieceOf(rail, first[i], last[i])),
      from,
      to,
      timings: rails.map((_, i) =>
        own.length > 2
          ? monotoneMap(
              times,
              own.map((pair) => (pair[i] - first[i]) / (last[i] - first[i])),
            )
          : (fraction) => fraction,
      ),
    };
  });
  return { stretches, closed, stations: stations.map((station, i) => ({ ...station, at: progress(contacts[i]) })) };
}
