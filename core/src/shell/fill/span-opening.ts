// Closes an opening that flat faces alone cannot.

import { unlessRefused } from '../../errors/model-error';
import { cross, distance, dot, length, mean, normalize, subtract, addScaled, scale, add } from '../../math/vec3';
import { boundaryPatch } from '../../spline/construct/boundary-patch';
import { ruledSurface } from '../../spline/construct/loft';
import { joinChain } from '../../spline/curve/join';
import { curveLength } from '../../spline/curve/length';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsSurface } from '../../spline/types';
import type { Face } from '../types';
import { fittedFace } from './fitted-face';
import { chord, curvesOf, endOf, isStraight, pointsOf, startOf, type Side } from './openings';
import { fitPlaneToPolygon } from './planar-faces';
import { unfoldPatch } from './unfold-patch';

/** An opening with more corners than this is only spanned whole. */
const MAX_SIDES_TO_DIVIDE = 16;
const MAX_ATTEMPTS = 6;
/** A sheer is at most this many times as long as its chord. Half an ellipse, as on a chiselled rod, is far longer. */
const MAX_SHEER_BOW = 1.2;

const bendOf = (sides: Side[]): number => fitPlaneToPolygon(pointsOf(sides)).deviation;

/** Of all ways to fill the loop whole, across one chord, or between two flat ends, the flattest. */
export function spanOpening(loop: Side[], flatness: number): Face[] | undefined {
  const fill = (part: Side[]): Face => {
    if (bendOf(part) <= flatness || part.length < 2 || part.length > 4)
      return fittedFace([curvesOf(part)], 2 * flatness).face;
    const surface = patchWithin(part, 2 * flatness);
    return unfoldPatch(surface, 2 * flatness)?.face ?? { surface, loops: [] };
  };
  const ranked = divisionsOf(loop, flatness)
    .map((parts) => ({ parts, cost: Math.max(...parts.map(bendOf)) * (1 + 0.1 * parts.length) }))
    .sort((a, b) => a.cost - b.cost);
  for (const { parts } of ranked.slice(0, MAX_ATTEMPTS)) {
    const filled = unlessRefused(() => parts.map(fill));
    if (filled) return filled;
  }
  return undefined;
}

function divisionsOf(loop: Side[], flatness: number): Side[][][] {
  if (loop.length > MAX_SIDES_TO_DIVIDE) return [[loop]];
  const once = halvings(loop, flatness);
  const twice = once
    .flatMap((halves) => [halves, halves.toReversed()])
    .filter(([end]) => bendOf(end) <= flatness)
    .flatMap(([end, rest]) =>
      halvings(rest, flatness)
        .flatMap((halves) => [halves, halves.toReversed()])
        .filter(([other]) => bendOf(other) <= flatness && !other.includes(rest[rest.length - 1]))
        .map(([other, middle]) => [end, other, middle]),
    );
  return [[loop], ...once, ...twice];
}

/** Each half ends with its chord. A sheer is never closed by a chord of its own. */
function halvings(loop: Side[], flatness: number): Side[][][] {
  const sheers = sheerLines(loop, flatness);
  const closed = (half: Side[]): Side[] => [...half, chord(endOf(half[half.length - 1]), startOf(half[0]))];
  const isLone = ([side, ...others]: Side[]): boolean =>
    others.length === 0 && (isStraight(side) || sheers.includes(side) || bendOf([side]) > flatness);
  return loop.flatMap((first, from) =>
    loop.flatMap((last, to) => {
      if (to <= from || distance(startOf(first), startOf(last)) <= 2 * flatness) return [];
      const halves = [loop.slice(from, to), [...loop.slice(to), ...loop.slice(0, from)]];
      return halves.some(isLone) ? [] : [halves.map(closed)];
    }),
  );
}

function patchWithin(loop: Side[], tolerance: number): NurbsSurface {
  const sides = loop.map(({ curves }) => (curves.length > 1 ? joinChain({ curves, closed: false }) : curves[0]));
  // Lines across, like a deck's beams, keep a three-sided face symmetric about its tip.
  const base = sides.length === 3 ? loop.findLastIndex(isStraight) : -1;
  if (base >= 0) return ruledSurface(sides[(base + 1) % 3], reverseCurve(sides[(base + 2) % 3]), tolerance);
  return boundaryPatch(sides, tolerance).surface;
}

/**
 * Two long, gently curved sides that mirror each other, as along the top of a hull. Each is often flat by chance, when the hull has
 * three sections or scaled ones, and their planes would make a roof or a trough of the deck. Planes that are meant
 * show it: they are square to each other or to the shell, or cut it in arcs.
 */
export function sheerLines(loop: Side[], flatness: number): Side[] {
  const candidates = loop
    .filter((side) => !isStraight(side) && !isArc(side, flatness))
    .map((side) => ({
      side,
      normal: fitPlaneToPolygon(side.points).plane.normal,
      span: distance(startOf(side), endOf(side)),
      length: side.curves.reduce((sum, curve) => sum + curveLength(curve), 0),
    }))
    .filter(({ span, length }) => length < MAX_SHEER_BOW * span)
    .filter(({ side, normal }) => side.walls.some(({ inwards }) => Math.abs(dot(inwards, normal)) < 1 - 1e-6));
  return candidates
    .filter((a) =>
      candidates.some((b) => {
        const cosine = Math.abs(dot(a.normal, b.normal));
        const isTwin = Math.abs(a.span - b.span) <= flatness && Math.abs(a.length - b.length) <= flatness;
        const beam = distance(mean(a.side.points), mean(b.side.points));
        return isTwin && beam < a.span && cosine > 1e-4 && cosine < 1 - 1e-9;
      }),
    )
    .map(({ side }) => side);
}

function isArc({ points }: Side, tolerance: number): boolean {
  const [a, b] = [points.length >> 1, points.length - 1].map((i) => subtract(points[i], points[0]));
  const normal = cross(a, b);
  if (!(length(normal) > 0)) return false;
  // The circumcentre of the start, the middle and the end.
  const towards = cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), normalize(normal));
  const centre = add(points[0], scale(towards, 0.5 / length(normal)));
  return points.every((point) => Math.abs(distance(point, centre) - distance(points[0], centre)) <= tolerance / 10);
}
