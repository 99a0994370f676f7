import { planeFromNormal, worldToPlane } from '../../math/plane';
import { addScaled, cross, distance, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import type { AnalyticSurface, BrepEdge, BrepFace } from '../brep/types';
import { evenSteps } from '../follow';
import { parametricAnalytic } from './analytic-surface';
import { edgePoint, edgeSamples } from './edge-samples';
import type { ParametricSurface } from './parametric-surface';
import { ParametricSpline } from './spline-surface';
import { splineUnder } from './swept-surface';

type Of<Type> = AnalyticSurface & { type: Type };

/** An edge that passes a sphere's pole closer than this, in radians, bends sharply in (u, v). */
const POLE_CLEARANCE = 0.2;

/** The same surface, facing the same way, in the form in which these edges are best followed on it. */
export function surfaceForEdges(
  { surface, reversed }: BrepFace,
  edges: BrepEdge[],
  tolerance: number,
  hasSeam: boolean,
): ParametricSurface {
  const points = (): Vec3[] => edges.flatMap((edge) => edgeSamples(edge).points);
  switch (surface.type) {
    case 'plane':
    case 'cylinder':
      return parametricAnalytic(surface);
    case 'sphere':
      return parametricAnalytic(clearOfPoles(surface, edges, tolerance));
    case 'cone':
      return parametricAnalytic(nappeUnder(surface, points()));
    case 'torus': {
      const torus = sheetUnder(surface, points());
      return { ...parametricAnalytic(torus), hasDoubtfulSense: torus.radius < 0 };
    }
    default: {
      const { spline, hasTwin } = splineUnder(surface, points(), reversed);
      const parametric = new ParametricSpline(spline, tolerance, hasSeam);
      // A short side that has an edge of its own is no pole.
      const hasEdge = (point: Vec3, size: number): boolean =>
        edges.some((edge) => edgeSamples(edge).points.every((sample) => distance(sample, point) <= 2 * size));
      return Object.assign(parametric, {
        hasDoubtfulSense: hasTwin,
        poles: parametric.poles.filter(({ point, size }) => !hasEdge(point, size)),
      });
    }
  }
}

/** A face may lie on the half of a cone beyond its apex. */
function nappeUnder(cone: Of<'cone'>, points: Vec3[]): AnalyticSurface {
  const { frame, radius, halfAngle } = cone;
  if (Math.abs(halfAngle) < 1e-12) return { type: 'cylinder', frame, radius };
  const slope = Math.tan(halfAngle);
  if (points.reduce((sum, point) => sum + radius + slope * worldToPlane(frame, point)[2], 0) >= 0) return cone;
  const apex = addScaled(frame.origin, frame.normal, -radius / slope);
  return { ...cone, frame: planeFromNormal(apex, scale(frame.normal, -1), frame.xAxis), radius: 0 };
}

/** Where the tube crosses the axis, a face lies on the outer sheet or on the inner one. */
function sheetUnder(torus: Of<'torus'>, points: Vec3[]): Of<'torus'> {
  if (Math.abs(torus.radius) >= torus.tubeRadius) return torus;
  const misfit = (radius: number): number =>
    points.reduce((sum, point) => {
      const [x, y, z] = worldToPlane(torus.frame, point);
      return sum + Math.abs(Math.hypot(Math.hypot(x, y) - radius, z) - torus.tubeRadius);
    }, 0);
  return misfit(-torus.radius) < misfit(torus.radius) / 2 ? { ...torus, radius: -torus.radius } : torus;
}

/** A sphere may be turned at will. It keeps its axis unless an edge passes close to a pole without ending there. */
function clearOfPoles(sphere: Of<'cylinder' | 'sphere'>, edges: BrepEdge[], tolerance: number): AnalyticSurface {
  const { frame, radius } = sphere;
  const paths = edges.map((edge) =>
    evenSteps(edge.range, 48).map((t) => normalize(subtract(edgePoint(edge, t), frame.origin))),
  );
  const isMeridian = (path: Vec3[], axis: Vec3): boolean => {
    const sines = path.map((direction) => cross(direction, axis));
    const [first, middle, last] = [sines[0], normalize(sines[24]), sines[48]];
    const slack = Math.min(tolerance / radius, 1e-5);
    return (
      Math.min(length(first), length(last)) <= slack &&
      sines.every((sine) => dot(sine, middle) >= -slack && length(cross(sine, middle)) <= slack)
    );
  };
  const isParallel = (path: Vec3[], axis: Vec3): boolean =>
    path.every((direction) => Math.abs(dot(direction, axis) - dot(path[0], axis)) < 1e-9);
  const clearance = (axis: Vec3): number =>
    paths.reduce((min, path) => {
      const nearest = Math.min(...path.map((direction) => length(cross(direction, axis))));
      return nearest >= min || isMeridian(path, axis) || isParallel(path, axis) ? min : nearest;
    }, 1);
  if (clearance(frame.normal) >= POLE_CLEARANCE) return sphere;
  const own = edges.flatMap(({ curve }) => (curve?.type === 'ellipse' ? [curve.frame.normal] : []));
  const axis =
    own.slice(0, 16).find((candidate) => clearance(candidate) >= POLE_CLEARANCE) ??
    spreadDirections(40)
      .map((direction) => ({ direction, clear: clearance(direction) }))
      .reduce((best, next) => (next.clear > best.clear ? next : best)).direction;
  return { ...sphere, frame: planeFromNormal(frame.origin, axis, frame.xAxis) };
}

/** A Fibonacci lattice on the upper half of the unit sphere. */
function spreadDirections(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const [z, angle] = [(i + 0.5) / count, i * Math.PI * (3 - Math.sqrt(5))];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
}
