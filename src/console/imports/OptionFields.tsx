import type { ReactNode } from 'react';
import type { FileInput } from '../generated/operations.js';
import { Checkbox } from '../ui/Checkbox.js';
import { Field } from '../ui/Field.js';
import { NumberField } from '../ui/NumberField.js';

/** How to ask for each option. An object lists the values of an enum. */
export type OptionForm<Options> = {
  [Name in keyof Options]?: {
    label: string;
    type: 'text' | 'number' | 'date' | 'flag' | Record<string, string>;
    example?: string;
  };
};

export type FileOptions = Pick<FileInput, 'encoding' | 'sheet' | 'decimalMark'>;

export const FILE_FORM: OptionForm<FileOptions> = {
  encoding: { label: 'Encoding', type: 'text', example: 'windows-1252' },
  sheet: { label: 'Sheet', type: 'text' },
  decimalMark: { label: 'Decimal mark', type: { POINT: 'Point: 1,040.5', COMMA: 'Comma: 1.040,5' } },
};

interface Props<Options> {
  form: OptionForm<Options>;
  values: Options;
  onChange: (values: Options) => void;
}

/** Fields for what a file leaves open. An empty one is left out of the request. */
export function OptionFields<Options extends object>({ form, values, onChange }: Props<Options>): ReactNode {
  return (Object.keys(form) as (keyof Options & string)[]).map((name) => {
    const { label, type, example } = form[name]!;
    const set = (value: unknown): void => onChange({ ...values, [name]: value === '' ? undefined : value });
    if (type === 'number') return <NumberField key={name} label={label} onChange={set} />;
    if (type === 'flag') {
      return (
        <Checkbox key={name} checked={values[name] === true} onChange={set}>
          {label}
        </Checkbox>
      );
    }
    return (
      <Field key={name} label={label}>
        {typeof type === 'string' ? (
          <input
            type={type}
            placeholder={example && `e.g. ${example}`}
            onChange={({ target }) => set(target.value)}
          />
        ) : (
          <select onChange={({ target }) => set(target.value)}>
            <option value="">Not set</option>
            {Object.entries(type).map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
        )}
      </Field>
    );
  });
}

export function Options({ children }: { children: ReactNode }): ReactNode {
  return (
    <details>
      <summary>Options, for what the file leaves open</summary>
      <div className="field-grid">{children}</div>
    </details>
  );
}
