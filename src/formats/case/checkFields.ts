import type { z } from 'zod';
import type { FieldPath } from '../../grid/inputError.js';
import { suggestion } from '../suggestion.js';
import { isObject } from './fields.js';
import { type Place, quote } from './place.js';

const TYPE_WORDS: Record<string, string> = {
  number: 'a finite number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
};

/** Reports an object's missing, unknown and malformed fields, and returns those that are sound. */
export function checkFields<Schema extends z.ZodObject>(
  schema: Schema,
  value: unknown,
  place: Place,
): Partial<z.output<Schema>> {
  if (!isObject(value)) {
    const isMissing = value === undefined;
    place.report(
      isMissing ? 'REQUIRED' : 'INVALID_VALUE',
      [],
      `must be an object, but is ${isMissing ? 'missing' : quote(value)}.`,
    );
    return {};
  }
  const whole = schema.safeParse(value);
  if (whole.success) return whole.data;

  const known = Object.keys(schema.shape);
  for (const key of Object.keys(value).filter((key) => !known.includes(key))) {
    place.report('UNKNOWN_FIELD', [key], `is not a known field.${suggestion(key, known)}`);
  }
  const checked = known.map((key) => [key, checkValue(schema.shape[key], value[key], place, [key])]);
  return Object.fromEntries(checked.filter(([, sound]) => sound !== undefined));
}

/** The value if it fits the schema. Otherwise its faults are reported. */
export function checkValue<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  place: Place,
  field: FieldPath,
): Value | undefined {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  for (const issue of error?.issues ?? []) {
    const path = [...field, ...(issue.path as FieldPath)];
    if (issue.input === undefined) place.report('REQUIRED', path, 'is required.');
    else place.report('INVALID_VALUE', path, `${demandOf(issue)}, but is ${quote(issue.input)}.`);
  }
  return data;
}

export function checkOrder<Key extends string>(
  item: Partial<Record<NoInfer<Key>, number>>,
  minField: Key,
  maxField: Key,
  place: Place,
): void {
  const [min = -Infinity, max = Infinity] = [item[minField], item[maxField]];
  if (min > max) place.report('MIN_ABOVE_MAX', [minField], `(${min}) is above ${maxField} (${max}).`);
}

function demandOf(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_WORDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`;
    case 'too_small':
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters long' : ''}`;
    default:
      return issue.message;
  }
}
