import { ModelError } from '../../../errors/model-error';
import { planeFromNormal, type Plane } from '../../../math/plane';
import { cross, length, normalize, scale, type Vec3 } from '../../../math/vec3';
import { idsOf, type Value } from '../entity';
import type { Entity, StepFile } from '../step-file';
import type { StepUnits } from '../units';

/** Of curves and surfaces that are defined on others. */
const MAX_DEPTH = 16;
/** In millimetres. The products of larger numbers overflow or lose every digit. */
const MAX_LENGTH = 1e12;

/** The name of a simple entity, and its attributes. */
export const simplePart = ({ parts }: Entity): [string, Value[]] =>
  parts.size === 1 ? (parts.entries().next().value as [string, Value[]]) : ['', []];

export const isFalse = (value: Value | undefined): boolean => value === '.F.';

export function unreadable({ id, parts }: Entity): never {
  const name = [...parts.keys()].join(' ').slice(0, 80) || 'entity';
  throw new ModelError(`The ${name} #${id} is damaged, or of a kind that Batten does not read.`);
}

function missing(): never {
  throw new ModelError('A reference is missing.');
}

/** Reads the attributes of geometry in millimetres and radians, and refuses those that are missing or malformed. */
export class EntityReader {
  private depth = 0;

  constructor(
    readonly file: StepFile,
    readonly units: StepUnits,
  ) {}

  entity(value: Value | undefined): Entity {
    return this.file.get(value) ?? missing();
  }

  entities(value: Value | undefined): Entity[] {
    const entities = this.file.all(value);
    return entities.length === idsOf(value).length ? entities : missing();
  }

  /** Follows a reference that might lead round in a ring. */
  nested<T>(entity: Entity, read: () => T): T {
    try {
      return ++this.depth > MAX_DEPTH ? unreadable(entity) : read();
    } finally {
      this.depth--;
    }
  }

  number(value: Value | undefined): number {
    if (Array.isArray(value) && value.length === 1) return this.number(value[0]);
    if (typeof value !== 'number') throw new ModelError('A number is missing.');
    return value;
  }

  length(value: Value | undefined): number {
    const millimetres = this.number(value) * this.units.length;
    if (!(Math.abs(millimetres) < MAX_LENGTH)) throw new ModelError('A length is out of range.');
    return millimetres;
  }

  point(value: Value | undefined): Vec3 {
    const [x, y, z = 0] = this.coordinates(this.file.peek(value) ?? missing(), 'CARTESIAN_POINT');
    return [this.length(x), this.length(y), this.length(z)];
  }

  direction(value: Value | undefined): Vec3 {
    const entity = this.file.peek(value) ?? missing();
    const [x, y, z = 0] = this.coordinates(entity, 'DIRECTION');
    const direction = normalize([this.number(x), this.number(y), this.number(z)]);
    return length(direction) > 0.5 ? direction : unreadable(entity);
  }

  vector(value: Value | undefined): Vec3 {
    const [, direction, magnitude] = simplePart(this.entity(value))[1];
    return scale(this.direction(direction), this.length(magnitude) || 1);
  }

  /** An axis placement of any kind. */
  frame(value: Value | undefined): Plane {
    const [type, [, origin, ...axes]] = simplePart(this.entity(value));
    const [axis, reference] = type === 'AXIS2_PLACEMENT_2D' ? [null, axes[0]] : axes;
    const normal: Vec3 = axis ? this.direction(axis) : [0, 0, 1];
    const usual: Vec3 = length(cross(normal, [1, 0, 0])) > 1e-9 ? [1, 0, 0] : [0, 1, 0];
    return planeFromNormal(this.point(origin), normal, reference ? this.direction(reference) : usual);
  }

  private coordinates(entity: Entity, type: string): Value[] {
    const list = entity.parts.get(type)?.at(-1);
    return Array.isArray(list) ? list : unreadable(entity);
  }
}
