// Bundles the benchmark and runs it against dist/, so that it measures the code that ships.
import { build } from 'esbuild';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const outfile = resolve('.build/bench/main.js');
const builtProduct = {
  name: 'built product',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(\.\.\/)+src\// }, ({ path }) => ({
      path: path.replace(/^(\.\.\/)+src/, '../../dist'),
      external: true,
    })),
};
await build({
  entryPoints: ['test/bench/main.ts'],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  plugins: [builtProduct],
});
await import(pathToFileURL(outfile));
