import { InputError, type InputIssueCode } from '../grid/inputError.js';

/** A fault of a file as a whole, after which nothing more can be read. */
export function fileError(code: InputIssueCode, message: string): InputError {
  return new InputError([{ code, field: [], message }]);
}
