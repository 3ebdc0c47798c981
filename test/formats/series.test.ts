import fc from 'fast-check';
import { DateTime } from 'luxon';
import { readSeries } from '../../src/index.js';
import { messagesOf, textFile, workbook } from './support.js';

const BERLIN = { timeZone: 'Europe/Berlin' };
const pointsOf = async (file, options = {}) =>
  (await readSeries(file, { ...BERLIN, ...options })).points.map(
    ({ start, value }) => `${start.toISOString().slice(5, 16)} ${value}`,
  );
const faultsOf = (file, options = {}) => messagesOf(() => readSeries(file, { ...BERLIN, ...options }));

describe('times', () => {
  test.each([
    ['2027-06-13 14:00', '2027-06-13 14:15'],
    ['2027-06-13T12:00:00.000Z', '2027-06-13T12:15:00.000Z'],
    ['2027-06-13T17:30+0530', '2027-06-13T17:45+0530'],
    ['13.06.2027 14:00', '13.06.2027 14:15'],
    ['13.6.27 14:00 Uhr', '13.6.27 14:15 Uhr'],
    ['13/06/2027 14:00:00', '13/06/2027 14:15:00'],
    ['6/13/2027 2:00 PM', '6/13/2027 2:15 PM'],
    ['13-Jun-2027 14:00', '13-Jun-2027 14:15'],
    ['Sun, 13 Jun 2027 12:00:00 GMT', 'Sun, 13 Jun 2027 12:15:00 GMT'],
    ['June 13, 2027 14:00', 'June 13, 2027 14:15'],
    ['2027年6月13日 14:00', '2027年6月13日 14:15'],
    ['202706131400', '202706131415'],
    ['1812888000', '1812888900'],
    ['46551.583333', '46551.59375'],
    ['13.06.2027 14:00 - 13.06.2027 14:15', '13.06.2027 14:15 - 13.06.2027 14:30'],
    ['2027-06-13T12:00Z/2027-06-13T12:15Z', '2027-06-13T12:15Z/2027-06-13T12:30Z'],
  ])('%s', async (first, second) => {
    expect(await pointsOf(textFile('time;kW', `${first};1`, `${second};2`))).toEqual([
      '06-13T12:00 1',
      '06-13T12:15 2',
    ]);
  });

  test.each([
    ['date;time;kW', '13.06.2027;14:00;1', '13.06.2027;14:15;2'],
    ['Datum;von;bis;kW', '13.06.2027;14:00;14:15;1', '13.06.2027;14:15;14:30;2'],
    ['interval end;kW', '2027-06-13 14:15;1', '2027-06-13 14:30;2'],
    ['time;hour;kW', '2027-06-13 14:00;14;1', '2027-06-13 14:15;14;2'],
    ['Loads by bus', ';7', '2027-06-13 14:00;1', '2027-06-13 14:15;2'],
    ['time (UTC);kW', '2027-06-13 12:00;1', '2027-06-13 12:15;2'],
    ['kW;time', '2;2027-06-13 14:15', '1;2027-06-13 14:00'],
  ])('under %s', async (...lines) => {
    expect(await pointsOf(textFile(...lines))).toEqual(['06-13T12:00 1', '06-13T12:15 2']);
  });

  test("as a workbook's own dates", async () => {
    const rows = [
      ['Forecast'],
      ['time', 'pv [MW]'],
      [new Date('2027-06-13T14:00Z'), 1.04],
      [new Date('2027-06-13T14:15Z'), 2],
    ];
    expect(await pointsOf({ content: workbook({ rows }) })).toEqual(['06-13T12:00 1040', '06-13T12:15 2000']);
  });

  test.each([
    ['date;hour', (hour) => `13.06.2027;${hour}`],
    ['date;hour', (hour) => `13.06.2027;${hour + 1}`],
    ['Date;Hour Ending', (hour) => `6/13/2027;${hour + 1}`],
    ['time', (hour) => `2027-06-13 ${hour + 1}:00`],
  ])('under %s count a day from 0, or up to 24', async (header, timeOf) => {
    const points = await pointsOf(
      textFile(`${header};kW`, ...Array.from({ length: 24 }, (_, hour) => `${timeOf(hour)};${hour}`)),
    );
    expect([points.length, points[0], points[23]]).toEqual([24, '06-12T22:00 0', '06-13T21:00 23']);
  });

  test('are reported where the very first is mistyped', async () => {
    const file = textFile('time,kW', 'noon,1', ...[13, 14, 15, 16].map((hour) => `2027-06-13 ${hour}:00,2`));
    expect(await faultsOf(file)).toEqual([expect.stringMatching(/^Row 2, column "time" has "noon"/)]);
  });

  test('03/04/2027 is ambiguous, until the option settles it', async () => {
    const file = textFile('time,kW', '03/04/2027 12:00,1', '03/04/2027 13:00,2');
    expect(await faultsOf(file)).toEqual([
      expect.stringMatching(/^Row 2, column "time" has "03\/04\/2027 12:00".*--date-order/),
    ]);
    expect((await pointsOf(file, { dateOrder: 'DAY_FIRST' }))[0]).toBe('04-03T10:00 1');
    expect((await pointsOf(file, { dateOrder: 'MONTH_FIRST' }))[0]).toBe('03-04T11:00 1');
  });

  test('with no offset need a zone that exists', async () => {
    const file = textFile('time,kW', '2027-06-13 12:00,1');
    expect(await faultsOf(file, { timeZone: undefined })).toEqual([
      expect.stringMatching(/^Row 2.*no offset.*--time-zone/),
    ]);
    expect(await faultsOf(file, { timeZone: 'Mars/Olympus' })).toEqual([
      expect.stringMatching('not an IANA time zone'),
    ]);
  });

  test('must not repeat on an ordinary day', async () => {
    const file = textFile('time,kW', '2027-06-13 12:00,1', '2027-06-13 13:00,2', '2027-06-13 13:00,3');
    expect(await faultsOf(file)).toEqual([expect.stringMatching(/^Row 4.*the same time as row 3/)]);
  });
});

