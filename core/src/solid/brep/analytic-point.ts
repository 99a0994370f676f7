import { planeToWorld } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import type { AnalyticSurface } from './types';

export function analyticPoint(surface: AnalyticSurface, u: number, v: number): Vec3 {
  const turned = (radius: number, height: number): Vec3 =>
    planeToWorld(surface.frame, [radius * Math.cos(u), radius * Math.sin(u), height]);
  switch (surface.type) {
    case 'plane':
      return planeToWorld(surface.frame, [u, v, 0]);
    case 'cylinder':
      return turned(surface.radius, v);
    case 'cone':
      return turned(surface.radius + v * Math.sin(surface.halfAngle), v * Math.cos(surface.halfAngle));
    case 'sphere':
      return turned(surface.radius * Math.cos(v), surface.radius * Math.sin(v));
    case 'torus':
      return turned(surface.radius + surface.tubeRadius * Math.cos(v), surface.tubeRadius * Math.sin(v));
  }
}
