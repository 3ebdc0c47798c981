import { randomUUID } from 'node:crypto';
import type { ApiClient } from '../support/apiClient.js';
import { importCase, settled } from '../support/importCase.js';

const DISPATCH = `mutation ($vppId: ID!, $at: DateTime, $kw: Float!, $key: String!, $bestEffort: Boolean! = false) {
  dispatchCreate(vppId: $vppId, at: $at, instructionKw: $kw, idempotencyKey: $key, bestEffort: $bestEffort) {
    dispatch {
      id startsAt endsAt cost deliveredKwh
      allocation {
        status stale deliveredKw achievedKw shortfallKw penaltyPerHour costPerHour
        strategy { version }
        setpoints { der { name } kw }
      }
    }
    userErrors { code field message }
  }
}`;

/** Imports a case, and gives short ways to operate its VPP through the API. */
export async function openVpp(tenant: ApiClient, vppCase: object) {
  const { vppId, derIds } = await importCase(tenant, vppCase);
  const request = (fields: string) => tenant.request(`{ vpp(id: "${vppId}") { ${fields} } }`);
  const read = async (fields: string) => (await tenant.data(`{ vpp(id: "${vppId}") { ${fields} } }`)).vpp;

  /** Runs a mutation that must be accepted. */
  async function change(call: string) {
    const { payload } = await tenant.data(`mutation { payload: ${call} { userErrors { message } } }`);
    expect(payload.userErrors).toEqual([]);
  }

  return {
    vppId,
    derIds,
    request,
    read,
    change,
    settled: () => settled(tenant),
    strategy: async (at: string, fields: string) =>
      (await read(`strategy(at: "${at}") { ${fields} }`)).strategy,
    allocation: async (at: string, kw: number, fields: string) =>
      (await read(`allocation(at: "${at}", instructionKw: ${kw}) { ${fields} }`)).allocation,
    dispatch: async (at: string | undefined, kw: number, more = {}) =>
      (await tenant.data(DISPATCH, { vppId, at, kw, key: randomUUID(), ...more })).dispatchCreate,
    setCost: (name: string, costPerKwh: number) =>
      change(`derUpdate(id: "${derIds[name]}", input: { costPerKwh: ${costPerKwh} })`),
    setAvailable: (name: string, from: string, to: string, kw: number) =>
      change(`availabilityReport(vppId: "${vppId}", entries: [
        { derId: "${derIds[name]}", from: "${from}", to: "${to}", availableKw: ${kw} }
      ])`),
  };
}
