import { transformPoint, transformVector } from '../../../math/affine';
import { planeFromNormal, type Plane } from '../../../math/plane';
import { dot, scale, type Vec3 } from '../../../math/vec3';
import type { Vec2 } from '../../../shell/region/arc';
import type { AnalyticSurface } from '../../../solid/brep/types';
import { TYPE } from '../entity-types';
import type { Entity } from './entity';
import { placementOf } from './matrices';

const DEGREE = Math.PI / 180;

interface ReadAnalytic {
  surface: AnalyticSurface;
  /** From the entity's parameters, which count angles in degrees. Absent if it has none. */
  map?: (parameters: Vec2) => Vec2;
}

/** Entities 108 and 190 to 198. Only those that state a reference direction have parameters. */
export function readAnalytic(entity: Entity): ReadAnalytic {
  const positive = (index: number): number =>
    entity.real(index) > 0 ? entity.real(index) : entity.fail('has no size');
  const framed = (axis: number, reference: number, build: (frame: Plane) => Required<ReadAnalytic>): ReadAnalytic => {
    const location = entity.pointer(1, TYPE.point);
    const origin = transformPoint(placementOf(location), location.point(1));
    const hasParameters = entity.form === 1;
    const normal: Vec3 = entity.type === TYPE.sphere && !hasParameters ? [0, 0, 1] : directionAt(entity, axis);
    const read = build(planeFromNormal(origin, normal, hasParameters ? directionAt(entity, reference) : undefined));
    return hasParameters ? read : { surface: read.surface };
  };
  switch (entity.type) {
    case TYPE.planeSurface:
      return framed(2, 3, (frame) => ({ surface: { type: 'plane', frame }, map: (uv) => uv }));
    case TYPE.cylinder:
      return framed(2, 4, (frame) => ({
        surface: { type: 'cylinder', frame, radius: positive(3) },
        map: ([u, v]) => [u * DEGREE, v],
      }));
    case TYPE.cone: {
      const halfAngle = entity.real(4) * DEGREE;
      if (!(Math.abs(halfAngle) < Math.PI / 2)) entity.fail('has an angle that no cone has');
      return framed(2, 5, (frame) => ({
        surface: { type: 'cone', frame, radius: entity.real(3), halfAngle },
        map: ([u, v]) => [u * DEGREE, v / Math.cos(halfAngle)],
      }));
    }
    case TYPE.sphere:
      return framed(3, 4, (frame) => ({
        surface: { type: 'sphere', frame, radius: positive(2) },
        map: ([u, v]) => [u * DEGREE, v * DEGREE],
      }));
    case TYPE.torus:
      // Its u goes round the tube, and its v clockwise round the axis.
      return framed(2, 5, (frame) => ({
        surface: { type: 'torus', frame, radius: positive(3), tubeRadius: positive(4) },
        map: ([u, v]) => [(360 - v) * DEGREE, u * DEGREE],
      }));
    default: {
      const normal = requireDirection(entity, entity.point(1));
      const origin = scale(normal, entity.real(4) / dot(normal, normal));
      return { surface: { type: 'plane', frame: planeFromNormal(origin, normal) } };
    }
  }
}

function directionAt(entity: Entity, index: number): Vec3 {
  const direction = entity.pointer(index, TYPE.direction);
  return requireDirection(direction, transformVector(placementOf(direction), direction.point(1)));
}

export const requireDirection = (entity: Entity, vector: Vec3): Vec3 =>
  dot(vector, vector) > 1e-60 ? vector : entity.fail('has no direction');
