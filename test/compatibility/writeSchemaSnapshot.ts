// Takes the schema's additions into the snapshot. It refuses a breaking change, unless given --force.
import { writeFileSync } from 'node:fs';
import { lexicographicSortSchema, parse, print, printSchema, visit } from 'graphql';
import { createSchema } from '../../src/api/schema.js';
import { breakingChanges, SNAPSHOT_FILE } from './schemaSnapshot.js';

const schema = lexicographicSortSchema(createSchema());
const breaks = process.argv.includes('--force') ? [] : breakingChanges(schema);
if (breaks.length > 0) {
  console.error(['These changes would break clients:', ...breaks].join('\n  '));
  process.exit(1);
}
const bare = visit(parse(printSchema(schema)), {
  StringValue: (_, key) => (key === 'description' ? null : undefined),
});
writeFileSync(SNAPSHOT_FILE, `# Written by npm run snapshot:schema.\n\n${print(bare)}\n`);
