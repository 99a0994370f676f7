import { angleBetween, scale, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { pointOnUse } from './join-faces';
import type { JoinedEdge, JoinedFaces, JoinedUse } from './types';

/** How far the front turns across a joined edge, in radians, at a fraction of the way along it. */
export function edgeAngle({ outlines }: JoinedFaces, { uses: [first, second] }: JoinedEdge, fraction: number): number {
  const normalAt = ({ trim, face }: JoinedUse, t: number): Vec3 => {
    trim.evaluate(t);
    return scale([trim.surface.nx, trim.surface.ny, trim.surface.nz], outlines[face].face.reversed ? -1 : 1);
  };
  const across = second.trim.foot(pointOnUse(first, fraction)).t;
  return angleBetween(normalAt(first, parameterAt([first.from, first.to], fraction)), normalAt(second, across));
}
