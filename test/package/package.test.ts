import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ApiClient } from '../support/apiClient.js';
import { importCase } from '../support/importCase.js';
import { neutralEnv, ServerProcess, stopProcesses, temporaryFolder } from '../support/serverProcess.js';
import { smallCase } from '../support/smallCase.js';
import { createDatabase } from '../support/testDatabase.js';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund'];

afterAll(stopProcesses);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  // What `npm test` tells its scripts about this checkout must not reach another npm.
  const isOurs = (name: string) =>
    /^npm_(package_|lifecycle_|config_(local_prefix|ignore_scripts|loglevel))/.test(name);
  const env = Object.fromEntries(Object.entries(neutralEnv()).filter(([name]) => !isOurs(name)));
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 }).catch(
    (error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    },
  );
  return stdout;
}

/** What a clone would hold if the work tree were committed. */
async function copyOfSources(): Promise<string> {
  const folder = temporaryFolder();
  const files = await run(CHECKOUT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z');
  for (const file of files.split('\0').filter((name) => name && existsSync(path.join(CHECKOUT, name)))) {
    cpSync(path.join(CHECKOUT, file), path.join(folder, file));
  }
  return folder;
}

async function packTarball(): Promise<string> {
  const folder = temporaryFolder();
  const name = (await run(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder))
    .trim()
    .split('\n')
    .at(-1)!;
  return path.join(folder, name);
}

async function gitUrl(): Promise<string> {
  const folder = await copyOfSources();
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '.');
  const anonymously = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  await run(folder, 'git', ...anonymously, 'commit', '--quiet', '--message', 'Test');
  return `git+${pathToFileURL(folder)}`;
}

const PROGRAM = `
import { allocate, type Case, dayInputs, partitionPeriod, readCase, type Strategy } from 'vpp-atlas';

const vpp: Case = readCase(${JSON.stringify(JSON.stringify(smallCase()))});
const strategy: Strategy = await partitionPeriod(vpp, dayInputs(vpp)[0]);
const costPerHour: number = allocate(strategy, 150).costPerHour;
console.log(costPerHour.toFixed(2));
// @ts-expect-error This is an error only if the types are real.
void (() => allocate(strategy, 'much'));
`;

describe.each([
  ['the tarball', packTarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const project = temporaryFolder();
  const command = path.join(project, 'node_modules/.bin/vpp-atlas');
  beforeAll(async () => {
    writeFileSync(path.join(project, 'package.json'), '{ "private": true, "type": "module" }');
    await run(project, 'npm', 'install', ...QUIETLY, await source());
  });

  test('solve works', async () => {
    const solved = await run(
      project,
      command,
      'solve',
      'node_modules/vpp-atlas/seeds/ieee33.json',
      '--period',
      '48',
      '--at=1000',
      '--json',
    );
    expect(JSON.parse(solved).periods).toMatchObject([{ index: 48, allocations: [{ status: 'FULFILLED' }] }]);
  });

  test('serve --demo migrates, and serves allocations and the console', async () => {
    const server = await new ServerProcess({ command: [command], args: ['--demo'] }).start();
    const [, key] = await server.printed(/\/#key=(\S+)\n/);
    const { vpps } = await new ApiClient(server, key).data(
      '{ vpps { nodes { allocation(instructionKw: 500) { stale } } } }',
    );
    expect(vpps.nodes).toEqual([{ allocation: { stale: false } }, { allocation: { stale: false } }]);

    const page = await (await fetch(server.url)).text();
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1], server.url));
    expect([script.status, script.headers.get('content-type')]).toEqual([
      200,
      expect.stringContaining('javascript'),
    ]);
    expect(await server.stop('SIGINT')).toBe(0);
  });

  test('the library compiles against its types, and runs', async () => {
    writeFileSync(path.join(project, 'program.ts'), PROGRAM);
    const options = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    await run(
      project,
      process.execPath,
      path.join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
      ...options,
      'program.ts',
    );
    expect(await run(project, process.execPath, 'program.js')).toBe('20.00\n');
  });
});

test("the Dockerfile's own commands build a server that works", async () => {
  const [context, stages] = [await copyOfSources(), new Map<string, string>()];
  let stage = '';
  let entryPoint: string[] = [];
  for (const line of readFileSync(path.join(CHECKOUT, 'docker/Dockerfile'), 'utf8').split('\n')) {
    const [instruction, ...words] = line.split(' ');
    if (instruction === 'FROM') stages.set(words.at(-1)!, (stage = temporaryFolder()));
    if (instruction === 'RUN')
      await run(stage, 'sh', '-c', `export npm_config_prefer_offline=true; ${words.join(' ')}`);
    if (instruction === 'ENTRYPOINT') entryPoint = JSON.parse(words.join(' '));
    if (instruction !== 'COPY') continue;
    const from = words[0].startsWith('--from=')
      ? stages.get(words.shift()!.slice('--from='.length))!
      : context;
    const target = words.pop()!;
    mkdirSync(path.join(stage, target), { recursive: true });
    for (const source of words.map((word) => path.join(from, word.replace(/^\/app\//, '')))) {
      await run(stage, 'cp', '-R', existsSync(`${source}/.`) ? `${source}/.` : source, target);
    }
  }

  const env = { DATABASE_URL: await createDatabase({ migrated: false }), NODE_ENV: 'production' };
  const start = (role: string) =>
    new ServerProcess({ command: [path.join(stage, entryPoint[1])], args: ['--role', role], env }).start();
  const [api] = await Promise.all([start('api'), start('worker')]);
  const { derIds } = await importCase(await api.root.createTenant(), smallCase());
  expect(Object.keys(derIds)).toEqual(['cheap', 'dear']);
  expect((await fetch(api.url)).status).toBe(200);
});
