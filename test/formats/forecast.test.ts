import { mergeDays, readForecast } from '../../src/index.js';
import { messagesOf, textFile } from './support.js';

const vpp = {
  timeZone: 'Europe/Berlin',
  periodMinutes: 60,
  currency: 'EUR',
  network: {
    buses: [
      { name: '1', loadKw: 100, loadKvar: 40 },
      { name: '11', loadKw: 300, loadKvar: 0 },
    ],
  },
  ders: [
    { name: 'Solar Park', kind: 'PV', maxKw: 200 },
    { name: 'wind', kind: 'WIND', maxKw: 500, profile: 'wind' },
    { name: 'ess', kind: 'STORAGE', maxKw: 50 },
  ],
};

/** A whole day on which each column holds one value. */
function dayOf(columns: Record<string, number>, date = '2027-06-01') {
  const rows = Array.from({ length: 24 }, (_, hour) =>
    [`${date} ${hour}:00`, ...Object.values(columns)].join(';'),
  );
  return textFile(['time', ...Object.keys(columns)].join(';'), ...rows);
}

async function destinationsOf(columns, options = {}) {
  const { series } = await readForecast(dayOf(columns), vpp, options);
  return series.map(
    ({ der, bus, profile, field = 'profile', mean }) => `${der ?? bus ?? profile} ${field} ${mean}`,
  );
}

test.each([
  ['solar_park [MW]', 0.1, 'Solar Park availableKw 100'],
  ['Solar Park [%]', 25, 'Solar Park availableKw 50'],
  ['solar park [EUR/MWh]', -20, 'Solar Park costPerKwh -0.02'],
  ['wind [kW]', 120, 'wind availableKw 120'],
  ['wind [pu]', 0.3, 'wind profile 0.3'],
  ['ess.plannedKw', -10, 'ess plannedKw -10'],
  ['ess availableChargeKw', 10, 'ess availableChargeKw 10'],
  ['price ess [ct/kWh]', 2, 'ess costPerKwh 0.02'],
  ['bus 11 [kW]', 250, '11 loadKw 250'],
  ['Bus 1 load [kvar]', 30, '1 loadKvar 30'],
  ['load', 0.7, 'load profile 0.7'],
  ['load [MW]', 0.2, 'load profile 0.5'],
])('the column %s finds its own way', async (header, value, destination) => {
  expect(await destinationsOf({ [header]: value })).toEqual([destination]);
});

test('columns that name nothing are left out with a warning, and refused if there are no others', async () => {
  const { warnings } = await readForecast(dayOf({ 'wind [kW]': 1, 'bus 1.1 [kW]': 2 }), vpp);
  expect(warnings).toEqual([expect.stringMatching(/"bus 1.1 \[kW\]".*--map/)]);
  expect(await messagesOf(() => readForecast(dayOf({ other: 1 }), vpp))).toEqual([
    expect.stringMatching(/"other".*--map/),
  ]);
});

test('mappings send a column to several places, scaled or by its shape', async () => {
  const mappings = [
    { column: 'Photovoltaik', der: 'Solar Park', normalize: true },
    { column: 'Photovoltaik', der: 'wind', scale: 0.001 },
    { column: 'H0', bus: '1' },
    { column: 'H0', bus: '1', field: 'loadKvar' },
  ];
  expect(await destinationsOf({ 'Photovoltaik [MWh]': 90, H0_pload: 0.5 }, { mappings, unit: 'pu' })).toEqual(
    ['Solar Park availableKw 200', 'wind availableKw 90', '1 loadKw 50', '1 loadKvar 20'],
  );
});

