import { readFileSync } from 'node:fs';
import { createSchema } from '../../src/api/schema.js';
import { breakingChanges, SNAPSHOT_FILE } from './schemaSnapshot.js';

const schema = createSchema();

test('the schema breaks nothing in the snapshot', () => {
  expect(breakingChanges(schema)).toEqual([]);
});

test('a removed field and a changed default would be noticed', () => {
  const other = readFileSync(SNAPSHOT_FILE, 'utf8').replace(
    'graceSeconds: Int! = 0',
    'graceSeconds: Int! = 9',
  );
  expect(breakingChanges(schema, `${other} extend type Vpp { gone: Int }`)).toEqual([
    'Vpp.gone was removed.',
    'Mutation.apiKeyRotate arg graceSeconds has changed defaultValue from 9 to 0.',
  ]);
});
