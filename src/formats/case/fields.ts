import { z } from 'zod';

/** Far above any real power, energy or price, and far below where arithmetic on them breaks down. */
export const LARGEST = 1e9;
const LONGEST_NAME = 200;
const LONGEST_DESCRIPTION = 10_000;

export const amount = z.number().min(-LARGEST).max(LARGEST);
export const nonNegative = z.number().min(0).max(LARGEST);
export const positive = z.number().positive().max(LARGEST);
export const share = z.number().min(0).max(1);

// PostgreSQL can store neither a NUL nor half of a surrogate pair.
const text = z
  .string()
  .refine((value) => !/[\0\p{Cs}]/u.test(value), 'must not hold a NUL or a broken character');
export const name = text.max(LONGEST_NAME).refine((value) => value.trim() !== '', 'must not be blank');
export const description = text.max(LONGEST_DESCRIPTION);

/** Its items are checked one by one, each under its own name. */
export const list = z.custom<unknown[]>(Array.isArray, 'must be a list');

/** Entries under users' names. `z.record` would drop one that is called `__proto__`. */
export const named = z.custom<Record<string, unknown>>(isObject, 'must be an object');

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
