import { powerFlow, readDers, readFeeder } from '../../src/index.js';
import { fixture, issuesOf, messagesOf, village } from './support.js';

const traits = fixture('traits.m');
const plain = village('feeder.m');
const lineAfter = plain.split('\n').length;
const read = (content: string, options = {}) => readFeeder({ content }, options);

describe('a case with every trait', () => {
  test('has the voltages of a nodal power flow', async () => {
    // From the bus admittance matrix of MATPOWER's manual, solved with SciPy's fsolve.
    const expected = [1.03, 1.055018371, 1.052020878, 1.064311533, 1.01, 1.006127296];
    const { buses } = powerFlow((await read(traits)).network, 'AC');
    expect(buses.map(({ name }) => name)).toEqual(['1', '2', '3', '4', '10', '11']);
    buses.forEach(({ voltagePu }, i) => expect(voltagePu).toBeCloseTo(expected[i], 8));
  });

  test('keeps limits, ratings and the second slack', async () => {
    const { network } = await read(traits);
    expect(network).toMatchObject({ name: 'traits', baseKv: 20, minVoltagePu: 0.9, slackVoltagePu: 1.03 });
    expect(network.buses[3]).toMatchObject({ baseKv: 0.4, minVoltagePu: 0.94, maxVoltagePu: 1.06 });
    expect(network.buses[4].slackVoltagePu).toBe(1.01);
    expect(network.lines.slice(0, 3).map((line) => line.ratingKva)).toEqual([25_000, undefined, 1000]);
  });

  test('says what it left out', async () => {
    expect((await read(traits)).warnings).toEqual([
      expect.stringContaining('"mpc.gencost", "mpc.bus_name"'),
      'Isolated buses are left out: "12".',
      'Open branches are left out: "3-11".',
      expect.stringContaining('were merged'),
      expect.stringContaining('"gen 11" counts as negative load'),
    ]);
  });

  test('offers its generator as a DER, which then is no negative load', async () => {
    const ders = [{ name: 'gen 11', kind: 'GAS_TURBINE', bus: '11', maxKw: 500, minKw: 100 }];
    expect((await readDers({ content: traits })).ders).toEqual(ders);
    expect((await read(traits)).network.buses[5].loadKw).toBe(700);
    expect((await read(traits, { generatorsAsDers: true })).network.buses[5].loadKw).toBe(900);
  });

  test('per phase, has three times the power at the same per-unit voltages', async () => {
    const [single, three] = [await read(traits), await read(traits, { perPhase: true })];
    const [before, after] = [single, three].map(({ network }) => powerFlow(network, 'AC'));
    expect(three.network.baseKv).toBeCloseTo(20 * Math.sqrt(3), 9);
    expect(after.lossKw).toBeCloseTo(3 * before.lossKw, 6);
    expect(after.buses[2].voltagePu).toBeCloseTo(before.buses[2].voltagePu, 10);
    expect(after.lines[0].loading).toBeCloseTo(before.lines[0].loading, 10);
  });
});

describe('statements after the matrices', () => {
  test('convert ohms and kW', async () => {
    const { network } = await read(plain);
    expect(network.buses[1]).toEqual({ name: '2', loadKw: 400, loadKvar: 150 });
    expect(network.lines[0]).toEqual({
      name: '1-2',
      from: '1',
      to: '2',
      rOhm: 0.8,
      xOhm: 0.6,
      ratingKva: 3000,
    });
  });

  test('apply a power factor, with the columns named by idx_bus', async () => {
    const { network } = await read(`${plain}
      [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, ...
        P, Q] = idx_bus;
      pf = 0.8; mpc.bus(:, Q) = mpc.bus(:, P) * sin(acos(pf));
      mpc.bus(2:end, P) = mpc.bus(2:end, P) .* pf;`);
    expect(network.buses[1]).toEqual({ name: '2', loadKw: 320, loadKvar: 240 });
  });

  test.each([
    ['-2^2', -4],
    ['2^-1', 0.5],
    ['12/sqrt(9) - 1 - 2', 1],
    ['1 + 2*3^2', 19],
    ['1.5d0', 1.5],
  ])('evaluate %s as MATLAB does', async (expression, mw) => {
    const { network } = await read(`${plain}mpc.bus(2, PD) = ${expression};`);
    expect(network.buses[1].loadKw).toBe(1000 * mw);
  });

  test.each([
    'mpc = scale_load(2, mpc);',
    'mpc.bus(:, PD) = round(mpc.bus(:, PD));',
    'mpc.bus(mpc.bus(:, PD) > 0.3, PD) = 0;',
    'mpc.bus(:, PD) *= 2;',
    'mpc.branch(2, :) = [];',
    'mpc.bus(9, PD) = 1;',
    'k = getenv("K"); mpc.baseMVA = k;',
    'for i = 1:6, mpc.bus(i, PD) = 0; end',
    'x = evalc("mpc.baseMVA = 1");',
    'load other.mat',
  ])('refuse by its line: %s', async (statement) => {
    const [issue] = await issuesOf(() => read(plain + statement));
    expect(issue).toMatchObject({ code: 'UNSUPPORTED', field: ['line', lineAfter] });
    expect(issue.message).toMatch(`Line ${lineAfter} may change the data`);
  });

  test('that the data never uses are passed over', async () => {
    expect(await read(`${plain}stamp = datestr(now); disp(stamp)`)).toEqual(await read(plain));
  });
});

test('a meshed network is refused with the branches of its loop', async () => {
  const [message] = await messagesOf(() => read(plain.replace(/0;\n\];\n\n%%/, '1;\n];\n%%')));
  expect(message).toMatch('closes a loop');
  for (const branch of ['2-3', '3-4', '4-5', '5-6', '2-6']) expect(message).toMatch(`"${branch}"`);
  expect(message).not.toMatch('"1-2"');
});

test('a voltage-controlled generator is refused by name', async () => {
  expect(await messagesOf(() => read(traits.replace('11 1 0.9', '11 2 0.9')))).toEqual([
    expect.stringMatching(/^Generator "gen 11" at bus "11" is voltage-controlled/),
  ]);
});

test('a row that is short of a value is refused by its line', async () => {
  expect(await messagesOf(() => read(plain.replace('\t300\t120', '\t300')))).toEqual([
    'Line 10 may change the data, and cannot be read: this row has 12 values, but the first has 13.',
  ]);
});
