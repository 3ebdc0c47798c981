import type { FileContent } from '../formats/decodeText.js';
import type { FieldPath } from '../grid/inputError.js';
import { ServiceError } from '../services/errors.js';

/** A file that a mutation takes either as text, under the name `textField`, or as `base64`. */
export function fileContentOf(
  textField: string,
  text: string | null | undefined,
  base64: string | null | undefined,
  path: FieldPath = [],
): FileContent {
  if ((text == null) === (base64 == null)) {
    const code = text == null ? 'REQUIRED' : 'INVALID_VALUE';
    throw new ServiceError(code, `Give the file as either ${textField} or base64.`, [...path, textField]);
  }
  // Node would skip what is not base64, and go on with a damaged file.
  if (base64 && /[^\w+/=\s-]/.test(base64)) {
    throw new ServiceError('INVALID_VALUE', 'base64 holds characters that are not base64.', [
      ...path,
      'base64',
    ]);
  }
  return text ?? Buffer.from(base64!, 'base64');
}
