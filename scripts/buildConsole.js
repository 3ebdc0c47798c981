import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { codegen } from '@graphql-codegen/core';
import * as documents from '@graphql-codegen/typed-document-node';
import * as typescript from '@graphql-codegen/typescript';
import * as operations from '@graphql-codegen/typescript-operations';
import { build } from 'esbuild';
import { Kind, parse } from 'graphql';
import { listFiles, writeIfChanged } from './build/files.js';

const GENERATED = 'src/console/generated';
const OUTPUT = 'dist/console';

export async function buildConsole() {
  await generateOperations();
  generateExamples();
  writeLicences(await bundle());
}

function parseFolder(folder) {
  const files = listFiles(folder).filter((file) => file.endsWith('.graphql'));
  return files.map((location) => ({ location, document: parse(readFileSync(location, 'utf8')) }));
}

/** Fails if one of the console's operations does not fit the schema. */
async function generateOperations() {
  const filename = `${GENERATED}/operations.ts`;
  const definitions = parseFolder('graphql/schema').flatMap(({ document }) => document.definitions);
  const code = await codegen({
    filename,
    schema: { kind: Kind.DOCUMENT, definitions },
    documents: parseFolder('src/console'),
    plugins: [{ typescript: {} }, { operations: {} }, { documents: {} }],
    pluginMap: { typescript, operations, documents },
    config: {
      scalars: { DateTime: 'string', Date: 'string', JSON: 'unknown' },
      documentMode: 'string',
      enumsAsTypes: true,
      onlyOperationTypes: true,
      skipTypename: true,
      useTypeImports: true,
    },
  });
  writeIfChanged(filename, `// @ts-nocheck\n${code}`);
}

/** The explorer's examples: each operation of graphql/operations, with the comment above it. */
function generateExamples() {
  const examples = parseFolder('graphql/operations').flatMap(({ location, document }) =>
    document.definitions.map(({ name, operation, loc }, index) => ({
      topic: path.basename(location, '.graphql'),
      name: name.value,
      operation,
      query: loc.source.body.slice(document.definitions[index - 1]?.loc.end ?? 0, loc.end).trim(),
    })),
  );
  writeIfChanged(
    `${GENERATED}/examples.ts`,
    `export const examples = ${JSON.stringify(examples, null, 2)};\n`,
  );
}

/** Returns the files that went in. */
async function bundle() {
  rmSync(OUTPUT, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: ['src/console/main.tsx', 'src/console/index.html', 'src/console/icon.svg'],
    outdir: OUTPUT,
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    logLevel: 'silent',
  });
  return Object.keys(metafile.inputs);
}

/** The bundle is a copy of its libraries and its font, so it carries their licences. */
function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice)(\.|$)/i.test(file))
      .map(
        (file) => `# ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`,
      ),
  );
  writeIfChanged(`${OUTPUT}/licences.txt`, texts.join('\n\n'));
}
