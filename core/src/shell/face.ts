import { boxOfPoints, unionOfBoxes, type Box } from '../math/box';
import { memoize } from '../math/memoize';
import { surfaceDomain } from '../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../spline/types';
import { bridgeGaps } from './bridge-gaps';
import { arcRect, rectDistance, type Arc, type Rect, type Vec2 } from './region/arc';
import { closestOnArc, encloses } from './region/arc-queries';
import { parameterLine, toUnitSquare, unitRegions } from './region/curve-arcs';
import type { Face, TrimLoop, Trims } from './types';
import { wrapLoops } from './wrap-loops';

export function domainRect(surface: NurbsSurface): Rect {
  const { u, v } = surfaceDomain(surface);
  return [u[0], v[0], u[1], v[1]];
}

/** The box around the control net, and so around the face. */
export const netBox = memoize(({ surface }: Face): Box => boxOfPoints(surface.points));

export const boxOfNets = (faces: readonly Face[]): Box => unionOfBoxes(faces.map(netBox));

/** The sides 0 to 3 of a rectangle of parameters, anticlockwise. */
export function rectLoop([u0, v0, u1, v1]: Rect): TrimLoop {
  const corners: Vec2[] = [
    [u0, v0],
    [u1, v0],
    [u1, v1],
    [u0, v1],
  ];
  return { hole: false, curves: corners.map((corner, side) => parameterLine(corner, corners[(side + 1) % 4])) };
}

/**
 * The face's loops, beginning with an outer one: the border of its domain where that is implied. A loop that runs
 * over the seam of a closed surface is cut there and continued on the other side, and wide gaps are bridged.
 */
export const faceLoops = memoize(({ surface, loops }: Face): TrimLoop[] => {
  const domain = domainRect(surface);
  if (loops.length === 0) return [rectLoop(domain)];
  const explicit = loops[0].hole ? [rectLoop(domain), ...loops] : loops;
  return bridgeGaps(wrapLoops(surface, domain, rectLoop(domain), explicit));
});

/** Entry k is the face's edge k, in (u, v). */
export const boundaryCurves = memoize((face: Face): NurbsCurve[] => faceLoops(face).flatMap((loop) => loop.curves));

export function trimsOf({ id, material, loops, reversed, embedded }: Trims): Trims {
  return {
    ...(id && { id }),
    ...(material && { material }),
    loops,
    ...(reversed && { reversed }),
    ...(embedded && { embedded }),
  };
}

export function flipFace<T extends Trims>(face: T): T {
  const { reversed, ...rest } = face;
  return (reversed ? rest : { ...rest, reversed: true }) as T;
}

const regionsOf = memoize((face: Face) => unitRegions(domainRect(face.surface), faceLoops(face)));

/** The boundary belongs to the face, and so does what lies within `margin` of it, as a fraction of the domain. */
export function containsParameter(face: Face, u: number, v: number, margin = 1e-9): boolean {
  const point = toUnitSquare(domainRect(face.surface), [u, v]);
  if (face.loops.length === 0) return rectDistance([0, 0, 1, 1], point) <= margin;
  const regions = regionsOf(face);
  const holds = ([outer, ...holes]: Arc[][]): boolean =>
    encloses(outer, point) && !holes.some((hole) => encloses(hole, point));
  const touches = (arc: Arc): boolean =>
    rectDistance(arcRect(arc), point) <= margin && closestOnArc(arc, point, margin) !== undefined;
  return regions.some(holds) || regions.some((region) => region.some((chain) => chain.some(touches)));
}
