import type { z } from 'zod';
import { ModelError } from '../../errors/model-error';
import type { ModelDocument } from '../types';
import { documentSchema } from './document';

function describePath(path: PropertyKey[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${String(key)}`)).join('');
}

function describeIssue(value: unknown, { path, message }: z.core.$ZodIssue): string {
  const cause = /^[a-z]/.test(message) ? ` ${message}` : ` is wrong (${message})`;
  if (path[0] !== 'objects' || path.length < 2) return `${describePath(path) || 'the document'}${cause}`;
  const key = String(path[1]);
  const name = (value as { objects: Record<string, { name?: unknown } | null> }).objects[key]?.name;
  const object = `the object ${typeof name === 'string' ? JSON.stringify(name.slice(0, 80)) : key}`;
  return path.length === 2 ? `${object}${cause}` : `in ${object}, ${describePath(path.slice(2))}${cause}`;
}

/** Returns the document with its fields in a fixed order and unknown ones dropped. Number lists are not copied. */
export function validateDocument(value: unknown): ModelDocument {
  const result = documentSchema.safeParse(value);
  if (result.success) return result.data;
  throw new ModelError(`The project is not valid: ${describeIssue(value, result.error.issues[0])}.`);
}
