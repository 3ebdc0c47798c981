import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import { packagePath } from '../store/packagePath.js';
import { forgetLoaded } from './defineLoader.js';
import { meterFields } from './limits/meterFields.js';
import { resolvers } from './resolvers/index.js';

export function createSchema(): GraphQLSchema {
  const folder = packagePath('graphql/schema');
  const typeDefs = readdirSync(folder)
    .filter((file) => file.endsWith('.graphql'))
    .map((file) => readFileSync(path.join(folder, file), 'utf8'));
  const schema = makeExecutableSchema({ typeDefs, resolvers });
  meterFields(schema);

  for (const field of Object.values(schema.getMutationType()!.getFields())) {
    const { resolve = defaultFieldResolver } = field;
    field.resolve = async (parent, args, context, info) => {
      const payload = await resolve(parent, args, context, info);
      forgetLoaded(context);
      return payload;
    };
  }
  return schema;
}
