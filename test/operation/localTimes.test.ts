import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import { hour, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(0) });
const local = hour(1).slice(0, 19);
const faultAt = (...field) => ({
  code: 'INVALID_VALUE',
  field,
  message: `${field.join('.')} is ${local}, but a time needs its offset, such as Z or +02:00.`,
});

test('times with no offset are user errors of a mutation, all at once, and fail a query', async () => {
  const tenant = await server.createTenant();
  const { vppId, derIds } = await openVpp(tenant, smallCase());
  const good = { derId: derIds.gt, from: hour(1), to: hour(2), availableKw: 0 };
  const data = await tenant.data(
    `mutation ($vppId: ID!, $at: DateTime, $entries: [AvailabilityEntry!]!) {
      dispatchCreate(vppId: $vppId, at: $at, instructionKw: 50, idempotencyKey: "k") { dispatch { id } userErrors { code field message } }
      availabilityReport(vppId: $vppId, entries: $entries) { job { id } userErrors { code field message } }
      forecastImport(vppId: $vppId, file: { text: "" }, issuedAt: "${local}") { warnings userErrors { code field message } }
    }`,
    { vppId, at: local, entries: [good, { ...good, from: local, to: local }] },
  );
  expect(data).toEqual({
    dispatchCreate: { dispatch: null, userErrors: [faultAt('at')] },
    availabilityReport: {
      job: null,
      userErrors: [faultAt('entries', '1', 'from'), faultAt('entries', '1', 'to')],
    },
    forecastImport: { warnings: [], userErrors: [faultAt('issuedAt')] },
  });

  const { errors } = await tenant.request(operation('Allocation'), { vppId, at: local, kw: 50 });
  expect(errors).toMatchObject([{ message: faultAt('at').message, extensions: { code: 'BAD_USER_INPUT' } }]);
});
