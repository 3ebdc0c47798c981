import { withoutNulls } from '../store/withoutNulls.js';

/** Changes to a value. A field that is left out stays as it is, and null removes it. */
export type Patch<Value> = { [Key in keyof Value]?: Value[Key] | null };

/** The result is unchecked, and may lack a required field. */
export function patched<Value extends object>(value: Value | undefined, patch: Patch<Value>): Partial<Value> {
  const given = Object.entries(patch).filter(([, field]) => field !== undefined);
  return withoutNulls({ ...value, ...Object.fromEntries(given) }) as Partial<Value>;
}

/** The fields in which two flat values differ. */
export function changedFields<Value extends object>(before: Value, after: Value): (keyof Value)[] {
  const fields = Object.keys({ ...before, ...after }) as (keyof Value)[];
  return fields.filter((field) => before[field] !== after[field]);
}
