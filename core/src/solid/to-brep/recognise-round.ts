import { planeFromNormal, planeToWorld, worldToPlane, type Plane } from '../../math/plane';
import { angleNear, anglesAlong, arcThrough, lineThrough } from '../../math/through-points';
import { addScaled, distance, scale, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { curvePoint } from '../../spline/curve/evaluate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import { otherDirection } from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { isocurve } from '../../spline/surface/split';
import type { Direction, NurbsCurve, NurbsSurface } from '../../spline/types';
import { analyticPoint } from '../brep/analytic-point';
import type { AnalyticSurface } from '../brep/types';
import type { RecognisedSurface } from './recognise';

const TURN = 2 * Math.PI;

/** A curve with points along it. */
interface Sampled {
  curve: NurbsCurve;
  parameters: number[];
  points: Vec3[];
}

/** What a meridian sweeps out, and the v of each of its points. */
interface Sweep {
  surface: AnalyticSurface;
  heightAt: (t: number) => number;
}

function sample(curve: NurbsCurve): Sampled {
  const parameters = sampleParameters(curve.degree, curve.knots, 2 * curve.degree + 2);
  return { curve, parameters, points: parameters.map((t) => curvePoint(curve, t)) };
}

/**
 * Recognises a cylinder, cone, sphere or torus that the parameter `around` goes round. Each analytic
 * parameter then depends on one of the spline's alone, which keeps seams and poles apart.
 */
export function recogniseRound(
  spline: NurbsSurface,
  around: Direction,
  tolerance: number,
): RecognisedSurface | undefined {
  const along = otherDirection(around);
  const domain = surfaceDomain(spline);
  const parallel = sample(isocurve(spline, along, parameterAt(domain[along], 0.43)));
  const circle = arcThrough(parallel.points, tolerance);
  if (!circle) return undefined;
  const meridian = sample(isocurve(spline, around, domain[around][0]));
  const sweep = sweepOf(meridian, circle.frame, tolerance);
  if (!sweep) return undefined;

  // Angles count up from the side of the face where they are least.
  const { origin, normal } = sweep.surface.frame;
  const backwards = distance(normal, circle.frame.normal) > 1;
  const start = parallel.points[backwards ? parallel.points.length - 1 : 0];
  const frame = planeFromNormal(origin, normal, subtract(start, circle.frame.origin));
  const surface = { ...sweep.surface, frame };
  const angleAt = angleFunction(parallel, frame, backwards);

  const angles = parallel.parameters.map(angleAt);
  const matches = meridian.parameters.every((t) => {
    const [ring, height] = [isocurve(spline, along, t), sweep.heightAt(t)];
    return parallel.parameters.every(
      (s, i) => distance(curvePoint(ring, s), analyticPoint(surface, angles[i], height)) <= 2 * tolerance,
    );
  });
  if (!matches || Math.max(...angles) > TURN + 1e-6) return undefined;
  const sinks = sweep.heightAt(domain[along][1]) < sweep.heightAt(domain[along][0]);
  const map = ([u, v]: Vec3): Vec3 =>
    around === 'u' ? [angleAt(u), sweep.heightAt(v), 0] : [angleAt(v), sweep.heightAt(u), 0];
  return { surface, map, flips: (around === 'v') !== (backwards !== sinks) };
}

/** The angle along a curve, which is nearest to zero at its start, or with `backwards` at its end. */
function angleFunction(
  { curve, parameters, points }: Sampled,
  frame: Plane,
  backwards: boolean,
): (t: number) => number {
  const angles = backwards ? anglesAlong(frame, points.toReversed()).reverse() : anglesAlong(frame, points);
  return (t) => {
    const next = parameters.findIndex((parameter) => parameter >= t);
    return angleNear(frame, curvePoint(curve, t), angles.at(next) ?? 0);
  };
}

/** The meridian lies in the xz plane of `axis`. */
function sweepOf(meridian: Sampled, axis: Plane, tolerance: number): Sweep | undefined {
  const flat = (point: Vec3): Vec3 => {
    const [radius, , height] = worldToPlane(axis, point);
    return [radius, height, 0];
  };
  const frameAt = (height: number, sign = 1): Plane =>
    planeFromNormal(addScaled(axis.origin, axis.normal, height), scale(axis.normal, sign), axis.xAxis);
  const profile = meridian.points.map(flat);
  if (profile.some(([radius]) => radius < -tolerance)) return undefined;
  const [first, last] = [profile[0], profile[profile.length - 1]];

  if (lineThrough(profile, tolerance)) {
    const [narrow, wide] = last[0] < first[0] - tolerance ? [last, first] : [first, last];
    const [flare, rise] = subtract(wide, narrow);
    if (Math.abs(rise) < 1e-4 * flare) return undefined;
    const [frame, radius] = [frameAt(narrow[1], Math.sign(rise)), Math.max(0, narrow[0])];
    const halfAngle = flare > tolerance ? Math.atan2(flare, Math.abs(rise)) : 0;
    const rim = planeToWorld(frame, [radius, 0, 0]);
    const slope = addScaled(scale(frame.normal, Math.cos(halfAngle)), frame.xAxis, Math.sin(halfAngle));
    const heightAt = (t: number): number => worldToPlane(planeFromNormal(rim, slope), curvePoint(meridian.curve, t))[2];
    return {
      surface: halfAngle ? { type: 'cone', frame, radius, halfAngle } : { type: 'cylinder', frame, radius },
      heightAt,
    };
  }

  const arc = arcThrough(profile, tolerance);
  if (!arc) return undefined;
  const [radius, height] = arc.frame.origin;
  const frame = frameAt(height);
  if (Math.abs(radius) <= tolerance) {
    const heightAt = (t: number): number => {
      const [x, y] = flat(curvePoint(meridian.curve, t));
      return Math.atan2(y - height, x > 1e-3 * tolerance ? x : 0);
    };
    return { surface: { type: 'sphere', frame, radius: arc.radius }, heightAt };
  }
  // A torus that reaches its own axis is another kind of surface in STEP.
  if (radius <= arc.radius + tolerance) return undefined;
  const tube = planeFromNormal(planeToWorld(frame, [radius, 0, 0]), scale(frame.yAxis, -1), frame.xAxis);
  const backwards = arc.frame.normal[2] < 0;
  const angleAt = angleFunction(meridian, tube, backwards);
  const shift = angleAt(meridian.parameters.at(backwards ? -1 : 0) ?? 0) < -1e-9 ? TURN : 0;
  return { surface: { type: 'torus', frame, radius, tubeRadius: arc.radius }, heightAt: (t) => angleAt(t) + shift };
}
