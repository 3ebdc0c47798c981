import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { packagePath } from '../store/packagePath.js';
import { meterFields } from './limits/meterFields.js';
import { refuseLocalTimes } from './pipeline/refuseLocalTimes.js';
import { wrapMutations } from './pipeline/wrapMutations.js';
import { resolvers } from './resolvers/index.js';

export function createSchema(): GraphQLSchema {
  const folder = packagePath('graphql/schema');
  const typeDefs = readdirSync(folder)
    .filter((file) => file.endsWith('.graphql'))
    .map((file) => readFileSync(path.join(folder, file), 'utf8'));
  const schema = makeExecutableSchema({ typeDefs, resolvers });
  // A scalar's resolver replaces the type, and its description with it.
  for (const type of Object.values(schema.getTypeMap()))
    type.description ??= type.astNode?.description?.value;
  refuseLocalTimes(schema);
  meterFields(schema);
  wrapMutations(schema);
  return schema;
}
