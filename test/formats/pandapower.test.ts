import { powerFlow, readFeeder } from '../../src/index.js';
import { fixture, messagesOf, pandapowerFile } from './support.js';

const { tables, voltagesPu, headKw } = JSON.parse(fixture('substation.json'));
const read = (content: string) => readFeeder({ content });

const OLD_NAMES = {
  vk_percent: 'vsc_percent',
  vkr_percent: 'vscr_percent',
  tap_side: 'tp_side',
  tap_neutral: 'tp_mid',
  tap_pos: 'tp_pos',
  tap_step_percent: 'tp_st_percent',
};

/** Version 1 has kW, other names, and generation as negative load. */
function version1Tables() {
  const cellOf = (table: string, [column, value]) => {
    const kilo = column.replace(/_m(w|wh|va|var)$/, '_k$1');
    return kilo === column
      ? [OLD_NAMES[column] ?? column, value]
      : [kilo, value * (table === 'sgen' ? -1000 : 1000)];
  };
  const rowsOf = (table: string) =>
    tables[table].map((row) => Object.fromEntries(Object.entries(row).map((cell) => cellOf(table, cell))));
  return Object.fromEntries(Object.keys(tables).map((table) => [table, rowsOf(table)]));
}

/** Versions 1.6 and 2.0 save the whole net as text within the JSON. */
function nested(file: string) {
  const { _class, _object } = JSON.parse(file);
  return JSON.stringify({ _class, _object: JSON.stringify(_object) });
}

describe.each([
  ['1.6', nested(pandapowerFile(version1Tables()))],
  ['2.0', nested(pandapowerFile(tables))],
  [
    '3',
    pandapowerFile({ ...tables, trafo: tables.trafo.map((row) => ({ ...row, tap_changer_type: 'Ratio' })) }),
  ],
])('version %s', (_, file) => {
  test("has pandapower's own results", async () => {
    const flow = powerFlow((await read(file)).network, 'AC');
    expect(flow.buses.map(({ name }) => name)).toEqual(Object.keys(voltagesPu));
    for (const { name, voltagePu } of flow.buses) expect(voltagePu).toBeCloseTo(voltagesPu[name], 8);
    expect(flow.headKw).toBeCloseTo(headKw, 4);
  });

  test('offers generators and storage as DERs', async () => {
    expect((await read(file)).ders).toEqual([
      { name: 'roof', kind: 'PV', bus: 'village', maxKw: 200 },
      { name: 'hill', kind: 'WIND', bus: 'farm', maxKw: 1500 },
      {
        name: 'battery',
        kind: 'STORAGE',
        bus: 'mill',
        maxKw: 500,
        maxChargeKw: 400,
        capacityKwh: 2000,
        energyKwh: 500,
      },
    ]);
  });
});

test('whatever is left out is in the warnings', async () => {
  const { warnings } = await read(pandapowerFile({ ...tables, poly_cost: [{ element: 0 }] }));
  for (const name of ['ruin', 'spare', 'load 3', 'poly_cost', 'tie', 'to ruin', 'barn']) {
    expect(warnings.join('\n')).toMatch(`"${name}"`);
  }
});

test("a line's rating follows from its current, its voltage and its parallel systems", async () => {
  const { network } = await read(pandapowerFile(tables));
  const line = network.lines.find(({ name }) => name === 'to mill');
  expect(line.ratingKva).toBeCloseTo(2 * Math.sqrt(3) * 20 * 300, 6);
});

test('whatever would change the physics is refused, all at once', async () => {
  const file = pandapowerFile({
    ...tables,
    load: [{ ...tables.load[0], const_z_percent: 30 }],
    trafo3w: [
      { name: 'three', hv_bus: 0 },
      { name: 'idle', hv_bus: 0, in_service: false },
    ],
    line: [
      { ...tables.line[0], to_bus: 99 },
      { ...tables.line[1], length_km: null },
    ],
  });
  expect(await messagesOf(() => read(file))).toEqual([
    expect.stringMatching(/^load 0: const_z_percent is set/),
    expect.stringMatching(/^trafo3w 0 \("three"\) is a three-winding transformer/),
    'line 0 ("to mill"): to_bus names the unknown bus 99.',
    'line 1 ("to farm"): length_km has no value.',
  ]);
});

test('closing the tie switch makes a loop', async () => {
  const file = pandapowerFile({ ...tables, switch: tables.switch.slice(0, 1) });
  expect(await messagesOf(() => read(file))).toEqual([expect.stringMatching(/closes a loop.*"tie"/)]);
});

test("Python's NaN means that a value is not given, except within a name", async () => {
  const bus = tables.bus.map((row, i) => ({
    ...row,
    name: i === 3 ? 'a, NaN, b' : row.name,
    min_vm_pu: 0.123,
  }));
  const { network } = await read(pandapowerFile({ ...tables, bus }).replaceAll('0.123', 'NaN'));
  expect([network.minVoltagePu, network.buses[3].name]).toEqual([0.95, 'a, NaN, b']);
});
