import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import { listFiles, readIfPresent, writeIfChanged } from './files.js';

const serverSources = () =>
  listFiles('src').filter((file) => /^src\/(?!console\/).*(?<!\.d)\.ts$/.test(file));
const consoleSources = () => listFiles('src/console').filter((file) => !file.includes('/generated/'));

/**
 * A step runs when its output is missing or its inputs have changed. The server can run without an
 * optional one. Tools are imported late, since the first step is what installs them.
 */
export const steps = [
  {
    name: 'dependencies',
    inputs: () => ['package-lock.json'],
    output: 'node_modules/jest/package.json',
    run: installDependencies,
  },
  {
    name: 'the database client',
    inputs: () => listFiles('prisma/schema'),
    output: 'src/store/generated/client.ts',
    run: generatePrismaClient,
  },
  {
    name: 'resolver types',
    inputs: () => ['graphql/schema', 'src/api/models'].flatMap(listFiles),
    output: 'src/api/generated/resolvers.ts',
    run: async () => (await import('./generateResolverTypes.js')).generateResolverTypes(),
    optional: true,
  },
  { name: 'the server', inputs: serverSources, output: 'dist/cli/main.js', run: transpile },
  {
    name: 'the console',
    inputs: () => ['scripts/buildConsole.js', ...consoleSources(), ...listFiles('graphql')],
    output: 'dist/console/index.html',
    run: async () => (await import('../buildConsole.js')).buildConsole(),
    optional: true,
  },
  {
    name: 'library types',
    inputs: serverSources,
    output: 'dist/index.d.ts',
    run: () => runTool('node_modules/typescript/bin/tsc', ['--project', 'tsconfig.library.json']),
    packageOnly: true,
  },
];

function installDependencies() {
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  const isInstalled = ([folder, { version, optional }]) =>
    !folder || optional || JSON.parse(readIfPresent(`${folder}/package.json`) ?? '{}').version === version;
  if (Object.entries(packages).every(isInstalled)) return;
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
}

function generatePrismaClient() {
  // Generating does not use the schema engine, but Prisma downloads it unless it is named.
  runTool('node_modules/prisma/build/index.js', ['generate', '--schema', 'prisma/schema'], {
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  });
}

/** One output for each source, so that paths relative to a module are the same in src/ and dist/. */
async function transpile() {
  const { build } = await import('esbuild');
  const entryPoints = serverSources();
  const { outputFiles } = await build({
    entryPoints,
    outbase: 'src',
    outdir: 'dist',
    format: 'esm',
    target: 'node20.19',
    write: false,
    logLevel: 'silent',
  });
  for (const { path, text } of outputFiles) writeIfChanged(path, text);

  const sources = new Set(entryPoints);
  for (const file of listFiles('dist')) {
    const source = file.replace(/^dist/, 'src').replace(/\.(js|d\.ts)$/, '.ts');
    if (!file.startsWith('dist/console') && !sources.has(source)) fs.rmSync(file);
  }
}

function runTool(script, args, env = {}) {
  try {
    execFileSync(process.execPath, [script, ...args], { env: { ...process.env, ...env }, stdio: 'pipe' });
  } catch (error) {
    throw new Error(`\n${error.stdout}${error.stderr}`, { cause: error });
  }
}
