import { type ReactNode, useState } from 'react';
import { Field } from '../ui/Field.js';

export interface ChosenFile {
  name: string;
  base64: string;
}

/** Reads a file's raw bytes, and leaves its encoding and its format to the server. */
export function FileField(props: {
  label: string;
  hint?: string;
  onChange: (file?: ChosenFile) => void;
}): ReactNode {
  const [fault, setFault] = useState<string>();
  function read(file?: File): void {
    setFault(undefined);
    props.onChange(undefined);
    if (!file) return;
    const reader = new FileReader();
    reader.onload = () =>
      props.onChange({ name: file.name, base64: String(reader.result).split(',')[1] ?? '' });
    reader.onerror = () => setFault(`The file could not be read: ${reader.error?.message}`);
    reader.readAsDataURL(file);
  }
  return (
    <Field label={props.label} hint={fault ?? props.hint}>
      <input
        type="file"
        // Choosing the same file again, once it is mended, would otherwise count as no change.
        onClick={({ currentTarget }) => ((currentTarget.value = ''), read())}
        onChange={({ target }) => read(target.files?.[0])}
      />
    </Field>
  );
}
