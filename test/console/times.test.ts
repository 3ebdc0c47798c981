import { windowBetween } from '../../src/console/actions/timeWindow.js';
import { clockSpan } from '../../src/console/text/times.js';

const ZONE = 'Europe/Berlin';

test.each([
  [
    '2027-06-21T12:00',
    '2027-06-21T14:30',
    { from: '2027-06-21T10:00:00.000Z', to: '2027-06-21T12:30:00.000Z' },
  ],
  [
    '2027-10-31T02:15',
    '2027-10-31T02:45',
    { from: '2027-10-31T00:15:00.000Z', to: '2027-10-31T01:45:00.000Z' },
  ],
  ['2027-03-28T02:30', '2027-03-28T05:00', { fault: 'The clocks in Europe/Berlin skip that time.' }],
  ['2027-06-21T12:00', '2027-06-21T12:00', { fault: 'The end must come after the start.' }],
  ['', '2027-06-21T12:00', { fault: 'Give a start and an end.' }],
])('the window from "%s" to "%s"', (from, to, expected) => {
  expect(windowBetween(from, to, ZONE)).toEqual(expected);
});

test('periods in the hour that repeats carry their offset', () => {
  const spanAt = (hour) =>
    clockSpan({ start: `2027-10-31T${hour}:00Z`, end: `2027-10-31T${hour}:15Z` }, ZONE);
  expect(['00', '01', '02'].map(spanAt)).toEqual(['02:00–02:15 UTC+2', '02:00–02:15 UTC+1', '03:00–03:15']);
});
