import { ModelError } from '../../errors/model-error';
import { rotation, translation, type Affine } from '../../math/affine';
import { compose, IDENTITY } from '../../math/affine-algebra';
import { toRadians } from '../../math/angles';
import { quote } from '../report';
import type { SvgElement } from './parse-svg';

/** The size that percentages refer to, and what a physical unit is worth. */
export interface Viewport {
  width: number;
  height: number;
  pixelsPerInch: number;
}

export type ViewBox = [x: number, y: number, width: number, height: number];

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z]*|%)$`, 'i');
const PER_INCH = new Map(Object.entries({ in: 1, cm: 2.54, mm: 25.4, q: 101.6, pt: 72, pc: 6 }));
/** In pixels, for the default font size. */
const FIXED = new Map(Object.entries({ '': 1, px: 1, em: 16, rem: 16, ex: 8 }));

export const matrix = (a: number, b: number, c: number, d: number, e: number, f: number): Affine => ({
  x: [a, b, 0],
  y: [c, d, 0],
  z: [0, 0, 1],
  offset: [e, f, 0],
});

export function parseNumbers(text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, ''))) throw new ModelError(`${quote(text)} is not a list of numbers.`);
  return (text.match(NUMBER) ?? []).map(Number);
}

export const physicalUnitOf = (text = ''): string | undefined =>
  [...PER_INCH.keys()].find((unit) => text.trim().toLowerCase().endsWith(unit));

/** In pixels. `whole` is 100%. Nothing if the length is left open. */
export function parseLength(text: string | undefined, whole: number, { pixelsPerInch }: Viewport): number | undefined {
  const plain = text?.trim().toLowerCase();
  if (!plain || plain === 'auto') return undefined;
  const [, number, unit = '?'] = LENGTH.exec(plain) ?? [];
  const factor = unit === '%' ? whole / 100 : (FIXED.get(unit) ?? pixelsPerInch / (PER_INCH.get(unit) ?? NaN));
  const length = Number(number) * factor;
  if (!Number.isFinite(length)) throw new ModelError(`${quote(plain)} is not a length.`);
  return length;
}

/** An attribute such as `cx` or `height`, whose name says what a percentage is of. */
export function lengthOf({ attributes }: SvgElement, name: string, viewport: Viewport): number | undefined {
  const { width, height } = viewport;
  const whole = name === 'r' ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
  return parseLength(attributes[name], whole, viewport);
}

function transformOf(name: string, values: number[]): Affine | undefined {
  const [a, b, c, d, e, f] = values;
  const slope = Math.tan(toRadians(a));
  switch (`${name} ${values.length}`) {
    case 'matrix 6':
      return matrix(a, b, c, d, e, f);
    case 'translate 1':
    case 'translatex 1':
      return translation([a, 0, 0]);
    case 'translatey 1':
      return translation([0, a, 0]);
    case 'translate 2':
      return translation([a, b, 0]);
    case 'scale 1':
      return matrix(a, 0, 0, a, 0, 0);
    case 'scale 2':
      return matrix(a, 0, 0, b, 0, 0);
    case 'rotate 1':
      return rotation([0, 0, 0], [0, 0, 1], toRadians(a));
    case 'rotate 3':
      return rotation([b, c, 0], [0, 0, 1], toRadians(a));
    case 'skewx 1':
      return matrix(1, 0, slope, 1, 0, 0);
    case 'skewy 1':
      return matrix(1, slope, 0, 1, 0, 0);
    default:
      return undefined;
  }
}

/** From text in lower case. CSS writes the same with `px` and `deg`. */
export function parseTransform(text = 'none'): Affine {
  if (text === 'none') return IDENTITY;
  const calls = text.split(')').filter((call) => /[^\s,]/.test(call));
  return calls.reduce((outer, call) => {
    const [name, values = ''] = call.split('(');
    const inner = transformOf(name.replace(/[\s,]/g, ''), parseNumbers(values.replace(/px|deg/g, ' ')));
    if (!inner) throw new ModelError(`${quote(text)} is not a transform.`);
    return compose(outer, inner);
  }, IDENTITY);
}

export function viewBoxOf({ attributes }: SvgElement): ViewBox | undefined {
  const text = attributes.viewBox ?? attributes.viewbox ?? '';
  const box = parseNumbers(text);
  if (box.length === 0) return undefined;
  if (box.length !== 4 || !(box[2] > 0 && box[3] > 0)) throw new ModelError(`${quote(text)} is not a viewBox.`);
  return box as ViewBox;
}

/** From a viewBox into a viewport of this size, as `preserveAspectRatio` says. */
export function fitViewBox({ attributes }: SvgElement, [x, y, w, h]: ViewBox, width: number, height: number): Affine {
  const rule = attributes.preserveAspectRatio ?? '';
  const uniform = (rule.includes('slice') ? Math.max : Math.min)(width / w, height / h);
  const [scaleX, scaleY] = rule.includes('none') ? [width / w, height / h] : [uniform, uniform];
  const [alongX, alongY] = ['x', 'Y'].map((axis) =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5,
  );
  return matrix(
    scaleX,
    0,
    0,
    scaleY,
    alongX * (width - w * scaleX) - x * scaleX,
    alongY * (height - h * scaleY) - y * scaleY,
  );
}
