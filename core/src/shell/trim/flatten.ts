import { ModelError } from '../../errors/model-error';
import { planeFromNormal, worldToPlane } from '../../math/plane';
import { length, unpackPoints, type Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../../spline/types';

/** Along parallel lines, or along the rays from an eye that looks in the direction. */
export interface Projection {
  direction: Vec3;
  eye?: Vec3;
}

type Net = Pick<NurbsCurve, 'points' | 'weights'>;

/**
 * Gives the exact picture of a curve or surface in the plane z = 0, as seen along the projection. Lengths
 * there are true at the depth of `focus`.
 */
export function flattener({ direction, eye }: Projection, focus: Vec3): <N extends Net>(net: N) => N {
  if (!(length(direction) > 0)) throw new ModelError('The direction has no length. Pick two different points.');
  const frame = planeFromNormal(eye ?? focus, direction);
  const focusDepth = worldToPlane(frame, focus)[2];
  return (net) => {
    const seen = unpackPoints(net.points).map((point) => worldToPlane(frame, point));
    if (!eye) return { ...net, points: seen.flatMap(([x, y]) => [x, y, 0]) };
    if (seen.some(([, , depth]) => depth <= 0)) {
      throw new ModelError('Part of this lies behind the camera. Zoom out, or use a parallel view.');
    }
    const points = seen.flatMap(([x, y, depth]) => [(x * focusDepth) / depth, (y * focusDepth) / depth, 0]);
    return { ...net, points, weights: seen.map(([, , depth], i) => ((net.weights?.[i] ?? 1) * depth) / focusDepth) };
  };
}
