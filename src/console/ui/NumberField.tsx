import type { ReactNode } from 'react';
import { Field } from './Field.js';

interface Props {
  /** With the unit. */
  label: string;
  hint?: string;
  placeholder?: string;
  min?: number;
  initial?: number | null;
  /** Undefined while the field holds no number. */
  onChange: (value: number | undefined) => void;
}

export function NumberField({ label, hint, initial, onChange, ...attributes }: Props): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <input
        {...attributes}
        type="number"
        step="any"
        defaultValue={initial ?? undefined}
        onChange={({ target: { valueAsNumber } }) =>
          onChange(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined)
        }
      />
    </Field>
  );
}
