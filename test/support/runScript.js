// Runs a TypeScript file of test/ as a script, against dist/: node test/support/runScript.js FILE [ARGS]
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [entry] = process.argv.splice(2, 1);
// It lies as deep as a file of test/support, so paths from import.meta.url lead to the same places.
const outfile = path.resolve('.build/scripts', `${entry.replaceAll(/\W/g, '-')}.js`);
const SOURCE = /^(\.\.\/)+src\//;
const builtProduct = {
  name: 'built product',
  setup: (bundler) =>
    bundler.onResolve({ filter: SOURCE }, (source) => ({
      path: source.path.replace(SOURCE, '../../dist/'),
      external: true,
    })),
};
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  plugins: [builtProduct],
});
await import(pathToFileURL(outfile));
