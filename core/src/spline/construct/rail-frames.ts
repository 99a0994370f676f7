import { rotation, transformVector } from '../../math/affine';
import { ModelError } from '../../errors/model-error';
import { planeFromNormal, type Plane } from '../../math/plane';
import { intervalAt } from '../../math/sorted';
import { addScaled, angleBetween, cross, dot, length, perpendicular, subtract, type Vec3 } from '../../math/vec3';
import { curveDomain, curvePoint, curveTangent } from '../curve/evaluate';
import { sampleParameters } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';

/** A frame on a rail, whose normal is the rail's tangent. */
export type FrameAt = (t: number) => Plane;

function reflect(vector: Vec3, across: Vec3): Vec3 {
  const squared = dot(across, across);
  return squared > 0 ? addScaled(vector, across, (-2 * dot(vector, across)) / squared) : vector;
}

/** Frames that turn as little as possible, by double reflection (Wang, Jüttler, Zheng and Liu, 2008). */
export function twistFreeFrames(rail: NurbsCurve, previous?: Plane): FrameAt {
  const samples = sampleParameters(rail.degree, rail.knots, 16);
  const step = (from: Plane, t: number): Plane => {
    const [origin, tangent] = [curvePoint(rail, t), curveTangent(rail, t)];
    // The chord of a tiny step is mostly rounding error, and the tangent says the same.
    const chord = subtract(origin, from.origin);
    const across = length(chord) > 1e-9 * length(origin) ? chord : from.normal;
    const xAxis = reflect(reflect(from.xAxis, across), subtract(tangent, reflect(from.normal, across)));
    return planeFromNormal(origin, tangent, xAxis);
  };
  const tangent = curveTangent(rail, curveDomain(rail)[0]);
  const frames = [
    planeFromNormal(
      curvePoint(rail, samples[0]),
      tangent,
      previous ? roundCorner(previous, tangent) : perpendicular(tangent),
    ),
  ];
  samples.slice(1).forEach((t, i) => frames.push(step(frames[i], t)));
  return (t) => {
    const i = t >= samples[samples.length - 1] ? samples.length - 1 : intervalAt(samples, t);
    return samples[i] === t ? frames[i] : step(frames[i], t);
  };
}

/** The frame's x axis after the least turn that takes its normal to a new tangent. */
export function roundCorner({ xAxis, normal }: Plane, tangent: Vec3): Vec3 {
  return transformVector(rotation([0, 0, 0], cross(normal, tangent), angleBetween(normal, tangent)), xAxis);
}

/** Frames that never bank: x stays level. */
export function uprightFrames(rail: NurbsCurve): FrameAt {
  return (t) => {
    const [origin, tangent] = [curvePoint(rail, t), curveTangent(rail, t)];
    const level = cross([0, 0, 1], tangent);
    if (length(level) > 1e-6) return planeFromNormal(origin, tangent, level);
    throw new ModelError('The rail is vertical here, so the profile cannot stay upright. Let it follow the rail.', [
      origin,
    ]);
  };
}
