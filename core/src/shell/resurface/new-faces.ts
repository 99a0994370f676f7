import { ModelError } from '../../errors/model-error';
import { length, unpackPoints } from '../../math/vec3';
import { clampTo } from '../../spline/basis';
import { curvePoint, curveStart, curveDomain } from '../../spline/curve/evaluate';
import { breakpoints } from '../../spline/knots/knot-vector';
import { surfaceBasis } from '../../spline/knots/spline';
import type { NurbsCurve } from '../../spline/types';
import { unionOfRects, type Rect, type Vec2 } from '../region/arc';
import { encloses, signedArea } from '../region/arc-queries';
import { closedChain, mapCurve } from '../region/curve-arcs';
import type { Face } from '../types';
import type { NewTrim } from './loops';
import { offsetPoint, type Support } from './support';

/** A surface reaches past a curved trim by this fraction of the face's width. */
const MARGIN = 0.02;

const CROSSING = 'Its faces would pass through each other.';

/** Sorts loops into faces: each an outer loop, then its holes. */
export function regionsOf(support: Support, loops: readonly NewTrim[][]): NewTrim[][][] {
  const measured = loops.map((trims) => {
    const chain = closedChain(trims.map(({ curve }) => curve));
    return { trims, chain, area: support.sense * signedArea(chain), holes: [] as NewTrim[][] };
  });
  const bySize = measured.toSorted((a, b) => Math.abs(a.area) - Math.abs(b.area));
  for (const loop of measured) {
    const [{ curve }] = loop.trims;
    const [from, to] = curveDomain(curve);
    const uv = curvePoint(curve, 0.57 * from + 0.43 * to).slice(0, 2) as Vec2;
    const around = bySize.find((other) => Math.abs(other.area) > Math.abs(loop.area) && encloses(other.chain, uv));
    const isInFace = around !== undefined && around.area > 0;
    if (isInFace === loop.area > 0) throw new ModelError(CROSSING, [offsetPoint(support.at(uv))]);
    if (isInFace) around.holes.push(loop.trims);
  }
  return measured.filter(({ area }) => area > 0).map(({ trims, holes }) => [trims, ...holes]);
}

function rectOf({ points }: NurbsCurve): Rect {
  return unionOfRects(unpackPoints(points).map(([u, v]): Rect => [u, v, u, v]));
}

/** The parameters that a surface must cover to hold these trims. It is extended only where they leave its domain. */
export function rectAround(support: Support, curves: readonly NurbsCurve[], resolution: number): Rect {
  const { domain, limits, plane, surface } = support;
  const rects = curves.map(rectOf);
  const tight = unionOfRects(rects);
  const feet = curves.map((curve) => support.at(curveStart(curve).slice(0, 2) as Vec2));
  return tight.map((end, k) => {
    const [axis, outwards] = [k % 2, k < 2 ? -1 : 1];
    const width = tight[axis + 2] - tight[axis];
    const isSide = rects.some((rect) => Math.abs(rect[(k + 2) % 4] - end) <= 1e-9 * width);
    const wanted = isSide ? end : end + outwards * MARGIN * width;
    if (plane) return wanted;
    const speed = Math.max(...feet.map(({ du, dv }) => length(axis ? dv : du)));
    const beyond = outwards * (end - domain[k]) * speed;
    if (beyond > 3 * resolution) return clampTo([limits[axis], limits[axis + 2]], wanted);
    // A sliver of a span would make the fit sway.
    const { degree, knots } = surfaceBasis(surface, axis ? 'v' : 'u');
    const breaks = breakpoints(degree, knots);
    const knot = (k < 2 ? breaks.findLast((t) => t <= wanted) : breaks.find((t) => t >= wanted)) ?? domain[k];
    return outwards * (knot - wanted) < MARGIN * width ? knot : wanted;
  }) as Rect;
}

/** The face within these loops, on the support's surface before the offset. */
export function faceWithin(support: Support, region: readonly NewTrim[][], resolution: number): Face {
  const rect = rectAround(
    support,
    region[0].map(({ curve }) => curve),
    resolution,
  );
  const inside = ([u, v]: Vec2): Vec2 => [clampTo([rect[0], rect[2]], u), clampTo([rect[1], rect[3]], v)];
  // A hole lies inside already, although its control points may not.
  const loops = region.map((trims, i) => ({
    hole: i > 0,
    curves: trims.map(({ curve }) => (i > 0 ? curve : mapCurve(curve, inside))),
  }));
  return { surface: support.over(rect), loops, ...(support.sense < 0 && { reversed: true }) };
}
