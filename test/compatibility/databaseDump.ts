import { readFileSync } from 'node:fs';

const file = (name: string) => new URL(`../../test/compatibility/${name}`, import.meta.url);

export const DUMP_FILE = file('fixtures/firstFormat.sql');
/** The number of rows in each table, and the answer to `READ_BACK`, when the dump was made. */
export const CONTENTS_FILE = file('fixtures/firstFormat.json');
export const READ_BACK = readFileSync(file('readBack.graphql'), 'utf8');
export const DUMP_KEY = 'vpa_for_the_dump';
