import iconv from 'iconv-lite';
import { readDers, readFeeder } from '../../src/index.js';
import { messagesOf, textFile, workbook } from './support.js';

function tableOf(items: object[]) {
  const fields = [...new Set(items.flatMap(Object.keys))];
  return textFile(fields.join(), ...items.map((item) => fields.map((field) => item[field]).join()));
}

describe('a DER list', () => {
  const header = 'name,kind,bus,maxKw,costPerKwh,capacityKwh';
  const clean = [header, 'Süd,PV,5,1250.5,0.06,', 'Speicher,STORAGE,3,250,0.015,1500'].join('\n');
  const german =
    'Name;Typ;Knoten;Leistung [kW];Preis [ct/kWh];Kapazität [kWh]\r\nSüd;Solar;5;1.250,5;6;0\r\nSpeicher;Batterie;3;250;1,5;1.500\r\n';
  const ders = [
    { name: 'Süd', kind: 'PV', bus: '5', maxKw: 1250.5, costPerKwh: 0.06 },
    { name: 'Speicher', kind: 'STORAGE', bus: '3', maxKw: 250, costPerKwh: 0.015, capacityKwh: 1500 },
  ];

  test.each([
    ['clean', clean],
    ['with a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
    ['as UTF-16 with tabs', iconv.encode(clean.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['in German, as Windows-1252', iconv.encode(german, 'windows-1252')],
    ['with decomposed letters', clean.normalize('NFD')],
    ['under a title, with empty rows', `Our fleet, June\n\n${clean.replace('\nSp', '\n,,,,,\n\nSp')}\n\n`],
    ['with a row of totals', `${clean}\nTotal,,,1500.5,,`],
    ['within a fence', `\`\`\`csv\n${clean}\n\`\`\``],
    ['with loose headers', clean.replace(header, ' NAME ,Kind,BUS,Max kW,cost_per_kwh,Capacity (kWh)')],
    ['with buses saved as 5.0', clean.replace(',5,', ',5.0,').replace(',3,', ',3.0,')],
    ['with thousands marks', clean.replace('1250.5', '"1,250.5"').replace('1500', '"1,500"')],
    [
      'with a row of units',
      'name,kind,bus,max,cost,capacity\n,,,MW,EUR/MWh,MWh\nSüd,PV,5,1.2505,60,\nSpeicher,ESS,3,0.25,15,1.5',
    ],
    [
      'as a workbook',
      workbook(
        {
          Notes: [['See the next sheet']],
          Fleet: [
            header.split(','),
            ['Süd', 'PV', 5, 1250.5, 0.06],
            ['Speicher', 'STORAGE', 3, 250, 0.015, 1500],
          ],
        },
        3,
      ),
    ],
  ])('%s', async (_, content) => {
    expect((await readDers({ content })).ders).toEqual(ders);
  });

  test("with a case file's fields as its headers", async () => {
    const all = [
      {
        name: 'gt',
        kind: 'GAS_TURBINE',
        bus: 'b',
        maxKw: 9,
        minKw: 1,
        costPerKwh: 2,
        profile: 'p',
        plannedKw: 3,
        commitment: 'ALWAYS_ON',
        noLoadCostPerHour: 4,
        startCost: 5,
        running: true,
      },
      {
        name: 'ess',
        kind: 'STORAGE',
        maxKw: 9,
        costPerKwh: 0,
        capacityKwh: 8,
        energyKwh: 7,
        minEnergyKwh: 6,
        maxChargeKw: 5,
        chargeEfficiency: 0.9,
        dischargeEfficiency: 0.8,
      },
      { name: 'dr', kind: 'CURTAILABLE_LOAD', maxKw: 9, costPerKwh: -1, maxShare: 0.5 },
    ];
    expect(await readDers(tableOf(all))).toEqual({ ders: all, warnings: [] });
  });

  test.each([
    ['price_per_mwh', 0.05],
    ['Cost per MWh (EUR)', 0.05],
    ['cost per kWh [ct]', 0.5],
    ['costPerKwh [EUR/kWh]', 50],
    ['Preis in €/MWh', 0.05],
  ])('with its prices under %s', async (price, costPerKwh) => {
    expect((await readDers(textFile(`name,kind,maxKw,${price}`, 'a,PV,1,50'))).ders[0].costPerKwh).toBe(
      costPerKwh,
    );
  });

  test.each(['cost', 'cost [EUR]', 'fuel cost [EUR/t]'])(
    'is refused with its prices under %s',
    async (price) => {
      expect(await messagesOf(() => readDers(textFile(`name,kind,maxKw,${price}`, 'a,PV,1,50')))).toEqual([
        expect.stringContaining(`"${price}"`),
      ]);
    },
  );

  test("takes a workbook's percentages as they are shown, and refuses its errors", async () => {
    const read = (maxShare) =>
      readDers({
        content: workbook({
          a: [
            ['name', 'kind', 'maxKw', 'max share [%]'],
            ['a', 'DR', 1, maxShare],
          ],
        }),
      });
    for (const cell of [48, { percent: 48 }]) expect((await read(cell)).ders[0].maxShare).toBe(0.48);
    expect(await messagesOf(() => read({ error: '#DIV/0!' }))).toEqual([
      'Sheet "a", row 2, column "max share [%]" has "#DIV/0!", which is not a number.',
    ]);
  });

  test('with an id beside the name, and a state of charge', async () => {
    const fileOf = (soc: string) =>
      textFile(`ID,Name,Type,P_max [kW],E_max [kWh],${soc}`, '17,cellar,battery,5,10,30');
    expect((await readDers(fileOf('SoC [%]'))).ders).toEqual([
      { name: 'cellar', kind: 'STORAGE', maxKw: 5, capacityKwh: 10, energyKwh: 3 },
    ]);
    expect(await messagesOf(() => readDers(fileOf('SoC')))).toEqual([
      'Row 2: stateOfCharge must be at most 1, but is 30.',
    ]);
  });

  test('in Chinese, as GBK, with a warning of the guess', async () => {
    const content = iconv.encode('名称,类型,额定功率(千瓦),成本(元/千瓦时)\n东山光伏,光伏,800,0.15', 'gbk');
    expect(await readDers({ content })).toEqual({
      ders: [{ name: '东山光伏', kind: 'PV', maxKw: 800, costPerKwh: 0.15 }],
      warnings: [expect.stringMatching(/read as gbk.*--encoding/)],
    });
  });

  test('in the encoding that is given', async () => {
    const content = iconv.encode(clean.replace('Süd', 'Юг'), 'windows-1251');
    expect((await readDers({ content, encoding: 'windows-1251' })).ders[0].name).toBe('Юг');
  });

  test('stays UTF-8 in spite of one stray byte', async () => {
    const content = Buffer.concat([
      Buffer.from('# Grüße aus K'),
      Buffer.of(0xf6),
      Buffer.from(`ln\n${clean}`),
    ]);
    expect(await readDers({ content })).toEqual({
      ders,
      warnings: [
        expect.stringMatching('in line 1'),
        expect.stringMatching('"Speicher". A new storage starts empty'),
      ],
    });
  });

  test('with 1,040 alone is ambiguous, until the option settles it', async () => {
    const file = textFile('name;kind;maxKw', 'a;PV;1,040');
    expect(await messagesOf(() => readDers(file))).toEqual([
      'Row 2, column "maxKw" has "1,040", which is 1040 with a decimal point and 1.04 with a decimal comma. Set the option decimalMark (--decimal-mark) to POINT or COMMA.',
    ]);
    expect((await readDers({ ...file, decimalMark: 'COMMA' })).ders[0].maxKw).toBe(1.04);
  });

  test('with no unit is ambiguous, until the option settles it', async () => {
    const file = textFile('name,kind,power', 'a,PV,2', 'b,PV,3');
    expect(await messagesOf(() => readDers(file))).toEqual([
      'Row 2, column "power" has no unit, such as kW, in its header. Set the option unit (--unit).',
    ]);
    expect((await readDers(file, { unit: 'MW' })).ders[1].maxKw).toBe(3000);
  });

  test('has all of its faults reported by row, and no missing price becomes zero', async () => {
    const file = textFile(header, 'a,PV,1,lots,0.1,', 'a,Fusion,9,5,0.1,', 'b,STORAGE,1,5,,');
    expect(await messagesOf(() => readDers(file, { busNames: new Set(['1']) }))).toEqual([
      'Row 2, column "maxKw" has "lots", which is not a number.',
      'Row 4: costPerKwh has no value. Write 0 for a DER that costs nothing.',
      expect.stringMatching(/^Row 3, DER "a": kind must be one of/),
      'Row 3, DER "a": bus "9" is not a bus of the network.',
      'Row 3: name "a" is used more than once.',
      'Row 4, DER "b": capacityKwh is required for a STORAGE.',
    ]);
  });

  test('warns of unknown columns and of another currency', async () => {
    const { warnings } = await readDers(textFile('name,kind,maxKw,cost [USD/MWh],owner', 'a,PV,1,50,me'), {
      currency: 'EUR',
    });
    expect(warnings).toEqual([
      expect.stringContaining('"owner"'),
      'Prices are in USD, and are not converted to EUR.',
    ]);
  });
});

describe('tables of buses and lines', () => {
  const lines = [
    ['from', 'to', 'R [ohm/km]', 'X [ohm/km]', 'length [m]', 'max current [A]', 'status'],
    ['a', 'b', 0.4, 0.3, 2000, 100, 1],
    ['b', 'c', 0.4, 0.3, 500, 0, 1],
    ['c', 'a', 1, 1, 1, 0, 0],
  ];
  const buses = [
    ['bus', 'P [MW]', 'Q [Mvar]', 'Vn [kV]', 'type'],
    ['a', 0, 0, 10, 'slack'],
    ['b', 0.4, 0.1, 10, 'PQ'],
    ['c', 0.2, 0.05, 10, 'PQ'],
  ];
  const csv = (rows) => textFile(...rows.map((row) => row.join(';')));
  const network = {
    baseKv: 10,
    slackBus: 'a',
    slackVoltagePu: 1,
    minVoltagePu: 0.95,
    maxVoltagePu: 1.05,
    buses: [
      { name: 'a', loadKw: 0, loadKvar: 0 },
      { name: 'b', loadKw: 400, loadKvar: 100 },
      { name: 'c', loadKw: 200, loadKvar: 50 },
    ],
    lines: [
      { name: 'a-b', from: 'a', to: 'b', rOhm: 0.8, xOhm: 0.6, ratingKva: expect.closeTo(1732.05) },
      { name: 'b-c', from: 'b', to: 'c', rOhm: 0.2, xOhm: 0.15 },
    ],
  };

  test('as two files', async () => {
    expect((await readFeeder(csv(lines), { busesFile: csv(buses) })).network).toEqual(network);
  });

  test("with a case file's fields as their headers", async () => {
    const slack = { name: 'a', loadKw: 0, loadKvar: 0, baseKv: 20, slackVoltagePu: 1.02 };
    const bus = { name: 'b', loadKw: 1, loadKvar: 2, profile: 'p', shuntKw: 3, shuntKvar: -4 };
    const limits = { minVoltagePu: 0.9, maxVoltagePu: 1.1 };
    const line = {
      name: 't',
      from: 'a',
      to: 'b',
      rOhm: 1,
      xOhm: 2,
      ratingKva: 3,
      tapRatio: 0.98,
      shuntKw: 4,
      shuntKvar: 5,
    };
    const read = await readFeeder(tableOf([line]), {
      busesFile: tableOf([slack, { ...bus, ...limits, baseKv: 20 }]),
    });
    expect(read).toMatchObject({
      network: { ...limits, baseKv: 20, slackVoltagePu: 1.02, buses: [{}, bus], lines: [line] },
      warnings: [],
    });
  });

  test('as two sheets', async () => {
    expect((await readFeeder({ content: workbook({ buses, lines }) })).network).toEqual(network);
  });

  test("as one table, with each line's load at its far end", async () => {
    const file = textFile(
      'from,to,r_ohm,x_ohm,p_kw,q_kvar,rating_kva',
      'a,b,0.8,0.6,400,100,1732.05',
      'b,c,0.2,0.15,200,50,',
    );
    expect(await messagesOf(() => readFeeder(file))).toEqual([
      expect.stringMatching(/no voltage.*--base-kv/),
    ]);
    expect((await readFeeder(file, { baseKv: 10 })).network).toEqual(network);
  });

  test('as lines alone, pointing either way and rated in MW', async () => {
    const file = textFile('from,to,rOhm,xOhm,Rating (MW)', 'a,b,1,1,2', 'c,b,1,1,');
    const { network } = await readFeeder(file, { baseKv: 10, slackBus: 'a' });
    expect([network.buses.length, network.lines[0].ratingKva]).toEqual([3, 2000]);
  });

  test('with impedances per unit, which are not read', async () => {
    expect(await messagesOf(() => readFeeder(textFile('from,to,R (p.u.),X (p.u.)', 'a,b,1,1')))).toEqual([
      expect.stringMatching('in ohm or ohm/km'),
    ]);
  });

  test('with a hole, which does not become zero', async () => {
    const busesFile = { ...csv(buses.with(2, ['b', '', 0.1, 10, 'PQ'])), name: 'buses.csv' };
    expect(await messagesOf(() => readFeeder(csv(lines), { busesFile }))).toEqual([
      'buses.csv, row 3: loadKw has no value.',
    ]);
  });
});

test.each([
  ['is cut short', workbook({ a: [['name']] }).slice(0, 300), /damaged or cut short/],
  ['has one cell very far down', workbook({ a: [Array(20).fill('x')] }, 1_000_000), /spans more than/],
  ['is in the old format', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old xls format/],
])('a workbook that %s is refused', async (_, content, message) => {
  expect(await messagesOf(() => readDers({ content }))).toEqual([expect.stringMatching(message)]);
});
