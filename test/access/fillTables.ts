import { SMALL_DATE, SMALL_NOON } from '../support/smallCase.js';
import type { World } from './world.js';

/** Adds rows to the tables that a world leaves empty. */
export async function fillTables({ admin, ids: { vppId, derId } }: World): Promise<void> {
  const window = `from: "${SMALL_DATE}T18:00Z", to: "${SMALL_DATE}T20:00Z"`;
  const profiles = `[{ name: "load", values: ${JSON.stringify(Array(24).fill(0.5))} }]`;
  const payloads = await admin.data(`mutation {
    operatingDayUpdate(vppId: "${vppId}", input: { date: "2027-06-03", profiles: ${profiles} }) { userErrors { message } }
    availabilityReport(vppId: "${vppId}", entries: [{ derId: "${derId}", ${window}, availableKw: 40 }]) { userErrors { message } }
    loadForecastReport(vppId: "${vppId}", entries: [{ bus: "b", ${window}, loadKw: 70 }]) { userErrors { message } }
    readingReport(vppId: "${vppId}", entries: [{ derId: "${derId}", at: "${SMALL_NOON}", running: true }]) { userErrors { message } }
    declaredRangeSet(vppId: "${vppId}", entries: [{ ${window}, minKw: 0, maxKw: 120 }]) { userErrors { message } }
  }`);
  const errors = Object.values(payloads).flatMap(({ userErrors }) => userErrors);
  if (errors.length > 0) throw new Error(JSON.stringify(errors));
}
