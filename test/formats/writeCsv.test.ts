import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { writeCsv } from '../../src/formats/writeCsv.js';

test('text that a spreadsheet would run stays text, and numbers stay numbers', () => {
  const row = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '＝1', 'a;=1', -1.5, new Date(0), null];
  expect(writeCsv(['h'], [row])).toBe(
    `h\n'=1+1,'+1,'-1,'@SUM(A1),' =1,'＝1,"a;=1",-1.5,1970-01-01T00:00:00.000Z,\n`,
  );
});

test('any text comes back as one cell that opens with no formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;"\t\r\n aü') });
  fc.assert(
    fc.property(text, (name) => {
      const [, [cell, ...rest]] = parse(writeCsv(['name', 'kw'], [[name, 1]]));
      expect([[name, `'${name}`].includes(cell), /^\s*[=+\-@]/.test(cell), rest]).toEqual([
        true,
        false,
        ['1'],
      ]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
