// The offset of a flat curve is the border of all that lies within the distance of it, or within a mitre. So the raw
// pieces are cut wherever they meet, and the fragments that lie inside that region are dropped.

import { boxesMeet, boxOfPoints } from '../../math/box';
import { planeFromNormal } from '../../math/plane';
import { distance, dot, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { cornerParameters, moveSeam } from '../curve/corners';
import { curveDomain, curveEnd, curvePoint, curveStart, isCurveClosed } from '../curve/evaluate';
import { intersectCurves, selfIntersections } from '../curve/intersect';
import { joinChain } from '../curve/join';
import { simplifyCurve } from '../curve/knots';
import { circleCurve } from '../curve/primitives';
import { sideOfCurve } from '../curve/side';
import { subCurve } from '../curve/split';
import { spanIntervals } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { fragmentPoint, mergedFragments, stringFragments, type Fragment } from './offset-loops';
import { bridgeCorner, forwardStretches, parallelTo, unbrokenPieces, type OffsetOptions } from './offset-pieces';

export interface Offset {
  curves: NurbsCurve[];
  /** The lines that close sharp corners, and so do not keep the distance. */
  mitreLines: NurbsCurve[];
}

interface RawOffset {
  pieces: NurbsCurve[];
  mitres: Vec3[][];
  mitreLines: NurbsCurve[];
  deviation: number;
}

/** Where a fragment is tested. It is sound or not as a whole, but near its ends too nearly so to tell. */
const TEST_FRACTIONS = [0.5, 0.15, 0.85];

export function offsetFlatCurve(source: NurbsCurve, options: OffsetOptions, tolerance: number): Offset {
  const { distance: by, normal } = options;
  // Crossings are shallow near a cusp, so the fit must be a good deal finer than the result need be.
  const accuracy = Math.min(tolerance, Math.abs(by) / 20) / 20;
  const raw = rawOffset(source, options, accuracy);
  const slack = Math.max(2 * raw.deviation, accuracy / 10);
  const isLoop = isCurveClosed(source) && selfIntersections(source, slack).length === 0;
  // Without an inside, the offset can also run into the ends of the curve or the far side of another stretch.
  const tips = isCurveClosed(source) ? [] : [curveStart(source), curveEnd(source)];
  const obstacles = isLoop
    ? []
    : [
        ...rawOffset(source, { normal, distance: -by, corners: 'round' }, accuracy).pieces,
        ...tips.map((tip) => circleCurve(planeFromNormal(tip, normal), Math.abs(by))),
      ];
  const isClear = (point: Vec3): boolean => {
    const foot = sideOfCurve(source, point, normal);
    return (
      foot.distance >= Math.abs(by) - slack &&
      by * foot.leftwards >= 0 &&
      !raw.mitres.some((mitre) => liesInMitre(point, mitre, slack))
    );
  };
  const sound = fragmentsOf(raw.pieces, obstacles, slack).filter((fragment) =>
    TEST_FRACTIONS.every((fraction) => isClear(fragmentPoint(fragment, fraction))),
  );
  const runs = stringFragments(sound, {
    slack,
    up: scale(normal, Math.sign(by)),
    mayEndAt: (point) => obstacles.some((curve) => closestPointOnCurve(curve, point).distance <= 2 * slack + accuracy),
  });
  const curves = runs.map((run) => {
    const parts = mergedFragments(run).map(({ piece, range }) =>
      range.every((t, end) => t === curveDomain(piece)[end]) ? piece : subCurve(piece, ...range),
    );
    if (parts.length === 1 && isCurveClosed(parts[0]) === run.closed) return parts[0];
    return simplifyCurve(fromCorner(joinChain({ curves: parts, closed: run.closed })), 1e-7 * tolerance);
  });
  return { curves, mitreLines: raw.mitreLines };
}

function rawOffset(source: NurbsCurve, options: OffsetOptions, accuracy: number): RawOffset {
  const raw: RawOffset = { pieces: [], mitres: [], mitreLines: [], deviation: 0 };
  const smooth = unbrokenPieces(source, options, accuracy / 10);
  smooth.forEach((piece, i) => {
    for (const stretch of forwardStretches(piece, options)) {
      const { curve, deviation } = parallelTo(stretch, options, accuracy);
      raw.pieces.push(curve);
      raw.deviation = Math.max(raw.deviation, deviation);
    }
    const next = smooth.at(i + 1) ?? (isCurveClosed(source) && smooth[0]);
    const bridge = next && bridgeCorner(piece, next, options);
    if (
      !bridge ||
      distance(curveStart(bridge.curves[0]), curveEnd(bridge.curves[bridge.curves.length - 1])) <= accuracy / 10
    )
      return;
    raw.pieces.push(...bridge.curves);
    if (!bridge.mitre) return;
    raw.mitres.push(bridge.mitre);
    raw.mitreLines.push(...bridge.curves);
  });
  return raw;
}

function fragmentsOf(pieces: NurbsCurve[], obstacles: NurbsCurve[], slack: number): Fragment[] {
  const all = [...pieces, ...obstacles];
  const boxes = all.map(({ points }) => boxOfPoints(points));
  const cuts = all.map((): number[] => []);
  const cutAtEnds = (target: number, other: number): void => {
    for (const end of [curveStart(all[other]), curveEnd(all[other])]) {
      const foot = closestPointOnCurve(all[target], end);
      if (foot.distance <= slack) cuts[target].push(foot.t);
    }
  };
  return pieces.flatMap((piece, i) => {
    if (piece.degree > 1)
      cuts[i].push(...selfIntersections(piece, slack).flatMap(({ first, second }) => [first, second]));
    for (let j = i + 1; j < all.length; j++) {
      if (!boxesMeet(boxes[i], boxes[j], slack)) continue;
      // Pieces that run along each other share the stretch between two of their ends.
      cutAtEnds(i, j);
      cutAtEnds(j, i);
      for (const { first, second } of intersectCurves(piece, all[j], slack)) {
        cuts[i].push(first);
        cuts[j].push(second);
      }
    }
    const [start, end] = curveDomain(piece);
    const isApart = (a: number, b: number): boolean =>
      [b, (a + b) / 2].some((t) => distance(curvePoint(piece, a), curvePoint(piece, t)) > slack);
    const stops = [start];
    for (const t of cuts[i].sort((a, b) => a - b))
      if (isApart(stops[stops.length - 1], t) && isApart(t, end)) stops.push(t);
    return spanIntervals(0, [...stops, end]).map((range) => ({ piece, range }));
  });
}

function liesInMitre(point: Vec3, [corner, from, tip, to]: Vec3[], slack: number): boolean {
  return [from, to].every((end) => {
    const offset = subtract(point, end);
    return dot(offset, subtract(tip, end)) >= 0 && dot(offset, normalize(subtract(corner, end))) > slack;
  });
}

/** A loop with corners starts at one, so that it has no spare point along a side. */
function fromCorner(curve: NurbsCurve): NurbsCurve {
  const corners = isCurveClosed(curve) ? cornerParameters(curve) : [];
  const isThere = corners.length === 0 || corners[0] === curveDomain(curve)[0];
  return isThere ? curve : moveSeam(curve, corners[corners.length - 1]);
}
