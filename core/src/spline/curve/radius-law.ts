import { distance, type Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../types';
import { closestPointOnCurve } from './closest-point';
import { curveDomain, curveEnd, curveSize, curveStart, isCurveClosed } from './evaluate';
import { curveLength, parameterAtLength } from './length';

export interface Radii {
  start: number;
  /** With 0, it is the mean of the other two. */
  middle: number;
  end: number;
  /** The start is the end of the curve that is nearest to this, or on a closed curve its nearest point. */
  from: Vec3;
}

/**
 * A radius that varies with the length along a curve. On an open one it follows a parabola through three values. On
 * a closed one it swings from `start` to `end` on the far side and back, as a cosine.
 */
export class RadiusLaw {
  readonly isClosed: boolean;
  private readonly length: number;
  /** How far along the curve the start lies. */
  private readonly origin: number;

  constructor(
    readonly curve: NurbsCurve,
    private readonly radii: Radii,
  ) {
    const { from } = radii;
    this.isClosed = isCurveClosed(curve, 1e-4 * curveSize(curve));
    this.length = curveLength(curve);
    const isBackwards = distance(from, curveEnd(curve)) < distance(from, curveStart(curve));
    this.origin = this.isClosed ? this.lengthTo(from) : isBackwards ? this.length : 0;
  }

  /** The curve's parameter at a fraction of the way from the start to the end. */
  parameterAt(fraction: number): number {
    const { curve, origin, length } = this;
    const along = this.isClosed ? (origin + (fraction * length) / 2) % length : Math.abs(origin - fraction * length);
    return parameterAtLength(curve, along);
  }

  radiusAt(fraction: number): number {
    const { start, middle, end } = this.radii;
    const x = this.isClosed ? (1 - Math.cos(Math.PI * fraction)) / 2 : fraction;
    const bulge = middle > 0 ? middle - (start + end) / 2 : 0;
    return start + (end - start) * x + 4 * bulge * x * (1 - x);
  }

  radiusNear(point: Vec3): number {
    const fraction = Math.abs(this.lengthTo(point) - this.origin) / this.length;
    return this.radiusAt(this.isClosed ? 2 * fraction : fraction);
  }

  private lengthTo(point: Vec3): number {
    return curveLength(this.curve, [curveDomain(this.curve)[0], closestPointOnCurve(this.curve, point).t]);
  }
}
