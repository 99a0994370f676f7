import type { Units } from '@batten/core/document/types';
import { MILLIMETRES_PER_UNIT } from '@batten/core/document/units';
import { ModelError } from '@batten/core/errors/model-error';
import { toDegrees, toRadians } from '@batten/core/math/angles';

/** What a number measures: a length in these units, an angle in degrees, or nothing. */
export type Measure = Units | 'degrees' | undefined;

const TOKEN = /\s*((?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?|[a-zµ]+|\S)/giy;

const LENGTHS = new Map(
  Object.entries({ ...MILLIMETRES_PER_UNIT, um: 1e-3, µm: 1e-3, km: 1e6, '"': 25.4, "'": 304.8 }),
);
const ANGLES = new Map(Object.entries({ deg: 1, '°': 1, rad: toDegrees(1) }));
const FUNCTIONS = new Map<string, (x: number) => number>([
  ['sqrt', Math.sqrt],
  ['abs', Math.abs],
  ['sin', (degrees) => Math.sin(toRadians(degrees))],
  ['cos', (degrees) => Math.cos(toRadians(degrees))],
  ['tan', (degrees) => Math.tan(toRadians(degrees))],
]);

/** Reads a sum such as `2,5 cm + 1/4"`. A comma is a decimal comma; a result that is not finite is refused. */
export function evaluate(text: string, measure?: Measure): number {
  const tokens = [...text.replaceAll('−', '-').matchAll(TOKEN)].map((match) => match[1].toLowerCase());
  const take = (token: string): boolean => tokens[0] === token && Boolean(tokens.shift());
  const refuse = (cause: string): never => {
    throw new ModelError(`“${text.trim()}” ${cause}.`);
  };

  function sum(): number {
    let value = quantity();
    while (tokens[0] === '+' || tokens[0] === '-') value += tokens.shift() === '+' ? quantity() : -quantity();
    return value;
  }

  /** A unit covers the whole product before it, so that 1/4" is a quarter inch. */
  function quantity(): number {
    let value = power();
    // A mixed number: 1 1/2".
    if (Number.isInteger(value) && /^\d+ \/ \d+$/.test(tokens.slice(0, 3).join(' '))) {
      const [above, , below] = tokens.splice(0, 3).map(Number);
      value += ((value < 0 ? -1 : 1) * above) / below;
    }
    for (;;) {
      const unit = takeUnit();
      if (unit !== undefined) {
        value *= unit;
        // Feet and inches stand side by side: 5' 6".
        if (/^\d/.test(tokens[0] ?? '')) return value + (value < 0 ? -1 : 1) * quantity();
      }
      if (take('*')) value *= power();
      else if (take('/')) value /= power();
      else return value;
    }
  }

  function takeUnit(): number | undefined {
    const [length, angle] = [LENGTHS.get(tokens[0]), ANGLES.get(tokens[0])];
    if (length === undefined && angle === undefined) return undefined;
    const unit = tokens.shift();
    if (measure === 'degrees') return angle ?? refuse(`needs an angle, and ${unit} is a length`);
    if (measure === undefined) return refuse(`needs a plain number, without ${unit}`);
    return length === undefined
      ? refuse(`needs a length, and ${unit} is an angle`)
      : length / MILLIMETRES_PER_UNIT[measure];
  }

  function power(): number {
    if (take('-')) return -power();
    if (take('+')) return power();
    const base = atom();
    return take('^') ? base ** power() : base;
  }

  function atom(): number {
    const token = tokens.shift() ?? refuse('ends before a number');
    if (/^[.,]?\d/.test(token)) return Number(token.replace(',', '.'));
    if (token === 'pi' || token === 'π') return Math.PI;
    const apply = FUNCTIONS.get(token);
    if (apply) return apply(atom());
    if (token !== '(') return refuse(`is not a number: ${token} is not understood`);
    const value = sum();
    return take(')') ? value : refuse('lacks a closing bracket');
  }

  if (tokens.length === 0) throw new ModelError('Type a number.');
  const value = sum();
  if (tokens.length > 0) refuse(`is not a number: ${tokens[0]} is not understood there`);
  return Number.isFinite(value) ? value + 0 : refuse('is not a finite number');
}

/** Short enough to read, and without the noise of rounding. */
export function formatNumber(value: number, digits = 7): string {
  return String(Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(digits)));
}
