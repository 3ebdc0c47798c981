import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fixture } from '../formats/support.js';
import { runCommand } from '../support/runCommand.js';
import { stopProcesses, temporaryFolder } from '../support/serverProcess.js';

const cwd = temporaryFolder();
const run = (line: string, input?: string) => runCommand(line.split(/\s+/), { cwd, input });
const NEW_VPP = '--time-zone UTC --currency EUR --penalty-per-kwh 1';

beforeAll(() => cpSync('seeds', path.join(cwd, 'seeds'), { recursive: true }));
afterAll(stopProcesses);

test('the walk in the manual ends in the allocation that it shows', async () => {
  const [, commands, shown] = /```sh\n(.*?)```.*?```text\n(.*?)```/s.exec(
    readFileSync('docs/importing.md', 'utf8'),
  );
  let result;
  for (const command of commands.replaceAll('\\\n', '').trim().split('\n')) {
    result = await run(command.replace('npx vpp-atlas ', ''));
    expect(result).toMatchObject({ code: 0 });
  }
  expect(result.stdout).toContain(shown);
  // The sun gives 197.5 kW, the battery 250 at 0.015, and biogas the rest at 0.155.
  expect(shown).toMatch(`${(250 * 0.015 + 252.5 * 0.155).toFixed(2)}`);
});

test('the case in the manual solves', async () => {
  const [, text] = /```json\n(.*?)```/s.exec(readFileSync('docs/case-format.md', 'utf8'));
  expect(await run('solve -', text)).toMatchObject({ code: 0, stderr: '' });
});

test('network prints the feeder and its power flow', async () => {
  const { network, warnings, powerFlow } = JSON.parse(
    (await run('network - --json', fixture('traits.m'))).stdout,
  );
  expect([network.slackBus, warnings.length, powerFlow.minVoltagePu]).toEqual([
    '1',
    5,
    expect.closeTo(1.006127296, 8),
  ]);
  expect(powerFlow.buses[1]).toEqual({ name: '2', voltagePu: expect.closeTo(1.055018371, 8) });

  const { stdout, stderr } = await run('network - --details --max-voltage-pu 1.06', fixture('traits.m'));
  expect(stdout).toMatch('6 buses and 4 lines at 110, 20, 0.4 kV, fed at bus 1, 10');
  expect(stdout).toMatch(/maximum voltage at bus 4 +1\.0600 +1\.0643/);
  expect(stderr).toMatch('warning: Open branches are left out');
});

test('network says so where the power flow does not converge', async () => {
  const lines = 'from,to,rOhm,xOhm,loadKw\na,b,10,10,5000';
  expect(await run('network - --base-kv 0.4 --json', lines)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching('did not converge'),
  });
});

test('profile prints points in UTC and kW', async () => {
  const file = 'Zeit;Wind [MWh];Sonne [MWh]\n03/04/2027 12:00;1;0,5\n03/04/2027 12:15;2;1,25';
  const args = 'profile - --column Sonne --time-zone Europe/Berlin --date-order day-first';
  expect(JSON.parse((await run(`${args} --json`, file)).stdout)).toMatchObject({
    points: [
      { start: '2027-04-03T10:00:00.000Z', value: 2000 },
      { start: '2027-04-03T10:15:00.000Z', value: 5000 },
    ],
    warnings: [],
  });
  expect((await run(args, file)).stdout).toMatch(/^2027-04-03 12:15 \+02:00 +5000\.0 +█{40}$/m);
});

test("import adds to a case, with a feeder's own generators and a mapped forecast", async () => {
  writeFileSync(path.join(cwd, 'traits.m'), fixture('traits.m'));
  await run(`import --network traits.m --generators-as-ders ${NEW_VPP} --period-minutes 60 -o traits.json`);
  writeFileSync(path.join(cwd, 'prices.csv'), 'name,kind,bus,maxKw,costPerKwh\ngen 11,gas,11,400,0.2');
  const args = [
    'import',
    '--case',
    'traits.json',
    '--ders',
    'prices.csv',
    '--forecast',
    '-',
    '--map',
    'column=a, b,der=gen 11,normalize',
  ];
  const { stdout } = await runCommand(args, {
    cwd,
    input: 'time;a, b\n2027-06-01 00:00;3\n2027-06-01 01:00;6',
  });

  const { network, ders, days } = JSON.parse(stdout);
  expect(network.buses[5].loadKw).toBe(900);
  expect(ders).toEqual([
    { name: 'gen 11', kind: 'GAS_TURBINE', bus: '11', maxKw: 400, minKw: 100, costPerKwh: 0.2 },
  ]);
  expect(days[0].ders['gen 11'].availableKw).toEqual([200, 400, ...Array(22).fill(null)]);
});

test('an import that fails leaves its output as it was', async () => {
  writeFileSync(path.join(cwd, 'kept.json'), 'kept');
  const { code, stderr } = await run(`import --ders - ${NEW_VPP} -o kept.json`, 'name,kind,maxKw\na,PV,');
  expect([code, stderr]).toEqual([1, 'error: Row 2, DER "a": maxKw is required.\n']);
  expect(readFileSync(path.join(cwd, 'kept.json'), 'utf8')).toBe('kept');
});

test.each([
  ['solve nothing.json', 'Cannot read nothing.json: there is no such file.'],
  ['import --ders x --currency EUR', 'A new case needs --time-zone, --penalty-per-kwh.'],
  ['import --map column=a,der=b', 'must follow the --forecast'],
])('%s is refused', async (line, message) => {
  expect(await run(line)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
});
