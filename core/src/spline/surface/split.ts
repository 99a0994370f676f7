import { pointAt } from '../../math/vec3';
import type { Interval } from '../basis';
import { bezierPieces, clampSpline, reverseKnots, splineRowAt, subSpline } from '../knots/range';
import {
  editSurface,
  otherDirection,
  splineToCurve,
  splineToSurface,
  surfaceBasis,
  surfaceToSpline,
} from '../knots/spline';
import type { Direction, NurbsCurve, NurbsSurface } from '../types';
import { netSize, surfaceDomain } from './evaluate';

/** The curve on which the parameter `fixed` has this value. It keeps the other parameter as its own. */
export function isocurve(surface: NurbsSurface, fixed: Direction, value: number): NurbsCurve {
  const spline = surfaceToSpline(surface, fixed);
  const row = splineRowAt(spline, value);
  const size = spline.rational ? 4 : 3;
  const rows = Array.from({ length: row.length / size }, (_, i) => row.slice(size * i, size * (i + 1)));
  return splineToCurve({ ...surfaceBasis(surface, otherDirection(fixed)), rows, rational: spline.rational });
}

/** The clamped piece over a rectangle of parameters, which it keeps. */
export function subSurface(surface: NurbsSurface, u: Interval, v: Interval): NurbsSurface {
  const strip = editSurface(surface, 'u', (spline) => subSpline(spline, ...u));
  return editSurface(strip, 'v', (spline) => subSpline(spline, ...v));
}

/** The parts where the parameter `direction` is below and above the value. */
export function splitSurface(surface: NurbsSurface, direction: Direction, value: number): [NurbsSurface, NurbsSurface] {
  const [start, end] = surfaceDomain(surface)[direction];
  const spline = surfaceToSpline(surface, direction);
  const part = (from: number, to: number): NurbsSurface =>
    splineToSurface(subSpline(spline, from, to), direction, surfaceBasis(surface, otherDirection(direction)));
  return [part(start, value), part(value, end)];
}

/** The same shape and parameters, with its border on the border of its net. */
export function clampSurface(surface: NurbsSurface): NurbsSurface {
  return editSurface(editSurface(surface, 'u', clampSpline), 'v', clampSpline);
}

/** One Bézier patch per pair of spans, as patches[v span][u span], each over its own rectangle of the parameters. */
export function bezierPatches(surface: NurbsSurface): NurbsSurface[][] {
  const pieces = (whole: NurbsSurface, direction: Direction): NurbsSurface[] =>
    bezierPieces(surfaceToSpline(whole, direction)).map((piece) =>
      splineToSurface(piece, direction, surfaceBasis(whole, otherDirection(direction))),
    );
  return pieces(surface, 'v').map((strip) => pieces(strip, 'u'));
}

function reorderNet(
  { points, weights }: NurbsSurface,
  sourceOf: (index: number) => number,
): Pick<NurbsSurface, 'points' | 'weights'> {
  const order = Array.from({ length: points.length / 3 }, (_, index) => sourceOf(index));
  return {
    points: order.flatMap((index) => pointAt(points, index)),
    ...(weights && { weights: order.map((index) => weights[index]) }),
  };
}

/** Runs one parameter backwards over the same domain, which turns the normal over. */
export function reverseSurface(surface: NurbsSurface, direction: Direction): NurbsSurface {
  const count = netSize(surface);
  if (direction === 'u') {
    const net = reorderNet(surface, (index) => index + count.u - 1 - 2 * (index % count.u));
    return { ...surface, knotsU: reverseKnots(surface.degreeU, surface.knotsU), ...net };
  }
  const net = reorderNet(surface, (index) => (count.v - 1 - Math.floor(index / count.u)) * count.u + (index % count.u));
  return { ...surface, knotsV: reverseKnots(surface.degreeV, surface.knotsV), ...net };
}

/** Swaps u and v, which turns the normal over. */
export function transposeSurface(surface: NurbsSurface): NurbsSurface {
  const { degreeU, degreeV, knotsU, knotsV } = surface;
  const count = netSize(surface);
  const net = reorderNet(surface, (index) => (index % count.v) * count.u + Math.floor(index / count.v));
  return { degreeU: degreeV, degreeV: degreeU, knotsU: knotsV, knotsV: knotsU, ...net };
}
