import { useTestServer } from '../support/testServer.js';
import { hour, pv, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

/** More than the parameters that one SQL statement can have. */
const COPIES = 33_000;
const server = useTestServer({ now: hour(0) });

test('about a year of dispatches, each from its own strategy, exports in one piece', async () => {
  const vpp = await openVpp(await server.createTenant(), smallCase({ ders: [pv] }));
  await vpp.dispatch(hour(1), 10);
  await server.sql(`
    INSERT INTO "Strategy"
    SELECT copy.* FROM "Strategy" strategy, generate_series(1, ${COPIES}) n,
      jsonb_populate_record(strategy, jsonb_build_object('id', n, 'version', 1 + n)) copy
    WHERE strategy.id = (SELECT "strategyId" FROM "Dispatch");
    ANALYZE;
    INSERT INTO "Dispatch"
    SELECT copy.* FROM "Dispatch" dispatch, generate_series(1, ${COPIES}) n,
      jsonb_populate_record(dispatch, jsonb_build_object('id', n, 'strategyId', n, 'idempotencyKey', n, 'sequence', 1 + n)) copy`);

  const rows = (await vpp.read('dispatchesCsv')).dispatchesCsv.trimEnd().split('\n');
  expect(rows).toHaveLength(2 + COPIES);
  expect(rows.at(-1)).toMatch(new RegExp(`^${COPIES},.*,${1 + COPIES}$`));
});
