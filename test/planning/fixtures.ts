import { readFileSync } from 'node:fs';
import { importCase, settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import type { TestServer } from '../support/testServer.js';

export const DATE = '2027-06-01';

/** An instant of the day in UTC. Hours may be fractional, and may run into the next day. */
export function hour(hours: number): string {
  return new Date(Date.parse(DATE) + hours * 3_600_000).toISOString();
}

export const TURBINE = { name: 'gt', kind: 'GAS_TURBINE', maxKw: 100, costPerKwh: 0.2 };
export const PV = { name: 'pv', kind: 'PV', maxKw: 100, costPerKwh: 0.1 };
export const BATTERY = { name: 'ess', kind: 'STORAGE', maxKw: 50, capacityKwh: 200, energyKwh: 120 };

export const NETWORK = {
  baseKv: 10,
  slackBus: 'a',
  buses: [{ name: 'a' }, { name: 'b', loadKw: 100 }, { name: 'c', loadKw: 20 }],
  lines: [
    { name: 'ab', from: 'a', to: 'b', rOhm: 0.1, xOhm: 0.1 },
    { name: 'bc', from: 'b', to: 'c', rOhm: 0.1, xOhm: 0.1, ratingKva: 50 },
  ],
};

/** A case of hourly periods in UTC, which can be solved by hand. */
export function smallCase(changes = {}) {
  return {
    format: 'vpp-atlas/1',
    name: 'Small',
    timeZone: 'UTC',
    currency: 'EUR',
    periodMinutes: 60,
    settings: { penaltyPerKwh: 1 },
    ders: [TURBINE, PV],
    days: [{ date: DATE }],
    ...changes,
  };
}

/** The turbine is behind the line of 50 kVA, so it can give 50 kW more than its bus draws. */
export function networkCase(changes = {}) {
  const settings = { penaltyPerKwh: 1, networkModel: 'LINEAR' };
  return smallCase({ settings, network: NETWORK, ders: [{ ...TURBINE, bus: 'c' }], ...changes });
}

export function seedCase(name: string) {
  return JSON.parse(readFileSync(new URL(`../../seeds/${name}.json`, import.meta.url), 'utf8'));
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i);
}

/** A value as a GraphQL literal. Text in capitals is an enum's value. */
function literal(value): string {
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (value && typeof value === 'object') return `{${argumentsOf(value)}}`;
  return /^[A-Z][A-Z_]+$/.test(value) && !['UTC', 'EUR'].includes(value) ? value : JSON.stringify(value);
}

function argumentsOf(fields: object): string {
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${literal(value)}`)
    .join(', ');
}

/** A mutation's payload, with its `userErrors`. */
export async function mutate(tenant, name: string, args: object, selection = '') {
  const text = `mutation { ${name}(${argumentsOf(args)}) { ${selection} userErrors { code field message } } }`;
  return (await tenant.data(text))[name];
}

/** Each of a payload's errors as its code and its path. */
export function faults({ userErrors }): string[] {
  return userErrors.map(({ code, field }) => `${code} ${field?.join('.') ?? ''}`.trim());
}

/** What tests do with one VPP. */
export function vppOf(tenant, vppId: string, derIds: Record<string, string> = {}) {
  const read = async (selection: string) =>
    (await tenant.data(`query ($vppId: ID!) { vpp(id: $vppId) { ${selection} } }`, { vppId })).vpp;
  const strategies = async (selection: string, date = DATE) =>
    (await read(`repository(date: "${date}") { strategies { ${selection} } }`)).repository.strategies;
  return {
    tenant,
    vppId,
    derIds,
    read,
    strategies,
    column: async (field: string, date = DATE) =>
      (await strategies(field, date)).map((strategy) => strategy[field]),
    /** Makes a change that must be accepted, waits for all jobs, and returns the one that it queued. */
    async change(name: string, args: object) {
      const payload = await mutate(tenant, name, args, 'job { id reason periodsTotal }');
      expect(payload.userErrors).toEqual([]);
      await settled(tenant);
      return payload.job;
    },
    report(name: string, entries: object[], more = {}) {
      return this.change(name, { vppId, entries, ...more });
    },
    /** An entry for a DER from one hour of the day to another. */
    entry: (der: string, from: number, to: number, figures: object) => ({
      derId: derIds[der],
      from: hour(from),
      to: hour(to),
      ...figures,
    }),
    async dispatch(hours: number, kw: number) {
      const variables = { vppId, at: hour(hours), kw, key: crypto.randomUUID() };
      const { dispatchCreate } = await tenant.data(operation('Dispatch'), variables);
      expect(dispatchCreate.userErrors).toEqual([]);
      return dispatchCreate.dispatch.allocation;
    },
    async inputs(der: string, field: string, date = DATE) {
      const selection = `derInputs(filter: { derIds: ["${derIds[der]}"] }) { nodes { ${field} } }`;
      return (await read(`operatingDay(date: "${date}") { ${selection} }`)).operatingDay.derInputs.nodes[0][
        field
      ];
    },
  };
}

/** A new tenant with one partitioned VPP. */
export async function openVpp(server: TestServer, vppCase: object = smallCase()) {
  const tenant = await server.createTenant();
  const { vppId, derIds } = await importCase(tenant, vppCase);
  return vppOf(tenant, vppId, derIds);
}

/** Imports a case without waiting for its job. */
export async function startImport(tenant, vppCase: object) {
  const { caseImport } = await tenant.data(operation('ImportCase'), { json: JSON.stringify(vppCase) });
  expect(caseImport.userErrors).toEqual([]);
  const { ders } = await vppOf(tenant, caseImport.vpp.id).read('ders { nodes { id name } }');
  const derIds = Object.fromEntries(ders.nodes.map(({ id, name }) => [name, id]));
  return { ...vppOf(tenant, caseImport.vpp.id, derIds), jobId: caseImport.job.id as string };
}

export async function readJob(tenant, id: string) {
  return (await tenant.data(operation('Job'), { id })).job;
}
