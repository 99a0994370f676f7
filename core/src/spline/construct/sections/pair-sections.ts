// Pairs a series of curves by their corners and their shapes. Knots, speeds, directions and seams play no part.

import { ModelError } from '../../../errors/model-error';
import { worldToPlane, type Plane } from '../../../math/plane';
import { dot, scale, subtract, type Vec3 } from '../../../math/vec3';
import { curveDomain, curvePoint, curveStart, isCurveClosed } from '../../curve/evaluate';
import { curveFeatures } from '../../curve/features';
import { clampCurve, reverseCurve } from '../../curve/split';
import { snapToKnot } from '../../knots/knot-vector';
import type { NurbsCurve } from '../../types';
import { bestShift, wrap, type Framed } from './best-shift';
import { columnsAt, extendColumns, SAME_PLACE, sortedBy, withPlaces, type Column } from './columns';
import { reversals, sectionFrames, turnFrame } from './directions';
import { matchAround, matchInOrder, startingAt, type Landmark, type Link } from './match-features';
import { outlineOf, sectionRuler } from './outline';

/** What the user says of a section. */
export interface SeamChoice {
  /** The parameter at which it starts. On a section with corners, the nearest of those is taken. */
  seam?: number;
  /** It runs against the way that is found for it. */
  flipped?: boolean;
}

export interface Pairing {
  /** Running alike. */
  curves: NurbsCurve[];
  reversed: boolean[];
  closed: boolean;
  /** In order, from the seam. Open sections have their ends as the first and the last. */
  columns: Column[];
}

interface Section extends Framed {
  marks: Landmark[];
}

/** A tie, as between squares at 45°, goes to the right-handed twist. */
const TIE_BREAK = 1e-4;
/** The ends of open curves are joined anyway, so their corners may be farther apart. */
const OPEN_PLACE_WEIGHT = 0.3;

function landmarksOf(curve: NurbsCurve, frame: Plane): Landmark[] {
  const local = (vector: Vec3): Vec3 => worldToPlane({ ...frame, origin: [0, 0, 0] }, vector);
  return curveFeatures(curve).map(({ t, point, before, after, ...feature }) => ({
    ...feature,
    at: sectionRuler(curve).fractionAt(t),
    point: scale(worldToPlane(frame, point), 1 / outlineOf(curve).radius),
    before: local(before),
    after: local(after),
  }));
}

const placesOf = ({ marks }: Section): number[] => marks.map(({ at }) => at);

/** The parameter of a place on a section. Places beyond 1 go round again. */
export function parameterOf(curve: NurbsCurve, at: number, closed: boolean): number {
  const ruler = sectionRuler(curve);
  const fraction = closed ? Math.max(0, wrap(at + SAME_PLACE) - SAME_PLACE) : at;
  const feature = curveFeatures(curve).find(({ t }) => Math.abs(ruler.fractionAt(t) - fraction) <= SAME_PLACE);
  return feature?.t ?? snapToKnot(curve.degree, curve.knots, ruler.parameterAt(fraction), 1e-8);
}

/** Links that join the two seams, and the features as they fall once the seams face the same way. */
function linksFromSeams(a: Section, b: Section, seams: Link): Link[] {
  const bearings = [a, b].map(({ curve, frame }, i) => {
    const [x, y] = worldToPlane(frame, curvePoint(curve, parameterOf(curve, seams[i], true)));
    return Math.atan2(y, x);
  });
  const [first, second] = [a, b].map(({ curve, frame }, i) => {
    const from = wrap(seams[i] + SAME_PLACE);
    const marks = landmarksOf(curve, turnFrame(frame, bearings[i]));
    const later = marks.findIndex(({ at }) => at > from);
    return startingAt(marks, later < 0 ? marks.length : later)
      .map((mark) => ({ ...mark, at: mark.at + Math.round(seams[i] - from) }))
      .filter(({ at }) => at < seams[i] + 1 - SAME_PLACE);
  });
  return [seams, ...matchInOrder(first, second).links];
}

function linksBetween(a: Section, b: Section, closed: boolean, seams?: Link): Link[] {
  const around = (): Link[] => {
    const onwards = dot(b.frame.normal, subtract(b.frame.origin, a.frame.origin)) < 0 ? -1 : 1;
    const links = matchAround(a.marks, landmarksOf(b.curve, turnFrame(b.frame, onwards * TIE_BREAK)));
    return links.length > 0 ? links : [[0, bestShift(a, b)]];
  };
  const matched: Link[] = closed
    ? seams
      ? linksFromSeams(a, b, seams)
      : around()
    : [[0, 0], ...matchInOrder(a.marks, b.marks, OPEN_PLACE_WEIGHT).links, [1, 1]];
  return withPlaces(withPlaces(matched, 0, placesOf(a), closed), 1, placesOf(b), closed);
}

