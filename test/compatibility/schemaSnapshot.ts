import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, findDangerousChanges, type GraphQLSchema } from 'graphql';

export const SNAPSHOT_FILE = new URL('../../test/compatibility/fixtures/schema.graphql', import.meta.url);

/** What would break a client that was written against the snapshot. A changed default does too. */
export function breakingChanges(
  schema: GraphQLSchema,
  snapshot = readFileSync(SNAPSHOT_FILE, 'utf8'),
): string[] {
  const released = buildSchema(snapshot);
  const defaults = findDangerousChanges(released, schema).filter(
    ({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE',
  );
  return [...findBreakingChanges(released, schema), ...defaults].map(({ description }) => description);
}