describe('clock changes', () => {
  test('blank rows in the hour that spring skips are no hole', async () => {
    const row = (hour, value) => `"28.03.2027 0${hour}:00 - 28.03.2027 0${hour + 1}:00","${value}"`;
    const file = textFile(
      '"Time (CET/CEST)","Load [MW] - BZN|DE"',
      row(0, 1),
      row(1, 2),
      row(2, ''),
      row(3, 3),
    );
    expect(await pointsOf(file)).toEqual(['03-27T23:00 1000', '03-28T00:00 2000', '03-28T01:00 3000']);
  });

  test("a publisher's wrong end at the change does not stretch an energy", async () => {
    const file = textFile(
      'Datum von;Datum bis;Wind [MWh] Originalauflösungen',
      '28.03.2027 01:30;28.03.2027 01:45;1.000,25',
      '28.03.2027 01:45;27.03.2027 02:00;2,00',
      '28.03.2027 03:00;28.03.2027 03:15;3,00',
    );
    expect(await pointsOf(file)).toEqual(['03-28T00:30 4001000', '03-28T00:45 8000', '03-28T01:00 12000']);
  });

  test("a day's energy is spread over its 23 or 24 hours", async () => {
    const rows = ['2027-03-27,24', '2027-03-28,23', '2027-03-29,24'];
    for (const some of [rows, rows.slice(0, 2), rows.slice(1)]) {
      const { points } = await readSeries(textFile('date,kWh', ...some), BERLIN);
      expect(points.map(({ value }) => value)).toEqual(some.map(() => 1));
    }
  });

  test('a value in the skipped hour shows that the zone is wrong', async () => {
    const file = textFile('time,kW', '2027-03-28 01:00,1', '2027-03-28 02:00,2', '2027-03-28 03:00,3');
    expect(await faultsOf(file)).toEqual([expect.stringMatching(/^Row 3.*clocks skip in Europe\/Berlin/)]);
  });

  test('a repeated hour that is given once is a hole', async () => {
    const file = textFile('time,kW', ...[0, 1, 2, 3, 4].map((hour) => `2027-10-31 0${hour}:00,1`));
    expect(await faultsOf(file)).toEqual([
      expect.stringMatching(/^Row 5.*60 minutes after row 4 are missing/),
    ]);
  });

  test('any spelling of a stretch across a change reads back as it was written', async () => {
    const changes = [
      ['Europe/Berlin', '2027-03-28T01:00Z'],
      ['Europe/Berlin', '2027-10-31T01:00Z'],
      ['America/New_York', '2027-03-14T07:00Z'],
      ['America/New_York', '2027-11-07T06:00Z'],
      ['America/Santiago', '2027-04-04T03:00Z'],
      ['America/Santiago', '2027-09-05T04:00Z'],
    ];
    const layouts = {
      start: ['time', (start) => start],
      end: ['interval end', (_, end) => end],
      range: ['time', (start, end) => `${start} - ${end}`],
      both: ['start;end', (start, end) => `${start};${end}`],
    };
    const spelling = fc.record({
      change: fc.constantFrom(...changes),
      minutes: fc.constantFrom(5, 15, 30, 60),
      format: fc.constantFrom(
        'yyyy-MM-dd HH:mm',
        'dd.MM.yyyy HH:mm:ss',
        "yyyy-MM-dd'T'HH:mmZZ",
        'd MMM yyyy h:mm a',
      ),
      layout: fc.constantFrom(...Object.keys(layouts)),
      newestFirst: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(spelling, async ({ change: [zone, at], minutes, format, layout, newestFirst }) => {
        const first = DateTime.fromISO(at, { zone, locale: 'en' }).minus({ hours: 3 });
        const starts = Array.from({ length: 360 / minutes }, (_, i) => first.plus({ minutes: i * minutes }));
        const [header, spell] = layouts[layout];
        const rows = starts.map(
          (start, i) => `${spell(start.toFormat(format), start.plus({ minutes }).toFormat(format))};${i}`,
        );
        const { points } = await readSeries(
          textFile(`${header};kWh`, ...(newestFirst ? rows.reverse() : rows)),
          { timeZone: zone },
        );
        expect(points.map(({ start, value }) => [start.getTime(), value])).toEqual(
          starts.map((start, i) => [start.toMillis(), (i * 60) / minutes]),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('units', () => {
  test.each([
    ['pv [W]', 'kW', 0.012],
    ['pv_mw', 'kW', 12_000],
    ['availableKw', 'kW', 12],
    ['PV in kWh', 'kW', 48],
    ['pv [MWh] Originalauflösungen', 'kW', 48_000],
    ['Price (€/MWh)', 'per kWh', 0.012],
    ['Preis [ct/kWh]', 'per kWh', 0.12],
    ['costPerKwh', 'per kWh', 12],
    ['load [%]', 'pu', 0.12],
    ['PV5', null, 12],
  ])('%s', async (header, unit, value) => {
    const series = await readSeries(
      textFile(`time;${header}`, '2027-06-13 12:00;12', '2027-06-13 12:15;0'),
      BERLIN,
    );
    expect([series.unit, series.points[0].value, series.warnings.length]).toEqual([
      unit,
      value,
      unit ? 0 : 1,
    ]);
  });
});

describe('columns', () => {
  const wide = textFile(
    'time,PV1 [kW],PV10 [kW],Wind Offshore [kW],Wind Onshore [kW]',
    '2027-06-13 14:00,1,2,3,4',
  );

  test('are found by their name, or by a part that no other has', async () => {
    expect(await pointsOf(wide, { column: 'pv1' })).toEqual(['06-13T12:00 1']);
    expect(await pointsOf(wide, { column: 'onshore' })).toEqual(['06-13T12:00 4']);
    expect(await faultsOf(wide, { column: 'Wind' })).toEqual([expect.stringMatching(/Offshore.*Onshore/)]);
    expect(await faultsOf(wide, { column: 'PV2' })).toEqual([expect.stringMatching('has no column "PV2"')]);
  });

  test('may be the series of a long table, each with its unit', async () => {
    const long = textFile(
      'time,asset,value,unit',
      ...['14:00', '15:00'].flatMap((time, i) => [
        `2027-06-13 ${time},pv,${i + 1},MW`,
        `2027-06-13 ${time},wind,${i + 5},kW`,
      ]),
    );
    expect(await pointsOf(long, { column: 'pv' })).toEqual(['06-13T12:00 1000', '06-13T13:00 2000']);
    expect(await pointsOf(long, { column: 'wind' })).toEqual(['06-13T12:00 5', '06-13T13:00 6']);
  });
});

describe('holes', () => {
  const file = textFile(
    'time;kW',
    ...[
      ['00', 10],
      ['01', '-'],
      ['02', 30],
      ['03', 40],
      ['05', 60],
    ].map(([hour, kw]) => `2027-06-13T${hour}:00Z;${kw}`),
  );

  test('are refused by row and column', async () => {
    expect(await faultsOf(file)).toEqual([
      'Row 3, column "kW" has no value. Fill it in, or set the option gaps (--gaps) to SKIP or INTERPOLATE.',
      expect.stringMatching(/^Row 6, column "kW" has a hole before it: the 60 minutes after row 5/),
    ]);
  });

  test.each([
    ['SKIP', [10, 30, 40, 60]],
    ['INTERPOLATE', [10, 20, 30, 40, 50, 60]],
  ])('with %s give a warning', async (gaps, values) => {
    const { points, warnings } = await readSeries(file, { gaps });
    expect([points.map(({ value }) => value), warnings]).toEqual([values, [expect.stringMatching('row 3')]]);
  });
});

describe('fitting to periods', () => {
  test('an hourly energy holds as its mean power in each quarter', async () => {
    const { points } = await readSeries(textFile('time,kWh', '2027-06-13T00:00Z,8', '2027-06-13T01:00Z,4'), {
      periodMinutes: 15,
    });
    expect(points.map(({ value }) => value)).toEqual([8, 8, 8, 8, 4, 4, 4, 4]);
  });

  test('five-minute values are averaged, and a period that is not covered gets none', async () => {
    const file = textFile(
      'time,kW',
      ...[10, 15, 20, 25, 30].map((minute) => `2027-06-13T00:${minute}Z,${minute}`),
    );
    expect(await pointsOf(file, { periodMinutes: 15 })).toEqual(['06-13T00:15 20']);
  });
});