test('all faults of the mappings come at once', async () => {
  const mappings = [
    { column: 'a', der: 'Solar Prak' },
    { column: 'a', der: 'wind', field: 'plannedKw' },
    { column: 'a', der: 'wind', field: 'costPerKwh' },
    { column: 'a', der: 'wind', bus: '1' },
    { column: 'b', der: 'ess' },
    { column: 'c', der: 'ess' },
    { column: 'a', bus: '1' },
    { column: 'a', bus: '1' },
  ];
  expect(await messagesOf(() => readForecast(dayOf({ 'a [kW]': 1, b: 2 }), vpp, { mappings }))).toEqual([
    expect.stringMatching('has no column "c"'),
    expect.stringMatching(/"Solar Prak" is not in the VPP. Did you mean "Solar Park"/),
    expect.stringMatching('plannedKw does not apply to the WIND "wind"'),
    expect.stringMatching('is in kW, which does not suit the costPerKwh of "wind"'),
    expect.stringMatching('just one of der, bus and profile'),
    expect.stringMatching(/"b" has no unit.*--unit/),
    expect.stringMatching('for the loadKw of "1"'),
  ]);
});

test('a profile with no unit is refused where its values are no factors', async () => {
  expect(await messagesOf(() => readForecast(dayOf({ load: 350 }), vpp))).toEqual([
    expect.stringMatching('--unit'),
  ]);
});

test('a negative availability is refused by its row, and one above the rating warns', async () => {
  const fileOf = (kw: number) => textFile('time,wind [kW]', '2027-06-01 10:00,5', `2027-06-01 11:00,${kw}`);
  expect(await messagesOf(() => readForecast(fileOf(-1), vpp))).toEqual([
    expect.stringMatching(/^Row 3, column "wind \[kW\]" is negative/),
  ]);
  expect((await readForecast(fileOf(5000), vpp)).warnings[0]).toMatch('is held to its 500 kW');
});

test('a part of a day leaves the other periods as they are', async () => {
  const { days, warnings } = await readForecast(
    textFile('time,wind [kW]', '2027-06-01 01:00,5', '2027-06-01 02:00,0'),
    vpp,
  );
  expect(warnings).toEqual([
    'The file covers only a part of "2027-06-01". The other periods keep their values.',
  ]);
  expect(
    mergeDays([{ date: '2027-06-01', ders: { wind: { availableKw: 9, costPerKwh: 1 } } }], days),
  ).toEqual([
    { date: '2027-06-01', ders: { wind: { availableKw: [9, 5, 0, ...Array(21).fill(9)], costPerKwh: 1 } } },
  ]);
});

test('a profile needs a whole day', async () => {
  const read = () => readForecast(dayOf({ load: 1 }), vpp, { timeZone: 'UTC' });
  expect(await messagesOf(read)).toEqual([expect.stringMatching('does not cover a whole day of the VPP')]);
});

test('the day on which the clocks go back has a value for each of its periods', async () => {
  const hours = [0, 1, 2, 2, ...Array.from({ length: 21 }, (_, i) => i + 3)];
  const file = textFile('time;wind [kW]', ...hours.map((hour, i) => `31.10.2027 ${hour}:00;${i}`));
  const { days } = await readForecast(file, { ...vpp, periodMinutes: 15 });
  expect(days[0].ders.wind.availableKw).toEqual(Array.from({ length: 100 }, (_, i) => Math.floor(i / 4)));
});

test('holes outside the chosen dates do not count', async () => {
  const file = { content: `${dayOf({ load: 1 }).content}\n2027-06-02 0:00;\n2027-06-02 5:00;1` };
  expect(await messagesOf(() => readForecast(file, vpp))).toHaveLength(2);
  expect((await readForecast(file, vpp, { to: '2027-06-01' })).days.map(({ date }) => date)).toEqual([
    '2027-06-01',
  ]);
});

test('a mistyped year cannot ask for centuries of periods', async () => {
  const file = textFile('start,end,wind [kW]', '2027-06-01 00:00,2927-06-01 00:00,5');
  expect(await messagesOf(() => readForecast(file, vpp))).toEqual([
    expect.stringMatching('Is a date mistyped?'),
  ]);
});

test('a fault in the times is reported once, however many columns share them', async () => {
  const file = textFile('time,wind [kW],ess [kW]', '2027-06-01 01:00,1,1', '2027-06-01 01:00,1,1');
  expect(await messagesOf(() => readForecast(file, vpp))).toEqual([
    expect.stringMatching('the same time as row 2'),
  ]);
});
