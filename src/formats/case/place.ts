import { type FieldPath, InputError, type InputIssue, type InputIssueCode } from '../../grid/inputError.js';

/** A place in a user's input, where faults are reported. All places of one input share its list of issues. */
export class Place {
  constructor(
    /** The item in words, such as `DER "pv"`. */
    readonly label: string,
    readonly path: FieldPath = [],
    readonly issues: InputIssue[] = [],
  ) {}

  within(label: string, ...path: FieldPath): Place {
    return new Place(label, [...this.path, ...path], this.issues);
  }

  /** `fault` continues a sentence that opens with the field's name. */
  report(code: InputIssueCode, field: FieldPath, fault: string): void {
    const fieldName = field
      .map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key))
      .join('');
    const subject = fieldName ? `${this.label}: ${fieldName}` : this.label;
    this.issues.push({ code, field: [...this.path, ...field], message: `${subject} ${fault}` });
  }

  throwIssues(): void {
    // A fault that several checks come upon, such as a bad time in a table of many series, counts once.
    const distinct = new Map(this.issues.map((issue) => [JSON.stringify(issue), issue]));
    if (distinct.size > 0) throw new InputError([...distinct.values()]);
  }

  /** A draft is whole once no check has found a fault. Otherwise this throws them all. */
  accept<Value>(draft: Draft<Value>): Value {
    this.throwIssues();
    return draft as Value;
  }
}

/** A value with its faulty fields left out, so that the checks of meaning can go on with the others. */
export type Draft<Value> = Value extends object ? { [Key in keyof Value]?: DraftField<Value[Key]> } : Value;
type DraftField<Value> = Value extends (infer Item)[] ? Draft<Item>[] : Draft<Value>;

/** `DER "pv"`, or `DER number 3` for one with no usable name. */
export function itemLabel(noun: string, item: unknown, index?: number, nameField = 'name'): string {
  const name = (item as Record<string, unknown> | null | undefined)?.[nameField];
  if (typeof name === 'string' && name.trim()) return `${noun} ${quote(name)}`;
  return index === undefined ? noun : `${noun} number ${index + 1}`;
}

const LONGEST_QUOTE = 80;

/** A user's value as it may stand in a message: short, and with nothing unprintable. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
