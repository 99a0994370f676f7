import { add, addScaled, dot, scale, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../../spline/basis';
import { curveDerivatives } from '../../spline/curve/evaluate';
import { spanIntervals } from '../../spline/knots/knot-vector';
import { surfaceDerivatives } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { smoothStretches } from '../edges';
import { boundaryCurves, containsParameter, domainRect } from '../face';
import { fromUnitSquare, parameterLine } from '../region/curve-arcs';
import type { Face } from '../types';

export interface Tooth {
  point: Vec3;
  /** Towards the centre of curvature, and 1 / radius long. */
  curvature: Vec3;
}

/** Teeth in order along a curve. */
export type Comb = Tooth[];

export function toothOf(point: Vec3, velocity: Vec3, acceleration: Vec3): Tooth {
  const squared = dot(velocity, velocity);
  if (squared === 0) return { point, curvature: [0, 0, 0] };
  return {
    point,
    curvature: scale(addScaled(acceleration, velocity, -dot(acceleration, velocity) / squared), 1 / squared),
  };
}

/** About `count` parameters. Each span gets one just inside either end, so that a jump in curvature shows as a step. */
export function combParameters(spans: Interval[], count: number): number[] {
  const steps = Math.max(2, Math.round(count / spans.length));
  return spans.flatMap((span) =>
    Array.from({ length: steps + 1 }, (_, i) => parameterAt(span, 1e-6 + (i / steps) * (1 - 2e-6))),
  );
}

export function curveComb(curve: NurbsCurve, count: number): Comb {
  return combParameters(spanIntervals(curve.degree, curve.knots), count).map((t) => {
    const [point, velocity, acceleration] = curveDerivatives(curve, t);
    return toothOf(point, velocity, acceleration);
  });
}

/** Along a curve of (u, v), by the chain rule; one comb for each stretch that is not trimmed away. */
export function combsOnFace(face: Face, curve: NurbsCurve, count: number): Comb[] {
  const joints = smoothStretches(face.surface, curve);
  const spans = joints.slice(1).map((end, i): Interval => [joints[i], end]);
  const combs: Comb[] = [[]];
  for (const t of combParameters(spans, count)) {
    const [[u, v], [a, b], [bendU, bendV]] = curveDerivatives(curve, t);
    if (!containsParameter(face, u, v)) {
      combs.push([]);
      continue;
    }
    const { point, du, dv, duu, duv, dvv } = surfaceDerivatives(face.surface, u, v);
    const terms = [scale(duu, a * a), scale(duv, 2 * a * b), scale(dvv, b * b), scale(du, bendU), scale(dv, bendV)];
    combs[combs.length - 1].push(toothOf(point, addScaled(scale(du, a), dv, b), terms.reduce(add)));
  }
  return combs.filter((comb) => comb.length > 1);
}

/** Along the isocurves through the middle of a face, which carry on across the seams of a grid of patches. */
export function faceCombs(face: Face, count: number): Comb[] {
  const domain = domainRect(face.surface);
  const across = parameterLine(fromUnitSquare(domain, [0, 0.5]), fromUnitSquare(domain, [1, 0.5]));
  const along = parameterLine(fromUnitSquare(domain, [0.5, 0]), fromUnitSquare(domain, [0.5, 1]));
  const combs = [across, along].flatMap((line) => combsOnFace(face, line, count));
  return combs.length > 0 ? combs : boundaryCurves(face).flatMap((curve) => combsOnFace(face, curve, count));
}
