import { boxOfPoints } from '../../../math/box';
import type { Vec2 } from '../../../shell/region/arc';
import { parameterLine } from '../../../shell/region/curve-arcs';
import { curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { surfaceDomain } from '../../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';

/*
 * A Brep is invalid unless each trim says just what openNURBS finds about how it lies in its domain. So that no
 * trim is a close call, those that nearly run along a parameter are made to do so exactly.
 */

const ISO = { none: 0, constantU: 1, constantV: 2, west: 3, south: 4, east: 5, north: 6 };

/** Fractions of the domain, on either side of openNURBS' own tolerance. */
const [NEARLY, EXACTLY] = [3e-7, 1e-9];

export const isOnSide = (iso: number): boolean => iso >= ISO.west;

/** The parameter that is constant along a trim to within a fraction of the domain, with its value and its range. */
function levelOf(
  trim: NurbsCurve,
  surface: NurbsSurface,
  fraction: number,
): { axis: number; level: number; sides: number[]; slack: number } | undefined {
  const { u, v } = surfaceDomain(surface);
  const { min, max } = boxOfPoints(trim.points);
  const axis = (max[0] - min[0]) * (v[1] - v[0]) <= (max[1] - min[1]) * (u[1] - u[0]) ? 0 : 1;
  const sides = [u, v][axis];
  const slack = fraction * (sides[1] - sides[0]);
  return max[axis] - min[axis] <= slack ? { axis, level: (min[axis] + max[axis]) / 2, sides, slack } : undefined;
}

export function isoFlag(trim: NurbsCurve, surface: NurbsSurface): number {
  const found = levelOf(trim, surface, EXACTLY);
  if (!found) return ISO.none;
  const { axis, level, sides, slack } = found;
  if (Math.abs(level - sides[0]) <= slack) return [ISO.west, ISO.south][axis];
  if (Math.abs(level - sides[1]) <= slack) return [ISO.east, ISO.north][axis];
  return [ISO.constantU, ISO.constantV][axis];
}

/** Lines that nearly share a level, with each other or with a side of the domain, get the very same. */
export function levelTrims(loop: NurbsCurve[], surface: NurbsSurface): NurbsCurve[] {
  const used: number[][] = [[], []];
  return loop.map((trim) => {
    const found = levelOf(trim, surface, NEARLY);
    if (!found) return trim;
    const { axis, sides, slack } = found;
    const level = [...sides, ...used[axis]].find((other) => Math.abs(other - found.level) <= slack) ?? found.level;
    used[axis].push(level);
    const [start, end] = [curveStart(trim), curveEnd(trim)].map(([u, v]): Vec2 =>
      axis === 0 ? [level, v] : [u, level],
    );
    return parameterLine(start, end);
  });
}
