import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { fileError } from './fileError.js';

/** Text in quotes, or else one of the numbers that Python writes and JSON lacks. */
const NON_FINITE = /"[^"\\]*(?:\\[^][^"\\]*)*"?|(-?\b(?:NaN|Infinity)\b)/g;

/**
 * `JSON.parse`, with an error that gives the line and the column on every version of Node. NaN and
 * Infinity become `nonFinite`, or else text, so that a later check can name the field that holds one.
 */
export function parseJson(text: string, nonFinite?: 'null'): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const mended = text.replace(NON_FINITE, (match, number) =>
      number ? (nonFinite ?? `"${number}"`) : match,
    );
    if (mended !== text) return parseJson(mended);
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
