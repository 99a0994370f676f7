import { add, dot, length, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { Interval } from '../basis';
import { extrapolateSpline } from '../knots/extrapolate';
import { insertKnots } from '../knots/insert';
import { grevilleParameters } from '../knots/knot-vector';
import { editSurface, otherDirection, surfaceBasis } from '../knots/spline';
import type { Direction, NurbsSurface } from '../types';
import { closestPointOnSurface } from './closest-point';
import { netSize, surfaceDerivatives, surfaceDomain, surfacePoint } from './evaluate';
import { surfaceNormal } from './normal';

/** The new span is this many times as wide as the points need. */
const MARGIN = 1.5;
const CORRECTIONS = 6;

/**
 * Carries a surface on over a neighbour that it meets smoothly, far enough to hold these points of the neighbour.
 * Where the two are pieces of one B-spline, the new span is the neighbour's exactly.
 */
export function extendOnto(surface: NurbsSurface, neighbour: NurbsSurface, points: readonly Vec3[]): NurbsSurface {
  return (['u', 'v'] as const).reduce((wider, direction) => {
    const needed = points.map((point) => parameterBeyond(surface, direction, point));
    return [0, 1].reduce((widest, side) => {
      const domain = surfaceDomain(widest)[direction];
      const end = domain[side];
      const to = end + MARGIN * ((side ? Math.max : Math.min)(end, ...needed) - end);
      if (Math.abs(to - end) < 1e-6 * (domain[1] - domain[0])) return widest;
      const extended = editSurface(widest, direction, (spline) =>
        insertKnots(extrapolateSpline(spline, domain.with(side, to) as Interval), [end]),
      );
      return pullBorder(extended, direction, side, neighbour);
    }, wider);
  }, surface);
}

/** Where the point would lie if the surface went straight on. */
function parameterBeyond(surface: NurbsSurface, direction: Direction, point: Vec3): number {
  const foot = closestPointOnSurface(surface, point);
  const { du, dv } = surfaceDerivatives(surface, foot.u, foot.v);
  const [along, across] = direction === 'u' ? [du, dv] : [dv, du];
  const offset = subtract(point, foot.point);
  const skew = dot(along, across) / dot(across, across);
  return (
    foot[direction] +
    (dot(offset, along) - skew * dot(offset, across)) / (dot(along, along) - skew * dot(along, across))
  );
}

/** Moves the outermost row of the net, which shapes only the new span, until the border lies on the neighbour. */
function pullBorder(surface: NurbsSurface, direction: Direction, side: number, neighbour: NurbsSurface): NurbsSurface {
  const { degree, knots } = surfaceBasis(surface, otherDirection(direction));
  const level = surfaceDomain(surface)[direction][side];
  const size = netSize(surface);
  const row = side * (size[direction] - 1);
  let pulled = surface;
  for (let round = 0; round < CORRECTIONS; round++) {
    const points = [...pulled.points];
    grevilleParameters(degree, knots).forEach((t, k) => {
      const point = direction === 'u' ? surfacePoint(pulled, level, t) : surfacePoint(pulled, t, level);
      const foot = closestPointOnSurface(neighbour, point);
      const gap = subtract(foot.point, point);
      const isOver = Math.abs(dot(gap, surfaceNormal(neighbour, foot.u, foot.v))) >= 0.99 * length(gap);
      const index = direction === 'u' ? k * size.u + row : row * size.u + k;
      if (isOver) points.splice(3 * index, 3, ...add(pointAt(points, index), gap));
    });
    pulled = { ...pulled, points };
  }
  return pulled;
}
