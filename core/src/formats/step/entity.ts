import { decodeString } from './strings';

/** Enumerations are strings with their dots, `$` and `*` are null, and a typed value is a list of one. */
export type Value = number | string | null | { id: number } | Value[];

const TOKEN = /'(?:[^']|'')*'|[()]|[^\s(),']+/g;
const MAX_NESTING = 32;

/** The attributes under each type name: a complex entity has several, a simple one has one. */
export function parseEntity(text: string): Map<string, Value[]> {
  const parts = new Map<string, Value[]>();
  const open: Value[][] = [[]];
  const partDepth = text.startsWith('(') ? 2 : 1;
  for (const [token] of text.matchAll(TOKEN)) {
    const list = open[open.length - 1];
    if (token === '(') {
      if (open.length > MAX_NESTING) break;
      const inner: Value[] = [];
      const type = open.length === partDepth && list.pop();
      if (typeof type === 'string') parts.set(type.toUpperCase(), inner);
      else list.push(inner);
      open.push(inner);
    } else if (token === ')') {
      if (open.length > 1) open.pop();
    } else if (!/^[a-z]/i.test(token)) list.push(parseValue(token));
    else if (open.length === partDepth) list.push(token);
  }
  return parts;
}

function parseValue(token: string): Value {
  if (token[0] === "'") return decodeString(token.slice(1, -1));
  if (token[0] === '#') return { id: Number(token.slice(1)) };
  if (/^\.\w+\.$/.test(token)) return token.toUpperCase();
  return Number.isFinite(Number(token)) ? Number(token) : null;
}

export const textOf = (value: Value | undefined): string => (typeof value === 'string' ? value : '');

export function numbersOf(value: Value | undefined): number[] {
  if (Array.isArray(value)) return value.flatMap(numbersOf);
  return typeof value === 'number' ? [value] : [];
}

export function idsOf(value: Value | undefined): number[] {
  if (Array.isArray(value)) return value.flatMap(idsOf);
  return value && typeof value === 'object' ? [value.id] : [];
}
