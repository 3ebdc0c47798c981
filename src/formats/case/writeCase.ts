import type { Case } from '../../dispatch/case.js';
import { isObject } from './fields.js';

/** A case file with one line for each bus, line, DER and series, so that it reads and compares well. */
export function writeCase(vppCase: Case): string {
  return `${layOut(vppCase, '')}\n`;
}

function layOut(value: unknown, indent: string): string {
  const isNested = (part: unknown): boolean => typeof part === 'object' && part !== null;
  if (!isNested(value) || !Object.values(value as object).some(isNested)) return JSON.stringify(value);

  const inner = `${indent}  `;
  const lines = Object.entries(value as object)
    .filter(([, part]) => part !== undefined)
    .map(
      ([key, part]) => `${inner}${isObject(value) ? `${JSON.stringify(key)}: ` : ''}${layOut(part, inner)}`,
    );
  const [open, close] = isObject(value) ? '{}' : '[]';
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}
