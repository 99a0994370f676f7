import { planeToWorld, worldToPlane, type Plane } from '../../math/plane';
import { cross, subtract, type Vec3 } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import { analyticPoint } from '../brep/analytic-point';
import type { AnalyticSurface, BrepCurve } from '../brep/types';
import { turnsTo } from './closed-spline';
import type { ParametricSurface, Pole } from './parametric-surface';

type RoundSurface = Exclude<AnalyticSurface, { type: 'plane' }>;

const TURN = 2 * Math.PI;

/** A torus whose tube crosses its axis is the part outside the axis: an apple, or with a negative radius a lemon. */
export function parametricAnalytic(surface: AnalyticSurface): ParametricSurface {
  const { frame } = surface;
  const common = { pointAt: ([u, v]: Vec2): Vec3 => analyticPoint(surface, u, v), toBrep: () => surface };
  if (surface.type === 'plane') {
    return {
      ...common,
      periods: [0, 0],
      poles: [],
      speedsAt: () => [1, 1],
      project: (point) => worldToPlane(frame, point).slice(0, 2) as Vec2,
      isocurve: (axis, level) => ({
        type: 'line',
        origin: common.pointAt(axis === 0 ? [level, 0] : [0, level]),
        direction: axis === 0 ? frame.yAxis : frame.xAxis,
      }),
    };
  }
  const poles = polesOf(surface);
  const periodV = surface.type === 'torus' && poles.length === 0 ? TURN : 0;
  const speedV = surface.type === 'torus' ? surface.tubeRadius : surface.type === 'sphere' ? surface.radius : 1;
  return {
    ...common,
    periods: [TURN, periodV],
    poles,
    speedsAt: ([, v]) => [Math.abs(radiusAt(surface, v)), speedV],
    project(point, near = [Math.PI, Math.PI]) {
      const [x, y, z] = worldToPlane(frame, point);
      const [u, v] = [Math.atan2(y, x), meridianParameter(surface, Math.sqrt(x * x + y * y), z)];
      return [u + turnsTo(u, near[0], TURN), v + turnsTo(v, near[1], periodV)];
    },
    isocurve: (axis, level) => (axis === 0 ? meridian(surface, level) : parallel(surface, level)),
  };
}

function radiusAt(surface: RoundSurface, v: number): number {
  if (surface.type === 'cone') return surface.radius + v * Math.sin(surface.halfAngle);
  if (surface.type === 'torus') return surface.radius + surface.tubeRadius * Math.cos(v);
  return surface.type === 'sphere' ? surface.radius * Math.cos(v) : surface.radius;
}

function meridianParameter(surface: RoundSurface, radius: number, height: number): number {
  if (surface.type === 'cone') {
    return (radius - surface.radius) * Math.sin(surface.halfAngle) + height * Math.cos(surface.halfAngle);
  }
  if (surface.type === 'torus') return Math.atan2(height, radius - surface.radius);
  return surface.type === 'sphere' ? Math.atan2(height, radius) : height;
}

function polesOf(surface: RoundSurface): Pole[] {
  const pole = (level: number, upper: boolean): Pole => {
    return { axis: 1, level, upper, point: analyticPoint(surface, 0, level), size: 0 };
  };
  if (surface.type === 'cone') return [pole(-surface.radius / Math.sin(surface.halfAngle), surface.halfAngle < 0)];
  if (surface.type === 'sphere') return [pole(-Math.PI / 2, false), pole(Math.PI / 2, true)];
  if (surface.type !== 'torus' || surface.radius > (1 + 1e-7) * surface.tubeRadius) return [];
  const level = Math.acos(Math.max(-1, -surface.radius / surface.tubeRadius));
  return [pole(-level, false), pole(level, true)];
}

function parallel(surface: RoundSurface, v: number): BrepCurve {
  const { frame } = surface;
  const height = worldToPlane(frame, analyticPoint(surface, 0, v))[2];
  const radius = radiusAt(surface, v);
  return {
    type: 'ellipse',
    frame: { ...frame, origin: planeToWorld(frame, [0, 0, height]) },
    major: radius,
    minor: radius,
  };
}

function meridian(surface: RoundSurface, u: number): BrepCurve {
  const { frame } = surface;
  if (surface.type === 'cylinder' || surface.type === 'cone') {
    const origin = analyticPoint(surface, u, 0);
    return { type: 'line', origin, direction: subtract(analyticPoint(surface, u, 1), origin) };
  }
  const xAxis = planeToWorld({ ...frame, origin: [0, 0, 0] }, [Math.cos(u), Math.sin(u), 0]);
  const [offset, radius] = surface.type === 'torus' ? [surface.radius, surface.tubeRadius] : [0, surface.radius];
  const origin = planeToWorld(frame, [offset * Math.cos(u), offset * Math.sin(u), 0]);
  const upright: Plane = { origin, xAxis, yAxis: frame.normal, normal: cross(xAxis, frame.normal) };
  return { type: 'ellipse', frame: upright, major: radius, minor: radius };
}
