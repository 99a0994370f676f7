import type { Units } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { toRadians } from '@batten/core/math/angles';
import { planeToWorld, type Plane } from '@batten/core/math/plane';
import { add, addScaled, length, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import { evaluate } from './expression';

export interface CoordinateContext {
  units: Units;
  plane: Plane;
  /** The previous point, which relative coordinates and distances start from. */
  from?: Vec3;
  /** Where the cursor is, which gives a distance its direction. */
  towards?: Vec3;
}

/**
 * `x,y,z` is in the world and `x,y` on the construction plane; `5<30` is polar; `@` makes any of them
 * relative. One number is a distance towards the cursor. With semicolons or spaces between the
 * values, commas are decimal commas.
 */
export function parsePoint(text: string, { units, plane, from, towards }: CoordinateContext): Vec3 {
  const relative = text.trim().startsWith('@');
  const body = text.trim().replace(/^@\s*/, '');
  if (relative && !from) throw new ModelError('There is no previous point for @ to start from.');
  const frame = relative && from ? { ...plane, origin: from } : plane;

  if (body.includes('<')) {
    const radius = evaluate(body.slice(0, body.indexOf('<')), units);
    const angle = toRadians(evaluate(body.slice(body.indexOf('<') + 1), 'degrees'));
    return planeToWorld(frame, [radius * Math.cos(angle), radius * Math.sin(angle), 0]);
  }
  const values = splitValues(body).map((part) => evaluate(part, units));
  if (values.length === 3) return add(values as Vec3, relative ? frame.origin : [0, 0, 0]);
  if (values.length === 2) return planeToWorld(frame, [values[0], values[1], 0]);
  if (values.length === 1 && from) {
    const direction = subtract(towards ?? from, from);
    return addScaled(from, length(direction) > 0 ? normalize(direction) : plane.xAxis, values[0]);
  }
  if (values.length === 1 && values[0] === 0) return plane.origin;
  throw new ModelError(`“${text.trim()}” is not a point. Type x,y or x,y,z; with decimal commas, x; y; z.`);
}

function splitValues(text: string): string[] {
  if (text.includes(';')) return text.split(';').filter((part) => part.trim() !== '');
  const words = text.split(/\s+/);
  const plainNumber = /^[+-]?(\d+([.,]\d+)?|\.\d+)(e[+-]?\d+)?[a-z]*$/i;
  return words.length > 1 && words.every((word) => plainNumber.test(word)) ? words : text.split(',');
}
