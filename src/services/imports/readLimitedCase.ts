import type { Case } from '../../dispatch/case.js';
import { isObject } from '../../formats/case/fields.js';
import { parseCase } from '../../formats/case/parseCase.js';
import { decodeText, type FileContent } from '../../formats/decodeText.js';
import { parseJson } from '../../formats/parseJson.js';
import type { Limits } from '../config.js';
import { enforceLimit } from '../errors.js';

/** Reads a case file. The server's limits come before the other checks, so that their refusal is quick. */
export function readLimitedCase(content: FileContent, limits: Limits): Case {
  const value = parseJson(decodeText(content).text);
  const enforce = (field: string[], limit: number, what: string): void => {
    const list = field.reduce((part, key) => (isObject(part) ? part[key] : undefined), value);
    if (Array.isArray(list)) enforceLimit(list.length, limit, what, field);
  };
  enforce(['ders'], limits.maxDersPerVpp, 'DERs in a VPP');
  enforce(['network', 'buses'], limits.maxBusesPerNetwork, 'buses in a network');
  enforce(['network', 'lines'], limits.maxBusesPerNetwork, 'lines in a network');
  enforce(['days'], limits.maxDaysPerImport, 'days in an import');
  return parseCase(value);
}