/** Sections with features are matched across those without, which then follow a neighbour. */
function findColumns(
  sections: Section[],
  closed: boolean,
  forced: (a: number, b: number) => Link | undefined,
): Column[] {
  const marked = [...sections.keys()].filter((i) => sections[i].marks.length > 0);
  const order = marked.length > 0 ? marked : [0];
  const [lead] = order;
  const start = closed ? [placesOf(sections[lead]).at(0) ?? 0] : [0, 1];
  let columns = [...new Set([...start, ...placesOf(sections[lead])])].map((at) => [at]);
  order.slice(1).forEach((next, i) => {
    const links = linksBetween(sections[order[i]], sections[next], closed, forced(order[i], next));
    columns = extendColumns(columns, links, closed);
  });
  columns = sortedBy(columns, 0, closed);
  const first = columns.findLastIndex(([at]) => Math.abs(at - start[0]) <= SAME_PLACE);
  if (closed) columns = [...columns.slice(first), ...columns.slice(0, first).map((each) => each.map((at) => at + 1))];

  const places = sections.map((_, i) => (order.includes(i) ? columns.map((each) => each[order.indexOf(i)]) : []));
  const follow = (i: number, neighbour: number): void => {
    const seams = forced(neighbour, i);
    const shift = !closed ? 0 : seams ? seams[1] - seams[0] : bestShift(sections[neighbour], sections[i]);
    places[i] = places[neighbour].map((at) => at + shift);
  };
  for (let i = lead - 1; i >= 0; i--) follow(i, i + 1);
  for (let i = lead + 1; i < sections.length; i++) if (!order.includes(i)) follow(i, i - 1);
  return columns.map((_, k) => places.map((each) => each[k]));
}

function chosenSeam({ curve, marks }: Section, t: number, reversed: boolean): number {
  const [start, end] = curveDomain(curve);
  const at = sectionRuler(curve).fractionAt(reversed ? start + end - t : t);
  const gap = (mark: Landmark): number => Math.abs(wrap(mark.at - at + 0.5) - 0.5);
  return marks.length > 0 ? marks.reduce((a, b) => (gap(b) < gap(a) ? b : a)).at : at;
}

/** Closes a curve whose ends are within the tolerance of each other. */
export function closedWithin(curve: NurbsCurve, tolerance: number): NurbsCurve {
  if (isCurveClosed(curve) || !isCurveClosed(curve, Math.min(tolerance, 0.01 * outlineOf(curve).radius))) return curve;
  const clamped = clampCurve(curve);
  return { ...clamped, points: [...clamped.points.slice(0, -3), ...clamped.points.slice(0, 3)] };
}

/** Pairs curves that already run alike, from their starts to their ends, even if they are closed. */
export function pairFromEnds(curves: NurbsCurve[]): Column[] {
  const frames = sectionFrames(curves, false, false);
  const sections = curves.map((curve, i) => {
    const marks = landmarksOf(curve, frames[i]).filter(({ at }) => at > SAME_PLACE);
    return { curve, frame: frames[i], marks };
  });
  return findColumns(sections, false, () => undefined);
}

export function pairSections(
  given: readonly NurbsCurve[],
  cyclic = false,
  choices: readonly SeamChoice[] = [],
): Pairing {
  const closed = isCurveClosed(given[0]);
  const odd = given.find((curve) => isCurveClosed(curve) !== closed);
  if (odd)
    throw new ModelError('Some curves are open and some closed. Make them all one or the other.', [curveStart(odd)]);
  const found = reversals(given, closed, cyclic);
  const reversed = found.map((isReversed, i) => isReversed !== Boolean(choices.at(i)?.flipped));
  const curves = given.map((curve, i) => (reversed[i] ? reverseCurve(curve) : curve));
  if (!closed) return { curves, reversed, closed, columns: pairFromEnds(curves) };

  const frames = sectionFrames(curves, closed, cyclic);
  const sections = curves.map((curve, i) => ({ curve, frame: frames[i], marks: landmarksOf(curve, frames[i]) }));
  const columns = findColumns(sections, closed, () => undefined);
  const chosen = sections.map((section, i) => {
    const t = choices.at(i)?.seam;
    return t === undefined ? undefined : chosenSeam(section, t, reversed[i]);
  });
  if (chosen.every((at) => at === undefined)) return { curves, reversed, closed, columns };

  // The others keep the seams that they had, so that only the one that is moved moves.
  const seams = chosen.map((at, i) => at ?? columns[0][i]);
  const key = Math.max(
    0,
    sections.findIndex(({ marks }) => marks.length > 0),
  );
  const twisted = findColumns(sections, closed, (a, b) =>
    chosen[a] === undefined && chosen[b] === undefined ? undefined : [seams[a], seams[b]],
  );
  const sorted = sortedBy(twisted, key, closed);
  const seam = columnsAt(sorted, key, wrap(seams[key] + SAME_PLACE) - SAME_PLACE).slice(-1)[0];
  const first = sorted.indexOf(seam);
  const later = (column: Column): Column => column.map((at) => at + 1);
  const ordered = first < 0 ? [seam] : [...sorted.slice(first), ...sorted.slice(0, first).map(later)];
  return { curves, reversed, closed, columns: ordered };
}

/** Where each section starts, as a parameter of the curve that was given, and whether it runs backwards. */
export function seamsOf({ curves, reversed, closed, columns }: Pairing): { t: number; reversed: boolean }[] {
  return curves.map((curve, i) => {
    const [[start, end], t] = [curveDomain(curve), parameterOf(curve, columns[0][i], closed)];
    return { t: reversed[i] ? start + end - t : t, reversed: reversed[i] };
  });
}
