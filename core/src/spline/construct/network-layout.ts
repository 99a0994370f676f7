import { ModelError } from '../../errors/model-error';
import { distance, mean, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { moveSeam } from '../curve/corners';
import { curveDomain, curveEnd, curveStart, isCurveClosed } from '../curve/evaluate';
import { intersectCurves } from '../curve/intersect';
import { lineCurve } from '../curve/primitives';
import { spanSamples } from '../curve/shape';
import { reverseCurve } from '../curve/split';
import type { NurbsCurve } from '../types';
import { alignSections } from './align-sections';

/** A curve of a network, and its rising parameters at the curves that cross it; if closed, at the first again too. */
export interface Strand {
  curve: NurbsCurve;
  crossings: number[];
}

const isAtEnd = (curve: NurbsCurve, point: Vec3, tolerance: number): boolean =>
  !isCurveClosed(curve) && [curveStart(curve), curveEnd(curve)].some((end) => distance(end, point) <= 2 * tolerance);

/** Curves that cross belong to different families. Ends that merely touch may be a corner or a pole, so they decide last. */
function splitFamilies(curves: readonly NurbsCurve[], tolerance: number): NurbsCurve[][] {
  const relations = curves.flatMap((a, i) =>
    curves.slice(0, i).map((b, j) => {
      const crossings = intersectCurves(a, b, tolerance);
      const touches = crossings.every(({ point }) => isAtEnd(a, point, tolerance) && isAtEnd(b, point, tolerance));
      return { i, j, differ: crossings.length > 0, rank: crossings.length === 0 ? 1 : touches ? 2 : 0 };
    }),
  );
  relations.sort((a, b) => a.rank - b.rank);
  const family = new Map([[0, false]]);
  while (family.size < curves.length) {
    const { i, j, differ } = relations.filter((pair) => family.has(pair.i) !== family.has(pair.j))[0];
    const [known, unknown] = family.has(i) ? [i, j] : [j, i];
    family.set(unknown, family.get(known) !== differ);
  }
  return [false, true].map((which) => curves.filter((_, i) => family.get(i) === which));
}

function crossingOn(curve: NurbsCurve, other: NurbsCurve, tolerance: number): number {
  const crossings = intersectCurves(curve, other, tolerance);
  if (crossings.length === 1) return crossings[0].first;
  if (crossings.length > 1) {
    throw new ModelError(
      'Two curves cross more than once. Split one of them between the crossings.',
      crossings.map(({ point }) => point),
    );
  }
  const [nearest] = spanSamples(other, 32)
    .map((sample) => closestPointOnCurve(curve, sample))
    .sort((a, b) => a.distance - b.distance);
  const across = closestPointOnCurve(other, nearest.point);
  throw new ModelError(
    `Two curves miss each other by about ${+across.distance.toPrecision(2)}. Every curve must cross all those that run the other way.`,
    [nearest.point, across.point],
  );
}

/** Orders `others` along the first curve, and makes every curve meet them in that order. */
function thread(curves: NurbsCurve[], others: NurbsCurve[], tolerance: number): Strand[] {
  const closed = isCurveClosed(curves[0]);
  return (closed ? alignSections(curves) : curves).map((drawn) => {
    const crossingsOn = (curve: NurbsCurve): number[] => others.map((other) => crossingOn(curve, other, tolerance));
    let curve = closed ? moveSeam(drawn, crossingOn(drawn, others[0], tolerance)) : drawn;
    let crossings = crossingsOn(curve);
    if (crossings[closed ? 1 : 0] > crossings[crossings.length - 1])
      crossings = crossingsOn((curve = reverseCurve(curve)));
    if (closed) crossings = [curveDomain(curve)[0], ...crossings.slice(1), curveDomain(curve)[1]];
    if (crossings.every((t, i) => i === 0 || t > crossings[i - 1])) return { curve, crossings };
    throw new ModelError('Curves that run the same way cross each other. Keep them in one order all along.', [
      curveStart(curve),
    ]);
  });
}

/** Where all the curves of one family meet beyond the other, that point joins the other family. */
function addPoles(strands: Strand[], others: Strand[], tolerance: number): void {
  [curveStart, curveEnd].forEach((endOf, side) => {
    const ends = strands.map(({ curve }) => endOf(curve));
    const overhangs = strands.every(
      ({ curve, crossings }) => Math.abs((crossings.at(-side) ?? 0) - curveDomain(curve)[side]) > 1e-9,
    );
    if (!overhangs || ends.some((end) => distance(end, ends[0]) > tolerance)) return;
    for (const { curve, crossings } of strands) crossings.splice(side * crossings.length, 0, curveDomain(curve)[side]);
    const count = others[0].crossings.length;
    others.splice(side * others.length, 0, {
      curve: lineCurve(mean(ends), mean(ends)),
      crossings: others[0].crossings.map((_, i) => i / (count - 1)),
    });
  });
}

/** Sorts curves into the two families of a grid, each in order and running one way. */
export function layOutNetwork(curves: readonly NurbsCurve[], tolerance: number): [Strand[], Strand[]] {
  const families = curves.length > 0 ? splitFamilies(curves, tolerance) : [[], []];
  if (families.some((family) => family.length === 0)) {
    throw new ModelError('A network needs curves that run two ways and cross. For curves side by side, use Loft.');
  }
  const [rows, columns] = families.map((family, side) =>
    family
      .map((curve) => ({ curve, at: crossingOn(families[1 - side][0], curve, tolerance) }))
      .sort((a, b) => a.at - b.at)
      .map(({ curve }) => curve),
  );
  const strands: [Strand[], Strand[]] = [thread(rows, columns, tolerance), thread(columns, rows, tolerance)];
  addPoles(strands[0], strands[1], tolerance);
  addPoles(strands[1], strands[0], tolerance);
  if (strands.some((family) => family.length < 2))
    throw new ModelError('A network needs at least two curves in each direction.');
  return strands;
}
