import { boxDiagonal, boxOfPoints } from '../math/box';
import { memoize } from '../math/memoize';
import { ModelError } from '../errors/model-error';
import { add, addScaled, distance, length, scale, unpackPoints, type Vec3 } from '../math/vec3';
import type { Side } from '../spline/basis';
import { curveDerivatives, curveDomain, curvePoint } from '../spline/curve/evaluate';
import { approximateCurve } from '../spline/curve/fit';
import { clampCurve, reverseCurve, subCurve } from '../spline/curve/split';
import { surfaceDerivatives, surfacePoint } from '../spline/surface/evaluate';
import { isocurve } from '../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../spline/types';
import { boundaryCurves, domainRect, faceLoops } from './face';
import { signedArea } from './region/arc-queries';
import { closedChain, curveArcs, toUnitSquare } from './region/curve-arcs';
import { splitAtKnotLines } from './region/split-at-knots';
import type { Face } from './types';

/** One of a face's boundary curves, by its index among them. */
export interface FaceEdge {
  face: Face;
  edge: number;
}

export function boundaryCurve({ face, edge }: FaceEdge): NurbsCurve {
  const curve = boundaryCurves(face).at(edge);
  if (!curve) throw new ModelError('That edge no longer exists. Select it again.');
  return curve;
}

const sidesOfEdges = memoize((face: Face): (1 | -1)[] =>
  faceLoops(face).flatMap(({ hole, curves }) => {
    const side = signedArea(closedChain(curves)) > 0 === hole ? -1 : 1;
    return curves.map(() => side);
  }),
);

/** 1 if the face lies to the left of the edge in (u, v), and -1 if to the right. */
export const materialSide = ({ face, edge }: FaceEdge): 1 | -1 => sidesOfEdges(face)[edge];

export const edgeCurve = (face: Face, edge: number, tolerance?: number): NurbsCurve =>
  curveOnSurface(face.surface, boundaryCurve({ face, edge }), tolerance);

/** A part of a boundary curve, between two of its parameters in either order. */
export interface Stretch {
  curve: number;
  from: number;
  to: number;
}

export function stretchCurve(face: Face, { curve, from, to }: Stretch): NurbsCurve {
  return curveOnSurface(face.surface, subCurve(boundaryCurves(face)[curve], Math.min(from, to), Math.max(from, to)));
}

/**
 * A curve of (u, v) as a curve in space, running the same way. It is exact along an isocurve and on a
 * parallelogram, and otherwise within the tolerance, by default a ten-millionth of the surface's size.
 */
export function curveOnSurface(surface: NurbsSurface, curve: NurbsCurve, tolerance = Infinity): NurbsCurve {
  const line = isoline(surface, curve);
  if (line) {
    const piece = subCurve(
      isocurve(surface, line.fixed, line.value),
      Math.min(line.from, line.to),
      Math.max(line.from, line.to),
    );
    return line.from < line.to ? piece : reverseCurve(piece);
  }
  const onSurface = ([u, v]: Vec3): Vec3 => surfacePoint(surface, u, v);
  if (isParallelogram(surface)) return { ...curve, points: unpackPoints(curve.points).flatMap(onSurface) };
  const accuracy = Math.min(tolerance, 1e-7 * boxDiagonal(boxOfPoints(surface.points)));
  return approximateCurve((t) => onSurface(curvePoint(curve, t)), breaksAlong(surface, curve), accuracy).curve;
}

export interface Isoline {
  fixed: Direction;
  value: number;
  /** The other parameter at the curve's start and end. */
  from: number;
  to: number;
}

/** The stretch of an isocurve that a curve of (u, v) runs along, if it does. */
export function isoline(surface: NurbsSurface, curve: NurbsCurve): Isoline | undefined {
  const domain = domainRect(surface);
  const points = unpackPoints(clampCurve(curve).points);
  const unit = points.map(([u, v]) => toUnitSquare(domain, [u, v]));
  const axis = [0, 1].find((each) => unit.every((point) => Math.abs(point[each] - unit[0][each]) < 1e-9));
  if (axis === undefined) return undefined;
  const inDomain = (value: number): number => Math.min(domain[3 - axis], Math.max(domain[1 - axis], value));
  const [from, to] = [points[0], points[points.length - 1]].map((point) => inDomain(point[1 - axis]));
  return from === to ? undefined : { fixed: axis === 0 ? 'u' : 'v', value: points[0][axis], from, to };
}

export function isParallelogram({ points, weights }: NurbsSurface): boolean {
  if (points.length > 12 || weights) return false;
  const [a, b, c, d] = unpackPoints(points);
  return distance(add(a, d), add(b, c)) <= 1e-13 * distance(a, d) + 1e-15 * length(a);
}

/** The parameters between which a curve of (u, v) is analytic in space. */
export function smoothStretches(surface: NurbsSurface, curve: NurbsCurve): number[] {
  const pieces = curveArcs(curve).flatMap(({ arc, from, to }) => splitAtKnotLines(surface, arc, from, to));
  return [curveDomain(curve)[0], ...pieces.map(({ to }) => to)];
}

/** The derivative in space of a curve of (u, v). */
export function velocityOnSurface(surface: NurbsSurface, curve: NurbsCurve, t: number, side?: Side): Vec3 {
  const [[u, v], [du, dv]] = curveDerivatives(curve, t, 1, side);
  const jet = surfaceDerivatives(surface, u, v);
  return addScaled(scale(jet.du, du), jet.dv, dv);
}

/** Double knots where the stretches meet, and triple ones where the velocity jumps there. */
function breaksAlong(surface: NurbsSurface, curve: NurbsCurve): number[] {
  return smoothStretches(surface, curve).flatMap((t, i, all) => {
    if (i === 0 || i === all.length - 1) return [t];
    const [before, after] = [all[i - 1], all[i + 1]].map((next) =>
      velocityOnSurface(surface, curve, t + 1e-8 * (next - t)),
    );
    return distance(before, after) > 1e-6 * length(before) ? [t, t, t] : [t, t];
  });
}
