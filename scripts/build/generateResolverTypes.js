import { readFileSync } from 'node:fs';
import path from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as typescript from '@graphql-codegen/typescript';
import * as resolvers from '@graphql-codegen/typescript-resolvers';
import { parse } from 'graphql';
import { listFiles, writeIfChanged } from './files.js';

const OUTPUT = 'src/api/generated/resolvers.ts';

/** Each type `XModel` that a file in src/api/models exports is the parent of type X's resolvers. */
function findMappers() {
  return Object.fromEntries(
    listFiles('src/api/models').flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/^export (?:type|interface) (\w+)Model\b/gm)].map(
        ([, type]) => [type, `../models/${path.basename(file, '.ts')}.js#${type}Model as ${type}Parent`],
      ),
    ),
  );
}

export async function generateResolverTypes() {
  const sdl = listFiles('graphql/schema').map((file) => readFileSync(file, 'utf8'));
  const types = await codegen({
    filename: OUTPUT,
    schema: parse(sdl.join('\n')),
    documents: [],
    plugins: [{ typescript: {} }, { resolvers: {} }],
    pluginMap: { typescript, resolvers },
    config: {
      contextType: '../../services/context.js#Context',
      mappers: findMappers(),
      scalars: { DateTime: 'Date', Date: 'string', JSON: 'unknown' },
      enumsAsTypes: true,
      useTypeImports: true,
    },
  });
  writeIfChanged(OUTPUT, types);
}
