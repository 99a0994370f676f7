import { parameterAt } from '../spline/basis';
import { curveSize } from '../spline/curve/evaluate';
import { intersectCurves } from '../spline/curve/intersect';
import { subCurve } from '../spline/curve/split';
import { spanIntervals } from '../spline/knots/knot-vector';
import { otherDirection } from '../spline/knots/spline';
import { surfaceDomain } from '../spline/surface/evaluate';
import { isocurve, splitSurface } from '../spline/surface/split';
import type { Direction, NurbsCurve } from '../spline/types';
import { boundaryCurves, containsParameter, domainRect, faceLoops } from './face';
import type { Vec2 } from './region/arc';
import { parameterLine } from './region/curve-arcs';
import { DividedDomain } from './region/divided-domain';
import type { Face } from './types';
import { withLoops } from './with-loops';

const place = (fixed: Direction, value: number, along: number): Vec2 =>
  fixed === 'u' ? [value, along] : [along, value];

/** The line in (u, v) on which one parameter is fixed, reaching `overhang` of its length past each side. */
function lineAcross(face: Face, fixed: Direction, value: number, overhang: number): NurbsCurve {
  const range = surfaceDomain(face.surface)[otherDirection(fixed)];
  const [from, to] = [-overhang, 1 + overhang].map((fraction) => place(fixed, value, parameterAt(range, fraction)));
  return parameterLine(from, to);
}

/** The parts of an isocurve that the trims leave. */
export function faceIsocurves(face: Face, fixed: Direction, value: number): NurbsCurve[] {
  const whole = isocurve(face.surface, fixed, value);
  if (curveSize(whole) <= 1e-9 * curveSize(face.surface)) return [];
  if (face.loops.length === 0) return [whole];
  const [start, end] = surfaceDomain(face.surface)[otherDirection(fixed)];
  const line = lineAcross(face, fixed, value, 0);
  const crossings = boundaryCurves(face).flatMap((curve) => intersectCurves(line, curve, 1e-9 * (end - start)));
  const breaks = [start, end, ...crossings.map(({ point }) => point[fixed === 'u' ? 1 : 0])].sort((a, b) => a - b);
  return spanIntervals(0, breaks)
    .filter(
      ([from, to]) =>
        to - from > 1e-7 * (end - start) && containsParameter(face, ...place(fixed, value, (from + to) / 2)),
    )
    .map(([from, to]) => subCurve(whole, from, to));
}

/** Two smaller surfaces, each with its share of the trims. One that is all trimmed away is left out. */
export function halvesOfFace(face: Face, fixed: Direction, value: number): Face[] {
  const halves = splitSurface(face.surface, fixed, value).map((surface) => ({ ...face, surface }));
  if (face.loops.length === 0) return halves.map((half) => withLoops(half, []));
  const divided = new DividedDomain(domainRect(face.surface), faceLoops(face), [lineAcross(face, fixed, value, 0.125)]);
  const cells = [...divided.cellsWhere((point) => containsParameter(face, ...point, 0))];
  return halves.flatMap((half, side) => {
    const own = cells.filter((cell) => divided.inside(cell)[fixed === 'u' ? 0 : 1] > value === (side === 1));
    if (own.length === 0) return [];
    return withLoops(
      half,
      own.flatMap((cell) => divided.outline([cell]).loops),
    );
  });
}
