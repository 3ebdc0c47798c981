import type { ApiClient } from '../support/apiClient.js';
import { SMALL_DATE, SMALL_NOON, smallCase, smallNetwork } from '../support/smallCase.js';
import type { TestServer } from '../support/testServer.js';

async function mutate(
  admin: ApiClient,
  parameters: string,
  field: string,
  selection: string,
  variables = {},
) {
  const { payload } = await admin.data(
    `mutation ${parameters} { payload: ${field} { ${selection} userErrors { message } } }`,
    variables,
  );
  if (payload.userErrors.length > 0) throw new Error(JSON.stringify(payload.userErrors));
  return payload;
}

/** A VPP with one of everything that belongs to a VPP. */
async function buildVpp(admin: ApiClient, sharedNetworkId?: string) {
  const json = JSON.stringify(smallCase({ days: [{ date: SMALL_DATE }, { date: '2027-06-03' }] }));
  const selection = 'vpp { id network { id } ders { nodes { id name } } } job { id }';
  const { vpp, job } = await mutate(admin, '($json: String!)', 'caseImport(json: $json)', selection, {
    json,
  });
  const id = `"${vpp.id}"`;
  if (sharedNetworkId)
    await mutate(admin, '', `vppUpdate(id: ${id}, input: { networkId: "${sharedNetworkId}" })`, '');
  const instruction = `vppId: ${id}, at: "${SMALL_NOON}", instructionKw: 50, idempotencyKey: ${id}`;
  const { dispatch } = await mutate(admin, '', `dispatchCreate(${instruction})`, 'dispatch { id }');
  const derId = vpp.ders.nodes.find(({ name }) => name === 'cheap').id;
  const reading = `dispatchId: "${dispatch.id}", entries: [{ derId: "${derId}", meteredKw: 49 }]`;
  await mutate(admin, '', `meteredPowerReport(${reading})`, '');
  await mutate(admin, '', `jobCancel(id: "${job.id}")`, '');
  const started = await mutate(
    admin,
    '',
    `jobStart(vppId: ${id}, date: "${SMALL_DATE}", from: "${SMALL_DATE}T20:00Z")`,
    'job { id }',
  );
  return {
    networkId: sharedNetworkId ?? vpp.network.id,
    vppId: vpp.id,
    derId,
    dispatchId: dispatch.id,
    cancelledJobId: job.id,
    jobId: started.job.id,
  };
}

/** A tenant with one of everything that has an id. It needs no worker, so nothing changes by itself. */
export async function buildWorld(server: TestServer) {
  const admin = await server.createTenant();
  const { webhook } = await mutate(
    admin,
    '($url: String!)',
    'webhookCreate(input: { url: $url })',
    'webhook { id }',
    {
      url: `${server.url}/hook`,
    },
  );
  const ofVpp = await buildVpp(admin);
  const { network } = await mutate(
    admin,
    '($input: NetworkCreateInput!)',
    'networkCreate(input: $input)',
    'network { id }',
    {
      input: smallNetwork,
    },
  );
  const [delivery] = await server.sql(
    `UPDATE "WebhookDelivery" SET status = 'FAILED' WHERE "tenantId" = $1 RETURNING id`,
    [admin.id],
  );
  const ids = {
    ...ofVpp,
    tenantId: admin.id,
    keyId: (await admin.createKey({ role: 'VIEWER' })).keyId,
    spareNetworkId: network.id,
    webhookId: webhook.id,
    deliveryId: delivery.id,
  };
  return { admin, ids, addVpp: () => buildVpp(admin, ids.networkId) };
}

export type World = Awaited<ReturnType<typeof buildWorld>>;
export type Ids = World['ids'];
