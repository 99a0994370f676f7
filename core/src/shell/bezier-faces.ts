import { countBelow } from '../math/sorted';
import { unpackPoints } from '../math/vec3';
import { subCurve } from '../spline/curve/split';
import { breakpoints, clampedKnots } from '../spline/knots/knot-vector';
import { bezierPatches } from '../spline/surface/split';
import type { NurbsCurve } from '../spline/types';
import { boundaryCurves, containsParameter, domainRect, faceLoops, trimsOf } from './face';
import { arcRect, unionOfRects, type Rect, type Vec2 } from './region/arc';
import { curveArcs, mapCurve, parameterLine, toUnitSquare } from './region/curve-arcs';
import { DividedDomain } from './region/divided-domain';
import { splitAtKnotLines } from './region/split-at-knots';
import type { Face, TrimLoop } from './types';
import { withLoops } from './with-loops';

/** The face as Bézier patches over the unit square, each with its share of the trims. Empty patches are left out. */
export function bezierFaces(face: Face): Face[] {
  const { degreeU, degreeV } = face.surface;
  const patches = bezierPatches(face.surface).flat();
  const loops = patches.length === 1 || face.loops.length === 0 ? patches.map(() => face.loops) : clipLoops(face);
  const embedded = face.embedded && { ...face.embedded, curves: face.embedded.curves.flatMap(cutAtKnotLines(face)) };
  return patches.flatMap((patch, i) => {
    const own = loops[i];
    if (!own) return [];
    const domain = domainRect(patch);
    const toUnit = (point: Vec2): Vec2 => toUnitSquare(domain, point).map(snapToSide) as Vec2;
    const map = (curves: NurbsCurve[]): NurbsCurve[] => curves.map((curve) => mapCurve(curve, toUnit));
    const whole: Face = {
      ...trimsOf(face),
      surface: { ...patch, knotsU: clampedKnots(degreeU, []), knotsV: clampedKnots(degreeV, []) },
    };
    if (embedded) {
      const points = unpackPoints(embedded.points).flatMap(([u, v]) => [...toUnit([u, v]), 0]);
      whole.embedded = { curves: map(embedded.curves), points };
    }
    return withLoops(
      whole,
      own.map(({ hole, curves }) => ({ hole, curves: map(curves) })),
    );
  });
}

const snapToSide = (value: number): number => (Math.abs(value) < 1e-11 ? 0 : Math.abs(value - 1) < 1e-11 ? 1 : value);

/** Per patch, u fastest, the loops around what it keeps. */
function clipLoops(face: Face): (TrimLoop[] | undefined)[] {
  const { degreeU, degreeV, knotsU, knotsV } = face.surface;
  const [us, vs] = [breakpoints(degreeU, knotsU), breakpoints(degreeV, knotsV)].map((all) => all.slice(1, -1));
  const [left, bottom, right, top] = beyondTheLoops(face);
  const divided = new DividedDomain(domainRect(face.surface), faceLoops(face), [
    ...us.map((u) => parameterLine([u, bottom], [u, top])),
    ...vs.map((v) => parameterLine([left, v], [right, v])),
  ]);
  const loops: (TrimLoop[] | undefined)[] = [];
  for (const cell of divided.cellsWhere((point) => containsParameter(face, ...point, 0))) {
    const [u, v] = divided.inside(cell);
    const patch = countBelow(vs, v) * (us.length + 1) + countBelow(us, u);
    (loops[patch] ??= []).push(...divided.outline([cell]).loops);
  }
  return loops;
}

/** Loops from files can stray a little outside the domain. */
function beyondTheLoops(face: Face): Rect {
  const arcs = boundaryCurves(face).flatMap(curveArcs);
  const [u0, v0, u1, v1] = unionOfRects([domainRect(face.surface), ...arcs.map(({ arc }) => arcRect(arc))]);
  return [u0 - (u1 - u0) / 8, v0 - (v1 - v0) / 8, u1 + (u1 - u0) / 8, v1 + (v1 - v0) / 8];
}

const cutAtKnotLines =
  ({ surface }: Face) =>
  (curve: NurbsCurve): NurbsCurve[] =>
    curveArcs(curve)
      .flatMap(({ arc, from, to }) => splitAtKnotLines(surface, arc, from, to))
      .map(({ from, to }) => subCurve(curve, from, to));
