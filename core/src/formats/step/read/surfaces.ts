import { planeFromNormal } from '../../../math/plane';
import { cross, normalize } from '../../../math/vec3';
import { offsetOf } from '../../../solid/brep/offset';
import type { BrepCurve, BrepSurface } from '../../../solid/brep/types';
import type { Value } from '../entity';
import type { Entity } from '../step-file';
import { readBoundedCurves, readCurve } from './curves';
import { isFalse, simplePart, unreadable, type EntityReader } from './entity-reader';
import { isSpline, readSplineSurface } from './splines';

export interface WholeSurface {
  surface: BrepSurface;
  /** The entity faces against `surface`. */
  reversed: boolean;
}

/** The surface that an entity is a part of. */
export function readSurface(reader: EntityReader, entity: Entity): WholeSurface {
  const [type, attributes] = simplePart(entity);
  const basis = (): WholeSurface => reader.nested(entity, () => readSurface(reader, reader.entity(attributes[1])));
  if (type === 'RECTANGULAR_TRIMMED_SURFACE') {
    const { surface, reversed } = basis();
    return { surface, reversed: (reversed !== isFalse(attributes[6])) !== isFalse(attributes[7]) };
  }
  if (type === 'OFFSET_SURFACE') {
    const { surface, reversed } = basis();
    return { surface: offsetOf(surface, reader.length(attributes[2]) * (reversed ? -1 : 1)), reversed };
  }
  const surface = readPlainSurface(reader, entity);
  if (surface.type !== 'torus' || surface.radius > -surface.tubeRadius) return { surface, reversed: false };
  // A negative radius puts each point half a turn on, which mirrors the tube.
  return { surface: { ...surface, radius: -surface.radius }, reversed: true };
}

function readPlainSurface(reader: EntityReader, entity: Entity): BrepSurface {
  const [type, [, first, second, third]] = simplePart(entity);
  const positive = (value: Value): number => (reader.length(value) > 0 ? reader.length(value) : unreadable(entity));
  switch (type) {
    case 'PLANE':
      return { type: 'plane', frame: reader.frame(first) };
    case 'CYLINDRICAL_SURFACE':
      return { type: 'cylinder', frame: reader.frame(first), radius: positive(second) };
    case 'SPHERICAL_SURFACE':
      return { type: 'sphere', frame: reader.frame(first), radius: positive(second) };
    case 'CONICAL_SURFACE': {
      const halfAngle = reader.number(third) * reader.units.angle;
      if (!(Math.abs(halfAngle) < Math.PI / 2)) unreadable(entity);
      return { type: 'cone', frame: reader.frame(first), radius: reader.length(second), halfAngle };
    }
    case 'TOROIDAL_SURFACE':
    case 'DEGENERATE_TOROIDAL_SURFACE':
      return { type: 'torus', frame: reader.frame(first), radius: reader.length(second), tubeRadius: positive(third) };
    case 'SURFACE_OF_LINEAR_EXTRUSION': {
      const [profile, direction] = [readProfile(reader, first), normalize(reader.vector(second))];
      if (profile.type !== 'line') return { type: 'extrusion', profile, direction };
      return {
        type: 'plane',
        frame: planeFromNormal(profile.origin, cross(profile.direction, direction), profile.direction),
      };
    }
    case 'SURFACE_OF_REVOLUTION': {
      const { origin, normal } = reader.frame(second);
      return { type: 'revolution', profile: readProfile(reader, first), origin, direction: normal };
    }
    default:
      return isSpline(entity) ? { type: 'spline', spline: readSplineSurface(reader, entity) } : unreadable(entity);
  }
}

function readProfile(reader: EntityReader, value: Value): BrepCurve {
  const entity = reader.entity(value);
  if (simplePart(entity)[0] !== 'TRIMMED_CURVE') return readCurve(reader, entity).curve;
  return { type: 'spline', spline: readBoundedCurves(reader, entity).at(0) ?? unreadable(entity) };
}
