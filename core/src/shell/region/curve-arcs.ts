import { memoize } from '../../math/memoize';
import { curveDomain } from '../../spline/curve/evaluate';
import { bezierSegments } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { TrimLoop } from '../types';
import { arcEnd, arcStart, distance2, lineArc, type Arc, type Rect, type Vec2 } from './arc';
import type { ArcSpan } from './arc-queries';

/** A curve of points (u, v, 0), one arc per span. */
export const curveArcs = memoize((curve: NurbsCurve): ArcSpan[] =>
  bezierSegments(curve).map((segment) => {
    const [from, to] = curveDomain(segment);
    const arc = segment.points.map((value, i) => (i % 3 < 2 ? value : (segment.weights?.[(i - 2) / 3] ?? 1)));
    return { arc, from, to };
  }),
);

/** The arcs of a loop, with a line across every gap, however small. */
export function closedChain(curves: NurbsCurve[]): Arc[] {
  const arcs = curves.flatMap((curve) => curveArcs(curve).map(({ arc }) => arc));
  return arcs.flatMap((arc, i) => {
    const [end, next] = [arcEnd(arc), arcStart(arcs[(i + 1) % arcs.length])];
    return distance2(end, next) > 0 ? [arc, lineArc(end, next)] : [arc];
  });
}

export function parameterLine(from: Vec2, to: Vec2): NurbsCurve {
  return { degree: 1, knots: [0, 0, 1, 1], points: [...from, 0, ...to, 0] };
}

export function mapCurve(curve: NurbsCurve, map: (point: Vec2) => Vec2): NurbsCurve {
  const points: number[] = [];
  for (let i = 0; i < curve.points.length; i += 3) points.push(...map([curve.points[i], curve.points[i + 1]]), 0);
  return { ...curve, points };
}

/** The same clamped curve, ending on these points. */
export function withEnds(curve: NurbsCurve, start: Vec2, end: Vec2): NurbsCurve {
  return { ...curve, points: [...start, 0, ...curve.points.slice(3, -3), ...end, 0] };
}

export function toUnitSquare([u0, v0, u1, v1]: Rect, [u, v]: Vec2): Vec2 {
  return [(u - u0) / (u1 - u0), (v - v0) / (v1 - v0)];
}

/** Exact on the sides. */
export function fromUnitSquare([u0, v0, u1, v1]: Rect, [x, y]: Vec2): Vec2 {
  return [x === 1 ? u1 : u0 + x * (u1 - u0), y === 1 ? v1 : v0 + y * (v1 - v0)];
}

/** Per region, the chains of its outer loop and then of its holes, with the domain scaled to the unit square. */
export function unitRegions(domain: Rect, loops: TrimLoop[]): Arc[][][] {
  const regions: Arc[][][] = [];
  for (const { hole, curves } of loops) {
    if (!hole) regions.push([]);
    const unitCurves = curves.map((curve) => mapCurve(curve, (point) => toUnitSquare(domain, point)));
    regions[regions.length - 1].push(closedChain(unitCurves));
  }
  return regions;
}
