import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { fileError } from './fileError.js';

/** `JSON.parse`, with an error that gives the line and the column on every version of Node. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const fault = text.trim() ? `is not valid JSON${firstFaultIn(text)}` : 'is empty';
    throw fileError('UNREADABLE_FILE', `The file ${fault}.`);
  }
}

function firstFaultIn(text: string): string {
  let fault = '';
  const onError = (code: ParseErrorCode, offset: number, _: number, line: number, column: number): never => {
    const words = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const found =
      offset < text.length ? JSON.stringify(text.slice(offset, offset + 20)) : 'the end of the file';
    fault = `: ${words} at line ${line + 1}, column ${column + 1}, before ${found}`;
    throw new SyntaxError(fault);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Either the first fault has ended the walk, or the text is nested too deeply to find it.
  }
  return fault;
}
