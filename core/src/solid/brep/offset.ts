import { addScaled } from '../../math/vec3';
import type { BrepSurface } from './types';

/** An analytic surface stays one. */
export function offsetOf(basis: BrepSurface, distance: number): BrepSurface {
  if (basis.type === 'cylinder' || basis.type === 'sphere') return { ...basis, radius: basis.radius + distance };
  if (basis.type === 'torus') return { ...basis, tubeRadius: basis.tubeRadius + distance };
  if (basis.type === 'cone') return { ...basis, radius: basis.radius + distance / Math.cos(basis.halfAngle) };
  if (basis.type !== 'plane') return { type: 'offset', basis, distance };
  return { ...basis, frame: { ...basis.frame, origin: addScaled(basis.frame.origin, basis.frame.normal, distance) } };
}
