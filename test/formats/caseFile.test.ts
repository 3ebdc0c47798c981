import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { parseCase, readCase, writeCase } from '../../src/index.js';
import { issuesOf, messagesOf } from './support.js';

const line = (from: string, to: string) => ({ name: `${from}-${to}`, from, to, rOhm: 1, xOhm: 1 });
const sound = () => ({
  format: 'vpp-atlas/1',
  name: 'Mühle 风电',
  timeZone: 'Europe/Berlin',
  currency: 'EUR',
  settings: { penaltyPerKwh: 1 },
  network: {
    baseKv: 11,
    slackBus: 'a',
    buses: [{ name: 'a' }, { name: 'b' }, { name: 'c' }],
    lines: [line('a', 'b'), line('b', 'c')],
  },
  ders: [{ name: 'pv', kind: 'PV', bus: 'c', maxKw: 10 }],
  days: [{ date: '2027-06-01' }],
});

test.each(['ieee33', 'ieee123'])('the seed %s is credited, and is written as it was read', (name) => {
  const text = readFileSync(`seeds/${name}.json`, 'utf8');
  expect(readCase(text).description).toMatch(/Baran and Wu|Kersting/);
  expect(JSON.parse(writeCase(readCase(text)))).toEqual(JSON.parse(text));
});

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['utf-16be', false],
])('%s is read, with a byte-order mark: %s', (encoding, addBOM) => {
  expect(readCase(iconv.encode(JSON.stringify(sound()), encoding, { addBOM }))).toEqual(parseCase(sound()));
});

test('every fault is reported at once, with its item and its field', async () => {
  const faulty = sound();
  faulty.network.buses.push({ name: 'far' });
  faulty.network.lines.push(line('a', 'c'));
  faulty.ders.push(
    { name: 'pv', kind: 'PV', bus: 'x', maxKw: 10, minKw: 20 },
    { name: 'ess', kind: 'STORAGE', bus: 'b', maxkw: 5, capacityKwh: Infinity, costPerKwh: -1 },
    { name: 'wind', kind: 'WIND', bus: 'b', maxKw: 5, profile: 'breeze', startCost: 3 },
  );
  faulty.days = [
    {
      date: '2027-03-28',
      profiles: { Breeze: Array(96).fill(1) },
      ders: { gone: {}, wind: { availableKw: -1 } },
    },
  ];

  const issues = await issuesOf(() => parseCase(faulty));
  expect(issues.map(({ code, field, message }) => `${code} ${field.join('.')} ${message}`)).toEqual([
    'NETWORK_ISLAND network.buses.3 Bus "far" is an island: no line leads to a slack bus.',
    expect.stringMatching(/^NETWORK_LOOP network.lines.1 Line "b-c" closes a loop.*"a-b", "b-c", "a-c"/),
    'MIN_ABOVE_MAX ders.1.minKw DER "pv": minKw (20) is above maxKw (10).',
    'UNKNOWN_BUS ders.1.bus DER "pv": bus "x" is not a bus of the network.',
    'DUPLICATE_NAME ders.1.name DER "pv": name is used more than once.',
    'UNKNOWN_FIELD ders.2.maxkw DER "ess": maxkw is not a known field. Did you mean "maxKw"?',
    'REQUIRED ders.2.maxKw DER "ess": maxKw is required.',
    'INVALID_VALUE ders.2.capacityKwh DER "ess": capacityKwh must be a finite number, but is Infinity.',
    'INVALID_VALUE ders.2.costPerKwh DER "ess": costPerKwh must be at least 0 for a STORAGE, but is -1.',
    'UNKNOWN_FIELD ders.3.startCost DER "wind": startCost does not apply to a WIND.',
    'SERIES_LENGTH days.0.profiles.Breeze Day "2027-03-28", profiles: Breeze has 96 values, but the day has 92 periods.',
    'UNKNOWN_PROFILE days.0.profiles Day "2027-03-28": profiles has no "breeze", the profile of DER "wind". Did you mean "Breeze"?',
    'UNKNOWN_DER days.0.ders.gone Day "2027-03-28", DER "gone" is not a DER of the VPP.',
    'INVALID_VALUE days.0.ders.wind.availableKw Day "2027-03-28", DER "wind": availableKw must be at least 0, but is -1.',
  ]);
});

test.each([
  [{ timeZone: 'Europe/Atlantis' }, /timeZone "Europe\/Atlantis" is not an IANA time zone/],
  [{ periodMinutes: 10 }, /periodMinutes must be one of 5, 15, 30, 60, but is 10/],
  [{ format: 'vpp-atlas/2' }, /format must be vpp-atlas\/1/],
  [{ network: undefined, settings: { penaltyPerKwh: 1, networkModel: 'LINEAR' } }, /LINEAR needs a network/],
  [{ days: [{ date: '2027-02-30' }] }, /date must be a date/],
  [{ days: [{ date: '2027-06-01' }, { date: '2027-06-01' }] }, /date is used more than once/],
  [{ days: [{ date: '2027-06-01', declaredMinKw: 5, declaredMaxKw: 4 }] }, /declaredMinKw \(5\) is above/],
  [
    { days: [{ date: '2027-06-01', profiles: { load: [...Array(95).fill(1), null] } }] },
    /load\[95\] must be a finite/,
  ],
  [{ ders: [null] }, /DER number 1 must be an object/],
])('%j is one fault', async (change, message) => {
  expect(await messagesOf(() => parseCase({ ...sound(), ...change }))).toEqual([
    expect.stringMatching(message),
  ]);
});

test("Python's NaN is reported by its field", async () => {
  expect(
    await messagesOf(() => readCase(JSON.stringify(sound()).replace('"maxKw":10', '"maxKw":NaN'))),
  ).toEqual(['DER "pv": maxKw must be a finite number, but is "NaN".']);
});

test('broken JSON is reported by its line and column', async () => {
  expect(await messagesOf(() => readCase('{\n  "name": "x",\n}'))).toEqual([
    'The file is not valid JSON: property name expected at line 3, column 1, before "}".',
  ]);
});

test('names that objects inherit are ordinary names', () => {
  const text = JSON.stringify({
    ...sound(),
    ders: [{ name: 'PROTO', kind: 'PV', bus: 'b', maxKw: 1, profile: 'constructor' }],
    days: [{ date: '2027-06-01', profiles: { constructor: 1 }, ders: { PROTO: { availableKw: 1 } } }],
  }).replaceAll('PROTO', '__proto__');
  expect(Object.keys(readCase(writeCase(readCase(text))).days[0].ders)).toEqual(['__proto__']);
});
