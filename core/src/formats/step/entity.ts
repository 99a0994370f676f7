import { decodeString } from './strings';

/** Enumerations are strings with their dots, `$` and `*` are null, and a typed value is a list of one. */
export type Value = number | string | null | { id: number } | Value[];

const MAX_NESTING = 32;
const [QUOTE, OPEN, CLOSE, COMMA, HASH, DOT, SPACE] = Array.from("'(),#. ", (mark) => mark.charCodeAt(0));
/** Most entities of a file are points and directions without a name. */
const TRIPLE = /^(CARTESIAN_POINT|DIRECTION) ?\( ?'(\w*)' ?, ?\(([^,()]+),([^,()]+),([^,()]+)\) ?\)$/;

/** The attributes under each type name: a complex entity has several, a simple one has one. */
export function parseEntity(text: string): Map<string, Value[]> {
  const parts = new Map<string, Value[]>();
  const triple = TRIPLE.exec(text);
  if (triple) return parts.set(triple[1], [triple[2], [numberOf(triple[3]), numberOf(triple[4]), numberOf(triple[5])]]);
  const open: Value[][] = [[]];
  const partDepth = text.startsWith('(') ? 2 : 1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA || code <= SPACE) continue;
    const list = open[open.length - 1];
    if (code === OPEN) {
      if (open.length > MAX_NESTING) break;
      const inner: Value[] = [];
      const type = open.length === partDepth && list.pop();
      if (typeof type === 'string') parts.set(type.toUpperCase(), inner);
      else list.push(inner);
      open.push(inner);
    } else if (code === CLOSE) {
      if (open.length > 1) open.pop();
    } else {
      const end = code === QUOTE ? stringEnd(text, at) : wordEnd(text, at);
      const token = text.slice(at, end);
      const isName = (code | 32) >= 97 && (code | 32) <= 122;
      if (!isName) list.push(parseValue(token, code));
      else if (open.length === partDepth) list.push(token);
      at = end - 1;
    }
  }
  return parts;
}

function stringEnd(text: string, start: number): number {
  let end = text.indexOf("'", start + 1);
  while (end >= 0 && text.charCodeAt(end + 1) === QUOTE) end = text.indexOf("'", end + 2);
  return end < 0 ? text.length : end + 1;
}

function wordEnd(text: string, start: number): number {
  for (let end = start + 1; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === COMMA || code <= SPACE || (code >= QUOTE && code <= CLOSE)) return end;
  }
  return text.length;
}

function parseValue(token: string, first: number): Value {
  if (first === QUOTE) return token.length > 2 ? decodeString(token.slice(1, -1)) : '';
  if (first === HASH) return { id: Number(token.slice(1)) };
  return first === DOT && token.endsWith('.') ? token.toUpperCase() : numberOf(token);
}

function numberOf(token: string): number | null {
  const value = Number(token);
  return Number.isFinite(value) && (value !== 0 || token.includes('0')) ? value : null;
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
