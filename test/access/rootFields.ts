import { readFileSync } from 'node:fs';
import { SMALL_DATE, SMALL_NOON, smallCase, smallNetwork } from '../support/smallCase.js';
import type { Ids } from './world.js';

export interface RootField {
  /** The least that a caller must be. `OWNER` is an admin who is not confined to some VPPs. */
  needs: 'ANY_KEY' | 'VIEWER' | 'OPERATOR' | 'ADMIN' | 'OWNER' | 'ROOT';
  /** Arguments with which it succeeds. They must fill every id that the field can take. */
  args?: (ids: Ids) => object;
}

const window = { from: SMALL_NOON, to: `${SMALL_DATE}T14:00:00Z` };
const feeder = { text: readFileSync(new URL('../../seeds/village/feeder.m', import.meta.url), 'utf8') };
const id = (name: keyof Ids) => (ids: Ids) => ({ id: ids[name] });
const report = (entry: object): RootField => ({
  needs: 'OPERATOR',
  args: ({ vppId, derId }) => ({ vppId, entries: [{ derId, ...entry }] }),
});
const day = (date: string): RootField => ({
  needs: 'OPERATOR',
  args: ({ vppId, derId }) => ({
    vppId,
    input: { date, ders: [{ derId, availableKw: Array(24).fill(80) }] },
  }),
});
const fromTheStart = ({ vppId }: Ids) => ({ vppId, after: '0' });

/** Who may use each query, mutation and subscription. It is written apart from the server's own table. */
export const rootFields: Record<string, RootField> = {
  viewer: { needs: 'ANY_KEY' },
  tenants: { needs: 'ROOT' },
  tenantCreate: { needs: 'ROOT', args: () => ({ name: 'New' }) },
  tenantUpdate: { needs: 'ROOT', args: ({ tenantId }) => ({ id: tenantId, name: 'Renamed' }) },
  tenantDelete: { needs: 'ROOT', args: id('tenantId') },

  apiKeys: { needs: 'OWNER' },
  apiKeyCreate: {
    needs: 'OWNER',
    args: ({ vppId }) => ({ input: { name: 'New', role: 'VIEWER', vppIds: [vppId] } }),
  },
  apiKeyRotate: { needs: 'OWNER', args: id('keyId') },
  apiKeyRevoke: { needs: 'OWNER', args: id('keyId') },
  auditEntries: { needs: 'OWNER', args: ({ vppId }) => ({ vppId }) },

  webhook: { needs: 'OWNER', args: id('webhookId') },
  webhooks: { needs: 'OWNER' },
  webhookCreate: {
    needs: 'OWNER',
    args: ({ vppId }) => ({ input: { url: 'http://127.0.0.1/never-sent', vppId } }),
  },
  webhookUpdate: { needs: 'OWNER', args: ({ webhookId }) => ({ id: webhookId, input: { enabled: false } }) },
  webhookSecretRotate: { needs: 'OWNER', args: id('webhookId') },
  webhookDelete: { needs: 'OWNER', args: id('webhookId') },
  webhookDeliveryRetry: { needs: 'OWNER', args: id('deliveryId') },

  network: { needs: 'VIEWER', args: id('networkId') },
  networks: { needs: 'VIEWER' },
  networkCreate: { needs: 'OWNER', args: () => ({ input: smallNetwork }) },
  networkUpdate: { needs: 'OWNER', args: ({ networkId }) => ({ id: networkId, input: { name: 'Renamed' } }) },
  networkDelete: { needs: 'OWNER', args: id('spareNetworkId') },
  networkImport: {
    needs: 'OWNER',
    args: ({ spareNetworkId }) => ({ networkId: spareNetworkId, file: feeder }),
  },

  vpp: { needs: 'VIEWER', args: id('vppId') },
  vpps: { needs: 'VIEWER' },
  caseImport: { needs: 'OWNER', args: () => ({ json: JSON.stringify(smallCase()) }) },
  vppCreate: {
    needs: 'OWNER',
    args: ({ networkId }) => ({
      input: { name: 'New', timeZone: 'UTC', currency: 'EUR', networkId, settings: { penaltyPerKwh: 1 } },
    }),
  },
  vppUpdate: {
    needs: 'OWNER',
    args: ({ vppId, networkId }) => ({ id: vppId, input: { name: 'Renamed', networkId } }),
  },
  vppDelete: { needs: 'ADMIN', args: id('vppId') },

  der: { needs: 'VIEWER', args: id('derId') },
  derCreate: {
    needs: 'ADMIN',
    args: ({ vppId }) => ({
      vppId,
      input: { name: 'new', kind: 'GAS_TURBINE', bus: 'b', maxKw: 5, costPerKwh: 1 },
    }),
  },
  derUpdate: { needs: 'OPERATOR', args: ({ derId }) => ({ id: derId, input: { costPerKwh: 0.15 } }) },
  derDelete: { needs: 'ADMIN', args: id('derId') },
  derImport: {
    needs: 'ADMIN',
    args: ({ vppId }) => ({ vppId, file: { text: 'name,kind,bus,maxKw,costPerKwh\nroof,PV,b,5,0.1\n' } }),
  },

  operatingDayCreate: day('2027-06-02'),
  operatingDayUpdate: day(SMALL_DATE),
  operatingDayDelete: { needs: 'ADMIN', args: ({ vppId }) => ({ vppId, date: '2027-06-03' }) },
  forecastImport: {
    needs: 'OPERATOR',
    args: ({ vppId }) => ({
      vppId,
      file: { text: `time,cheap [kW]\n${SMALL_DATE} 12:00,70\n${SMALL_DATE} 13:00,60\n` },
    }),
  },
  declaredRangeSet: {
    needs: 'OPERATOR',
    args: ({ vppId }) => ({ vppId, entries: [{ ...window, minKw: 0, maxKw: 90 }] }),
  },
  availabilityReport: report({ ...window, availableKw: 0 }),
  costReport: report({ ...window, costPerKwh: 0.3 }),
  planReport: report({ ...window, plannedKw: 10 }),
  readingReport: report({ running: true }),
  loadForecastReport: {
    needs: 'OPERATOR',
    args: ({ vppId }) => ({ vppId, entries: [{ ...window, bus: 'b', loadKw: 5 }] }),
  },

  job: { needs: 'VIEWER', args: id('jobId') },
  jobs: { needs: 'VIEWER' },
  jobStart: { needs: 'OPERATOR', args: ({ vppId }) => ({ vppId }) },
  jobCancel: { needs: 'OPERATOR', args: id('jobId') },
  jobRetry: { needs: 'OPERATOR', args: id('cancelledJobId') },

  dispatch: { needs: 'VIEWER', args: id('dispatchId') },
  dispatchCreate: {
    needs: 'OPERATOR',
    args: ({ vppId }) => ({ vppId, at: SMALL_NOON, instructionKw: 60, idempotencyKey: 'second' }),
  },
  meteredPowerReport: {
    needs: 'OPERATOR',
    args: ({ dispatchId, derId }) => ({ dispatchId, entries: [{ derId, meteredKw: 48 }] }),
  },

  eventCursor: { needs: 'VIEWER' },
  jobUpdated: { needs: 'VIEWER', args: (ids) => ({ ...fromTheStart(ids), id: ids.jobId }) },
  repositoryUpdated: { needs: 'VIEWER', args: fromTheStart },
  dispatchCreated: { needs: 'VIEWER', args: fromTheStart },
};
