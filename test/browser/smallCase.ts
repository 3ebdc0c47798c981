/** 12:20 in Berlin, which is in period 12. */
export const NOW = '2027-06-21T10:20:00Z';
export const DATE = '2027-06-21';

/**
 * Small enough to solve by hand. The PV runs at 100 kW unless curtailed. Above that, `cheap` runs until
 * line b-c is at its 200 kVA, and then `dear` does. The range is 0 to 600 kW.
 */
export function smallCase(name = 'Riverside') {
  return {
    format: 'vpp-atlas/1',
    name,
    timeZone: 'Europe/Berlin',
    currency: 'EUR',
    periodMinutes: 60,
    settings: { networkModel: 'LINEAR', penaltyPerKwh: 1 },
    network: {
      baseKv: 20,
      slackBus: 'a',
      buses: [{ name: 'a' }, { name: 'b', loadKw: 500 }, { name: 'c' }],
      lines: [
        { name: 'a-b', from: 'a', to: 'b', rOhm: 0.1, xOhm: 0.1 },
        { name: 'b-c', from: 'b', to: 'c', rOhm: 0.1, xOhm: 0.1, ratingKva: 200 },
      ],
    },
    ders: [
      { name: 'sun', kind: 'PV', bus: 'b', maxKw: 100, costPerKwh: 0.05 },
      { name: 'cheap', kind: 'GAS_TURBINE', bus: 'c', maxKw: 400, costPerKwh: 0.1 },
      { name: 'dear', kind: 'GAS_TURBINE', bus: 'b', maxKw: 300, costPerKwh: 0.3 },
    ],
    days: [{ date: DATE }],
  };
}
