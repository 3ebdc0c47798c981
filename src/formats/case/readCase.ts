import type { Case } from '../../dispatch/case.js';
import { decodeText, type FileContent } from '../decodeText.js';
import { parseJson } from '../parseJson.js';
import { parseCase } from './parseCase.js';

/** Reads a case file. Throws an `InputError` with all of its faults. */
export function readCase(content: FileContent): Case {
  return parseCase(parseJson(decodeText(content).text));
}
