import { readdirSync, readFileSync } from 'node:fs';
import { parse, print, separateOperations } from 'graphql';

const folder = new URL('../../graphql/operations/', import.meta.url);
const source = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), 'utf8'));
const documents = separateOperations(parse(source.join('\n')));

export const operationNames = Object.keys(documents);

/** The text of one of the example operations in graphql/operations. */
export function operation(name: string): string {
  return print(documents[name]);
}
