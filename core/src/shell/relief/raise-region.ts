import { scale } from '../../math/vec3';
import { extrudeCurve } from '../../spline/construct/extrude';
import { offsetSurface } from '../../spline/construct/offset-surface';
import { curvePoint } from '../../spline/curve/evaluate';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { breakpoints } from '../../spline/knots/knot-vector';
import { splineToSurface } from '../../spline/knots/spline';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import { subSurface } from '../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { curveOnSurface, isParallelogram } from '../edges';
import { boundaryCurves, containsParameter, domainRect } from '../face';
import { arcRect, unionOfRects } from '../region/arc';
import type { Face } from '../types';

export interface RaisedRegion {
  top: Face;
  /** One for each boundary curve that asked for one. */
  walls: Face[];
  deviation: number;
}

/**
 * Moves a face along its normals, towards its front if the height is positive, and builds walls from where some of
 * its edges were to where they are. The face must lie to the left of its edges in (u, v).
 */
export function raiseRegion(region: Face, walled: readonly boolean[], height: number, accuracy: number): RaisedRegion {
  const rise = region.reversed ? -height : height;
  const edges = boundaryCurves(region).filter((_, edge) => walled[edge]);
  const wallOn = (surface: NurbsSurface): Face => ({ surface, loops: [], ...(region.reversed && { reversed: true }) });
  const base = surfaceUnder(region);
  if (isParallelogram(region.surface)) {
    const [u, v] = domainRect(base);
    const offset = scale(surfaceNormal(base, u, v), rise);
    return {
      top: { ...region, surface: { ...base, points: base.points.map((x, i) => x + offset[i % 3]) } },
      walls: edges.map((edge) => wallOn(extrudeCurve(curveOnSurface(region.surface, edge), offset))),
      deviation: 0,
    };
  }
  const top = offsetSurface(base, rise, accuracy, (u, v) => containsParameter(region, u, v));
  const walls = edges.map((edge) => wallAlong(edge, base, top.surface, accuracy));
  return {
    top: { ...region, surface: top.surface },
    walls: walls.map(({ surface }) => wallOn(surface)),
    deviation: Math.max(top.deviation, ...walls.map(({ deviation }) => deviation)),
  };
}

/** Only as much as the region needs, since the rest would be slow to offset and might fold. */
function surfaceUnder(region: Face): NurbsSurface {
  const [u0, v0, u1, v1] = unionOfRects(boundaryCurves(region).map(({ points }) => arcRect(points)));
  const [left, bottom, right, top] = domainRect(region.surface);
  const [padU, padV] = [(u1 - u0) / 50, (v1 - v0) / 50];
  return subSurface(
    region.surface,
    [Math.max(left, u0 - padU), Math.min(right, u1 + padU)],
    [Math.max(bottom, v0 - padV), Math.min(top, v1 + padV)],
  );
}

/** Both rims are fitted in one basis, so that the wall's rulings are the normals of the base. */
function wallAlong(
  edge: NurbsCurve,
  base: NurbsSurface,
  top: NurbsSurface,
  accuracy: number,
): { surface: NurbsSurface; deviation: number } {
  const rimsAt = (t: number): number[] => {
    const [u, v] = curvePoint(edge, t);
    return [...surfacePoint(base, u, v), ...surfacePoint(top, u, v)];
  };
  // A traced curve changes its speed at its knots.
  const breaks = breakpoints(edge.degree, edge.knots).flatMap((t, i, all) =>
    i === 0 || i === all.length - 1 ? [t] : [t, t, t],
  );
  const { spline, deviation } = approximateRows(rimsAt, basisOnBreaks(3, breaks, false), accuracy);
  return { surface: splineToSurface(spline, 'u', { degree: 1, knots: [0, 0, 1, 1] }), deviation };
}
