import fc from 'fast-check';
import {
  InputError,
  parseCase,
  readCase,
  readDers,
  readFeeder,
  readForecast,
  readSeries,
  writeCase,
} from '../../src/index.js';
import { fixture, pandapowerFile, textFile, village, workbook } from './support.js';

const RUNS = Number(process.env.DAMAGE_RUNS ?? 200);
const SCRAPS = [
  ...'0159.,;:-+*/^()[]{}\'"%#=\\ \t\n\0eé',
  '...',
  'NaN',
  'null',
  '1e999',
  '9999999999',
  'end',
  '__proto__',
  '[]',
  '{}',
];

const vpp = parseCase({
  format: 'vpp-atlas/1',
  name: 'village',
  timeZone: 'Europe/Berlin',
  currency: 'EUR',
  periodMinutes: 60,
  settings: { penaltyPerKwh: 1 },
  network: (await readFeeder(textFile(village('feeder.m')))).network,
  ders: (await readDers(textFile(village('ders.csv')))).ders,
});
const days = (await readForecast(textFile(village('forecast.csv')), vpp)).days;

// Whatever a reader accepts must also be sound as a part of a case.
const feeder = async (file) =>
  parseCase({ ...vpp, ders: [], network: (await readFeeder(file, { baseKv: 11 })).network });
const ders = async (file) => parseCase({ ...vpp, network: undefined, ders: (await readDers(file)).ders });
const forecast = async (file) =>
  parseCase({ ...vpp, days: (await readForecast(file, vpp, { gaps: 'INTERPOLATE' })).days });
async function series(file) {
  const { points } = await readSeries(file, { column: 'pv', timeZone: 'Europe/Berlin' });
  points.forEach(({ start, end, value }, i) => {
    expect([Number.isFinite(value), end > start, i === 0 || start >= points[i - 1].end]).toEqual([
      true,
      true,
      true,
    ]);
  });
}

const READERS = [
  ['a case', writeCase({ ...vpp, days }), ({ content }) => readCase(content)],
  ['a MATPOWER file', village('feeder.m'), feeder],
  ['a MATPOWER file with every trait', fixture('traits.m'), feeder],
  ['a pandapower file', pandapowerFile(JSON.parse(fixture('substation.json')).tables), feeder],
  ['a table of lines', 'from;to;r [ohm];x [ohm];load [kW]\n1;2;0,5;0,25;1.000,5\n2;3;1;1;20', feeder],
  ['a DER list', village('ders.csv'), ders],
  ['a forecast', village('forecast.csv'), forecast],
  [
    'a long table',
    `from,to,der,MWh\n${[1, 2, 2, 3].map((hour) => `31.10.2027 0${hour}:00,0${hour + 1}:00,pv,1.5`).join('\n')}`,
    series,
  ],
  [
    'a workbook',
    workbook({
      a: [
        ['time', 'pv [kW]'],
        [new Date('2027-06-01T10:00Z'), 1],
      ],
    }),
    series,
  ],
];

/** A few cuts, repeats and insertions, and perhaps the loss of the end. */
function damaged(sample: Buffer) {
  const position = fc.noBias(fc.nat(sample.length));
  const edit = fc.tuple(position, fc.integer({ min: -12, max: 12 }), fc.constantFrom('', '', ...SCRAPS));
  return fc
    .tuple(
      fc.array(edit, { maxLength: 3 }),
      fc.oneof({ arbitrary: fc.constant(Infinity), weight: 4 }, position),
    )
    .map(([edits, end]) =>
      edits
        .reduce(
          (bytes, [at, skip, scrap]) =>
            Buffer.concat([
              bytes.subarray(0, at),
              Buffer.from(scrap),
              bytes.subarray(Math.max(0, at + (skip % 3 ? 1 : skip))),
            ]),
          sample,
        )
        .subarray(0, end),
    );
}

test.each(READERS)('%s that is damaged gives a sound result or a clear error', async (_, sample, read) => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(damaged(Buffer.from(sample)), async (content) => {
      try {
        await read({ content });
        outcomes.add('read');
      } catch (error) {
        // Ours about the case would mean that the reader let a fault through.
        if (!(error instanceof InputError) || (read !== READERS[0][2] && /parseCase/.test(error.stack)))
          throw error;
        expect(error.message).not.toMatch(/undefined|\[object|^$/);
        outcomes.add('refused');
      }
    }),
    { seed: 7, numRuns: RUNS },
  );
  expect(outcomes.size).toBe(2);
});

// None asserts a time, but work that grew with the square of these sizes would not end.
test.each([
  ['statements', `${village('feeder.m')}${'mpc.bus(2, 3) = 1;\n'.repeat(20_000)}?`, feeder, 'cannot be read'],
  ['signs', `${village('feeder.m')}mpc.bus = ${'-'.repeat(100_000)}`, feeder, 'ends too early'],
  ['brackets', `${village('feeder.m')}x = ${'('.repeat(100_000)}`, feeder, 'nested too deeply'],
  [
    'doublings',
    `${village('feeder.m')}${'mpc.bus = [mpc.bus; mpc.bus];\n'.repeat(60)}`,
    feeder,
    'far more than',
  ],
  ['a range', `${village('feeder.m')}mpc.bus = 1:1e12;`, feeder, 'far more than'],
  ['nested lists', `{"bus":${'['.repeat(100_000)}`, feeder, 'not valid JSON'],
  ['escapes', `{${'"\\'.repeat(500_000)}`, feeder, 'not valid JSON'],
  ['spaces', `${' '.repeat(200_000)}x`, feeder, 'no header'],
  [
    'short rows under a long header',
    `name,kind,maxKw${',x'.repeat(5000)}${'\na,PV,1'.repeat(5000)}`,
    ders,
    'cells',
  ],
])('a file of endless work is refused: %s', async (_, content, read, message) => {
  await expect(read({ content })).rejects.toThrow(message);
});
