import { determinant, type Affine } from '../../../math/affine';
import { IDENTITY } from '../../../math/affine-algebra';
import { memoize } from '../../../math/memoize';
import { dot, length, normalize, scale, subtract } from '../../../math/vec3';
import type { Vec2 } from '../../../shell/region/arc';
import { mapCurve } from '../../../shell/region/curve-arcs';
import { offsetOf } from '../../../solid/brep/offset';
import { placeSurface } from '../../../solid/brep/place';
import type { BrepSurface } from '../../../solid/brep/types';
import type { ParameterMap } from '../../../solid/from-brep/conic-arcs';
import { mapStretch } from '../../../solid/from-brep/map-stretch';
import { surfaceToSpline } from '../../../solid/from-brep/surface-to-spline';
import { parameterAt, type Interval } from '../../../spline/basis';
import { curveDomain, curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { surfaceNormal } from '../../../spline/surface/normal';
import { surfaceDomain } from '../../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { TYPE } from '../entity-types';
import { readAnalytic, requireDirection } from './analytic-surfaces';
import { readPieces, wholeCurve } from './curves';
import type { Entity } from './entity';
import { isRigid, placementOf } from './matrices';
import { readRuled } from './ruled';
import { readPolynomialSurface, readSplineSurface } from './splines';

export interface StatedSurface {
  surface: BrepSurface;
  /** The entity faces against `surface`. */
  reversed: boolean;
  /** The parameters of `surface` that the entity covers. Absent if it has no border. */
  ranges?: [Interval, Interval];
  /** Carries a curve from the entity's parameters to those of `surface`. Absent if it has none. */
  toParameters?: (curve: NurbsCurve) => NurbsCurve;
}

const TURN = 2 * Math.PI;

/** Any surface, with its matrix applied. */
export function readSurface(entity: Entity): StatedSurface {
  const stated = placedSurface(entity);
  entity.countPoints(pointCount(stated.surface));
  return stated;
}

function pointCount(surface: BrepSurface): number {
  if (surface.type === 'offset') return pointCount(surface.basis);
  const source = 'profile' in surface ? surface.profile : surface;
  return source.type === 'spline' ? source.spline.points.length / 3 : 4;
}

const placedSurface = memoize((entity: Entity): StatedSurface => {
  const stated = entity.nested(() => ownSurface(entity));
  const placement = placementOf(entity);
  if (placement === IDENTITY) return stated;
  if (stated.surface.type !== 'spline' && !isRigid(placement)) entity.fail('has a matrix that distorts it');
  return { ...stated, surface: placed(stated.surface, placement) };
});

/** A mirror turns over the normal, and the sense of a revolution. */
function placed(surface: BrepSurface, placement: Affine): BrepSurface {
  const sign = Math.sign(determinant(placement));
  if (surface.type === 'offset') {
    return { ...surface, basis: placed(surface.basis, placement), distance: sign * surface.distance };
  }
  const moved = placeSurface(surface, placement);
  return moved.type === 'revolution' ? { ...moved, direction: scale(moved.direction, sign) } : moved;
}

function ownSurface(entity: Entity): StatedSurface {
  switch (entity.type) {
    case TYPE.splineSurface: {
      const { spline, ranges } = readSplineSurface(entity);
      return { ...wholeSpline(spline), ranges };
    }
    case TYPE.polynomialSurface:
      return wholeSpline(readPolynomialSurface(entity));
    case TYPE.ruledSurface: {
      const { spline, mapU } = readRuled(entity);
      return { ...wholeSpline(spline), toParameters: (curve) => remap(curve, spline, mapU) };
    }
    case TYPE.revolution:
      return readRevolution(entity);
    case TYPE.extrusion:
      return readExtrusion(entity);
    case TYPE.offsetSurface:
      return readOffset(entity);
    case TYPE.plane:
    case TYPE.planeSurface:
    case TYPE.cylinder:
    case TYPE.cone:
    case TYPE.sphere:
    case TYPE.torus: {
      const { surface, map } = readAnalytic(entity);
      return { surface, reversed: false, toParameters: map && ((curve) => mapCurve(curve, map)) };
    }
    default:
      return entity.fail('is no surface that Batten reads');
  }
}

function wholeSpline(spline: NurbsSurface): StatedSurface {
  const { u, v } = surfaceDomain(spline);
  return { surface: { type: 'spline', spline }, reversed: false, ranges: [u, v], toParameters: (curve) => curve };
}

const remap = (curve: NurbsCurve, spline: NurbsSurface, mapU?: ParameterMap, mapV?: ParameterMap): NurbsCurve =>
  (mapU ?? mapV) ? mapStretch({ curve, edge: { tolerance: 0 } }, { spline, mapU, mapV }) : curve;

/** The entity has the profile's parameter first and the angle second, which is the other way round. */
function readRevolution(entity: Entity): StatedSurface {
  const axis = wholeCurve(readPieces(entity.pointer(1))).spline;
  const origin = curveStart(axis);
  const direction = normalize(requireDirection(entity, subtract(curveEnd(axis), origin)));
  const { spline, map, analytic } = wholeCurve(readPieces(entity.pointer(2)));
  const [from, to] = [entity.real(3, 0), entity.real(4, TURN)];
  const sweep = to > from ? to - from : to - from + TURN;
  if (!(sweep > 1e-9 && Math.abs(from) < 10 * TURN)) entity.fail('has angles that bound nothing');
  // Writers round a full turn to as few as five digits.
  const ranges: [Interval, Interval] = [[from, from + (sweep > TURN - 1e-4 ? TURN : sweep)], curveDomain(spline)];
  const profile = analytic ?? { type: 'spline', spline };
  const surface: BrepSurface = { type: 'revolution', profile, origin, direction };
  const whole = analytic || !map ? undefined : surfaceToSpline(surface, ...ranges, false).spline;
  const snap = (angle: number): number => ranges[0].find((end) => Math.abs(angle - end) < 1e-6) ?? angle;
  const toParameters = (curve: NurbsCurve): NurbsCurve => {
    const swapped = mapCurve(curve, ([t, angle]) => [snap(angle), t]);
    return whole ? remap(swapped, whole, undefined, map) : swapped;
  };
  return { surface, reversed: true, ranges, toParameters };
}

/** The entity's parameters cover the unit square. */
function readExtrusion(entity: Entity): StatedSurface {
  const { spline: profile, map } = wholeCurve(readPieces(entity.pointer(1)));
  const path = requireDirection(entity, subtract(entity.point(2), curveStart(profile)));
  const [u, height] = [curveDomain(profile), length(path)];
  const { spline } = surfaceToSpline(
    { type: 'extrusion', profile: { type: 'spline', spline: profile }, direction: normalize(path) },
    u,
    [0, height],
    false,
  );
  const stretch = ([s, t]: Vec2): Vec2 => [parameterAt(u, s), t * height];
  return { ...wholeSpline(spline), toParameters: (curve) => remap(mapCurve(curve, stretch), spline, map) };
}

/** The distance counts along the normal, or against it if the entity's vector is nearer to that at the middle. */
function readOffset(entity: Entity): StatedSurface {
  const base = readSurface(entity.pointer(5));
  const { surface, ranges, reversed } = base;
  let sign = reversed ? -1 : 1;
  if (ranges ?? surface.type === 'plane') {
    const { spline } = surfaceToSpline(surface, ranges?.[0] ?? [0, 1], ranges?.[1] ?? [0, 1], false);
    const { u, v } = surfaceDomain(spline);
    const normal = surfaceNormal(spline, parameterAt(u, 0.5), parameterAt(v, 0.5));
    const agreement = dot(normal, normalize(entity.point(1)));
    if (Math.abs(agreement) > 1e-6) sign = Math.sign(agreement);
  }
  return { ...base, surface: offsetOf(surface, sign * entity.real(4)) };
}

/** The surface for edges to be projected on. A swept one is cut to its border, so that it covers no place twice. */
export const boundedSurface = memoize(({ surface, ranges }: StatedSurface): BrepSurface => {
  if (!ranges || surface.type === 'spline') return surface;
  return { type: 'spline', spline: surfaceToSpline(surface, ...ranges, false).spline };
});
