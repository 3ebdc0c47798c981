import { Ledger, priceOf } from './soak/ledger.js';
import { soak } from './soak/soak.js';

test('one round of the soak loses, repeats and mistakes nothing', async () => {
  const { counts, findings } = await soak({ rounds: 1, seed: 1 });
  expect(findings).toEqual({ lost: [], duplicated: [], wrong: [] });
  expect(Object.entries(counts).filter(([, count]) => count === 0)).toEqual([]);
}, 300_000);

test('its ledger notices each kind of fault', () => {
  const ledger = new Ledger();
  const setpoints = [
    { der: { name: 'cheap' }, kw: 100 },
    { der: { name: 'dear' }, kw: 50 },
  ];
  const atFirstPrice = { costPerHour: 100 * priceOf(0) + 50 * 0.2, setpoints };
  ledger.sent = 2;
  ledger.acknowledge(1000);
  ledger.checkDispatch(atFirstPrice, 150, 0);
  ledger.checkLookUp(atFirstPrice, 150, 2000);
  ledger.checkLookUp({ ...atFirstPrice, stale: true }, 150, 9000);
  expect(ledger.findings.wrong).toEqual([]);

  ledger.checkDispatch(atFirstPrice, 150, 1);
  ledger.checkLookUp(atFirstPrice, 150, 9000);
  ledger.compare('event', ['1', '2'], ['1', '1', '3']);
  expect(ledger.findings).toMatchObject({ lost: ['event 2'], duplicated: ['event 1'], wrong: { length: 3 } });
});
