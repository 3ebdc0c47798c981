import { dayInputs, periodAt, periodsOfDay } from '../../src/index.js';

const berlin = { timeZone: 'Europe/Berlin', periodMinutes: 15 };

test.each([
  ['2027-03-28', 92, '2027-03-27T23:00:00.000Z'],
  ['2027-06-01', 96, '2027-05-31T22:00:00.000Z'],
  ['2027-10-31', 100, '2027-10-30T22:00:00.000Z'],
])('%s has %d quarter-hours, without a gap', (date, count, start) => {
  const periods = periodsOfDay(berlin, date);
  expect(periods).toHaveLength(count);
  expect(periods[0].start.toISOString()).toBe(start);
  expect(periods.slice(1).map((period) => period.start)).toEqual(
    periods.slice(0, -1).map((period) => period.end),
  );
  for (const period of periods) expect(periodAt(berlin, new Date(period.end - 1))).toEqual(period);
});

test('a day whose midnight does not exist starts at one o’clock', () => {
  const periods = periodsOfDay({ timeZone: 'America/Santiago', periodMinutes: 60 }, '2027-09-05');
  expect(periods).toHaveLength(23);
  expect(periods[0].start.toISOString()).toBe('2027-09-05T04:00:00.000Z');
});

test('storage energy follows the plan with its efficiencies, stops when full, and carries into the next day', () => {
  const ders = [
    {
      name: 'ess',
      kind: 'STORAGE',
      maxKw: 50,
      capacityKwh: 100,
      energyKwh: 60,
      chargeEfficiency: 0.9,
      dischargeEfficiency: 0.8,
    },
  ];
  const plannedKw = [20, -50, -50, ...Array(20).fill(0), 8];
  const days = [{ date: '2027-06-02' }, { date: '2027-06-01', ders: { ess: { plannedKw } } }];
  const vppCase = { timeZone: 'UTC', periodMinutes: 60, ders, days };
  const energiesKwh = (date) => dayInputs(vppCase, date).map((inputs) => inputs.energyKwh[0]);
  expect(energiesKwh('2027-06-01').slice(0, 4)).toEqual([60, 35, 80, 100]);
  expect(energiesKwh('2027-06-02')[0]).toBe(90);
});
