import type { Vec3 } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import type { Interval } from '../../spline/basis';
import type { BrepCurve, BrepSurface } from '../brep/types';
import type { Speeds } from '../follow';

/** 0 for u, 1 for v. */
export type Axis = 0 | 1;
export const AXES: Axis[] = [0, 1];
export const otherAxis = (axis: Axis): Axis => (axis === 0 ? 1 : 0);

/** The parameters with `level` on this axis and `along` on the other. */
export const onLevel = (axis: Axis, level: number, along: number): Vec2 =>
  axis === 0 ? [level, along] : [along, level];

/** A side of the domain that is a single point in space. */
export interface Pole {
  /** The parameter that is constant along it. */
  axis: Axis;
  level: number;
  /** It is the upper end of that parameter. */
  upper: boolean;
  point: Vec3;
  /** How far it is from being a point. */
  size: number;
}

/** A surface as a map from (u, v) and back. Along an axis with a period, the parameter goes on without end. */
export interface ParametricSurface {
  /** 0 where the surface is open. */
  periods: Vec2;
  /** Absent on analytic surfaces. */
  domain?: [Interval, Interval];
  poles: Pole[];
  /** It may face the other way than the file meant, as the inner sheet of a torus does for some writers. */
  hasDoubtfulSense?: boolean;
  pointAt(uv: Vec2): Vec3;
  speedsAt(uv: Vec2): Speeds;
  /** The parameters of the foot of a point. With `near`, those on the same turn, found from there. */
  project(point: Vec3, near?: Vec2): Vec2;
  /** The curve where `axis` is at `level`, in step with the other parameter over `range`. */
  isocurve(axis: Axis, level: number, range: Interval): BrepCurve;
  /** The surface for a face that runs past the domain on these axes. */
  toBrep(wraps: boolean[]): BrepSurface;
}
