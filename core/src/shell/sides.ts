import { boxDiagonal, boxOfPoints } from '../math/box';
import { unpackPoints } from '../math/vec3';
import { surfaceDomain } from '../spline/surface/evaluate';
import { isocurve } from '../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../spline/types';
import type { Rect } from './region/arc';
import { toUnitSquare } from './region/curve-arcs';
import type { PatchSide } from './types';

export const SIDES: PatchSide[] = [0, 1, 2, 3];

/** Places in a net that runs u fastest: the row `depth` steps in from a side, in the order of its own parameter. */
export function sideRow(columns: number, rows: number, side: PatchSide, depth = 0): number[] {
  if (side % 2 === 0) {
    const row = side === 0 ? depth : rows - 1 - depth;
    return Array.from({ length: columns }, (_, i) => row * columns + i);
  }
  const column = side === 3 ? depth : columns - 1 - depth;
  return Array.from({ length: rows }, (_, j) => j * columns + column);
}

/** The side of the domain that a curve runs along, if any. The tolerance is a fraction of the domain. */
export function sideUnder(domain: Rect, curve: NurbsCurve, tolerance = 1e-6): PatchSide | undefined {
  const points = unpackPoints(curve.points).map(([u, v]) => toUnitSquare(domain, [u, v]));
  return SIDES.find((side) => points.every(([x, y]) => Math.abs([y, 1 - x, 1 - y, x][side]) <= tolerance));
}

/** The parameter that is constant along a side. */
export const fixedAlong = (side: PatchSide): Direction => (side % 2 === 0 ? 'v' : 'u');

/** Whether a side lies at the upper end of that parameter. */
export const isFarSide = (side: PatchSide): boolean => side === 1 || side === 2;

export function sideCurve(surface: NurbsSurface, side: PatchSide): NurbsCurve {
  return isocurve(surface, fixedAlong(side), surfaceDomain(surface)[fixedAlong(side)][isFarSide(side) ? 1 : 0]);
}

/** Whether the side has shrunk to a point, as at a pole. */
export function isCollapsed(surface: NurbsSurface, side: PatchSide): boolean {
  return boxDiagonal(boxOfPoints(sideCurve(surface, side).points)) <= 1e-7 * boxDiagonal(boxOfPoints(surface.points));
}
