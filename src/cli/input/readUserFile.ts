import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { UserFile } from '../../formats/userFile.js';
import type { FileOptions } from './readingOptions.js';

const FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** A file's bytes with the options for reading them. The path `-` is standard input. */
export async function readUserFile(
  path: string,
  { encoding, sheet, decimalMark }: FileOptions = {},
): Promise<UserFile & { content: Buffer }> {
  const content = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch((cause) => {
    throw new Error(`Cannot read ${path}: ${FAULTS[cause.code] ?? cause.message}.`, { cause });
  });
  return { content, name: path === '-' ? undefined : basename(path), encoding, sheet, decimalMark };
}
