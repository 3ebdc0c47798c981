export const SMALL_DATE = '2027-06-01';
export const SMALL_NOON = `${SMALL_DATE}T12:00:00Z`;

export const smallNetwork = {
  baseKv: 10,
  slackBus: 'a',
  buses: [{ name: 'a' }, { name: 'b', loadKw: 50 }],
  lines: [{ name: 'a-b', from: 'a', to: 'b', rOhm: 0.1, xOhm: 0.1 }],
};

/** Two turbines of 100 kW that the network never limits, so the cheaper one is simply used first. */
export function smallCase({ date = SMALL_DATE, ...changes }: Record<string, unknown> = {}) {
  return {
    format: 'vpp-atlas/1',
    name: 'Small',
    timeZone: 'UTC',
    currency: 'EUR',
    periodMinutes: 60,
    settings: { networkModel: 'LINEAR', penaltyPerKwh: 10 },
    network: smallNetwork,
    ders: [
      { name: 'cheap', kind: 'GAS_TURBINE', bus: 'b', maxKw: 100, costPerKwh: 0.1 },
      { name: 'dear', kind: 'GAS_TURBINE', bus: 'b', maxKw: 100, costPerKwh: 0.2 },
    ],
    days: [{ date }],
    ...changes,
  };
}
