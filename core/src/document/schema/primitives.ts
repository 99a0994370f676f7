import { z } from 'zod';

// Zod's compiler evaluates code, which the window's content policy forbids.
z.config({ jitless: true });

type Shape<T> = { [Key in keyof Required<T>]: z.ZodType<T[Key]> };

/** An object schema that fails to compile unless it lists every field of `T`. Unknown fields are dropped. */
export function fieldsOf<T>(): <S extends Shape<T>>(shape: S) => z.ZodObject<S> {
  return (shape) => z.object(shape);
}

/** One plain loop that neither copies the array nor builds a result per entry, as `z.array` would. */
function packed(expected: string, items: object, accepts: (value: number) => boolean): z.ZodType<number[]> {
  return z
    .any()
    .superRefine((value: unknown, context) => {
      const bad = Array.isArray(value) ? (value as number[]).findIndex((entry) => !accepts(entry)) : undefined;
      if (bad === undefined) context.addIssue({ code: 'custom', message: 'must be a list', continue: false });
      else if (bad >= 0) context.addIssue({ code: 'custom', message: expected, path: [bad], continue: false });
    })
    .meta({ type: 'array', items });
}

export const numbers = packed('must be a finite number', { type: 'number' }, Number.isFinite);

export const weights = packed(
  'must be a positive number',
  { type: 'number', exclusiveMinimum: 0 },
  (value) => Number.isFinite(value) && value > 0,
);

export const indices = packed(
  'must be a whole number from 0',
  { type: 'integer', minimum: 0 },
  (value) => Number.isInteger(value) && value >= 0,
);

export const index = z.int().min(0);
export const flag = z.boolean().optional();
export const fraction = z.number().min(0).max(1);
export const vec3 = z.tuple([z.number(), z.number(), z.number()]);
export const id = z.string().regex(/^(0|[1-9]\d{0,8})$/, 'must be a whole number written as text');

/** Turns a function that names what is wrong with a well-typed value into a check. */
export function rule<T>(faultOf: (value: T) => string | false | undefined): z.core.$ZodCheck<T> {
  return z.superRefine<T>((value, context) => {
    const message = faultOf(value);
    if (message) context.addIssue({ code: 'custom', message, continue: false });
  });
}

export function countFault(what: string, list: { length: number } | undefined, expected: number): string | false {
  return list !== undefined && list.length !== expected && `has ${list.length} ${what} where ${expected} are needed`;
}

export function packingFault(what: string, values: number[], width = 3): string | false {
  return values.length % width !== 0 && `has ${values.length} numbers for its ${what}, not a multiple of ${width}`;
}

export function rangeFault(what: string, references: number[], count: number): string | false {
  const bad = references.find((reference) => reference >= count);
  return bad !== undefined && `refers to ${what} ${bad}, but has only ${count}`;
}
