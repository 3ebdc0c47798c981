import { execSync } from 'node:child_process';
import { cpSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { freePort } from '../../src/store/embedded/freePort.js';
import { ApiClient } from '../support/apiClient.js';
import { runCommand } from '../support/runCommand.js';
import { ServerProcess, stopProcesses, temporaryFolder } from '../support/serverProcess.js';
import { createDatabase, runSql } from '../support/testDatabase.js';

afterAll(stopProcesses);

describe('serve --demo', () => {
  // Only this user may enter the folder above, which matters where PostgreSQL runs as another.
  const dataDir = path.join(temporaryFolder(), 'data folder');
  const server = new ServerProcess({ args: ['--demo'], dataDir, env: { VPP_ATLAS_ROOT_KEY: undefined } });
  const demoKey = async () => (await server.printed(/\/#key=(\S+)\n/))[1];
  const vpps = async () =>
    new ApiClient(server, await demoKey()).data('{ vpps { nodes { id currentStrategy { maxKw } } } }');
  beforeAll(async () => {
    await server.start();
    await demoKey();
  });

  test('prints a curl line that returns an allocation', async () => {
    const [curl] = await server.printed(/curl .*(?=\n)/);
    const { data } = JSON.parse(execSync(`${curl} --silent --noproxy '*'`, { encoding: 'utf8' }));
    expect(data.vpp.allocation.setpoints).toHaveLength(6);
  });

  test('makes a root key that only its user can read, and never prints it', () => {
    const file = path.join(dataDir, 'root-key');
    expect(statSync(file).mode & 0o077).toBe(0);
    expect(server.output).not.toContain(readFileSync(file, 'utf8').trim());
  });

  test('refuses a second server on its folder or its port, and goes on', async () => {
    const onFolder = await runCommand(['serve', '--port', '0', '--data-dir', dataDir]);
    expect(onFolder).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: The data folder .* is in use by another vpp-atlas/),
    });
    const { port } = new URL(server.url);
    const onPort = await runCommand(['serve', '--port', port, '--data-dir', temporaryFolder()], {
      env: { DATABASE_URL: await createDatabase() },
    });
    expect(onPort).toMatchObject({
      code: 1,
      stderr: `error: Port ${port} is in use. Choose another with --port.\n`,
    });
    expect((await vpps()).vpps.nodes).toHaveLength(2);
  });

  test('has its tenants and keys managed from the command line', async () => {
    const run = (key: string, ...args: string[]) =>
      runCommand(args, {
        env: { VPP_ATLAS_URL: server.url, VPP_ATLAS_DATA_DIR: dataDir, VPP_ATLAS_KEY: key },
      });
    const json = async (key: string, ...args: string[]) =>
      JSON.parse((await run(key, ...args, '--json')).stdout);

    const { tenant, apiKeySecret: admin } = await json('', 'tenant', 'create', 'Acme');
    await run('', 'tenant', 'rename', tenant.id, 'Acme Power');
    expect((await run('', 'tenant', 'list')).stdout).toMatch(
      new RegExp(`demo +Demo .*\n${tenant.id} +Acme Power`),
    );

    const { apiKey } = await json(
      admin,
      'key',
      'create',
      'SCADA',
      '--role',
      'operator',
      '--expires-at',
      '2999-01-01T00:00Z',
    );
    const rotated = await json(admin, 'key', 'rotate', apiKey.id);
    expect(await run(rotated.apiKeySecret, 'key', 'list')).toMatchObject({
      code: 1,
      stderr: 'error: This needs the role ADMIN, and the credential has OPERATOR.\n',
    });
    await run(admin, 'key', 'revoke', rotated.apiKey.id);
    expect(
      (await run(admin, 'key', 'list')).stdout.match(/SCADA +vpa_\w{6}… +OPERATOR +all +revoked/g),
    ).toHaveLength(2);

    expect((await run('', 'tenant', 'delete', tenant.id)).stderr).toContain('--yes');
    expect(await json('', 'tenant', 'delete', tenant.id, '--yes')).toEqual({ deletedId: tenant.id });
  });

  test('stops on Ctrl-C, and finds its data at the next start', async () => {
    const before = { key: await demoKey(), ids: (await vpps()).vpps.nodes.map(({ id }) => id) };
    expect(await server.stop('SIGINT')).toBe(0);
    expect(server.output).not.toMatch(/"level":"(warn|error)"|Warning/);
    await server.start();
    expect(await demoKey()).toBe(before.key);
    expect((await vpps()).vpps.nodes).toEqual(
      before.ids.map((id) => ({ id, currentStrategy: { maxKw: expect.any(Number) } })),
    );
  });

  test('is restored from a copy of its data folder', async () => {
    const [key, { vpps: expected }] = [await demoKey(), await vpps()];
    await server.stop();
    const copy = path.join(temporaryFolder(), 'restored');
    cpSync(dataDir, copy, { recursive: true });
    const restored = new ApiClient(await new ServerProcess({ dataDir: copy }).start(), key);
    expect((await restored.data('{ vpps { nodes { id } } }')).vpps.nodes).toEqual(
      expected.nodes.map(({ id }) => ({ id })),
    );
  });
});

describe('serve refuses to start', () => {
  const refusal = async (env: Record<string, string>, ...args: string[]) => {
    const { code, stderr } = await runCommand(
      ['serve', '--port', '0', '--data-dir', temporaryFolder(), ...args],
      { env },
    );
    expect(code).toBe(1);
    return stderr;
  };

  test('as a part of a cluster without a shared database', async () => {
    expect(await refusal({}, '--role', 'worker')).toContain('--role worker needs DATABASE_URL');
  });

  test('when PostgreSQL is not there, without showing its password', async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const stderr = await refusal({ DATABASE_URL: `postgresql://user:hunter2@${address}/atlas` });
    expect(stderr).toBe(`error: Cannot reach PostgreSQL at ${address}: connect ECONNREFUSED ${address}\n`);
  });

  test('on a database that a newer version has migrated', async () => {
    const url = await createDatabase();
    await runSql(
      url,
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '2999_future', now())`,
    );
    expect(await refusal({ DATABASE_URL: url })).toContain('migrated by a newer vpp-atlas (2999_future)');
  });
});
