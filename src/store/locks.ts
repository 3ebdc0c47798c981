import type { Tx } from './database.js';
import type { Vpp } from './generated/client.js';

// Each lock lasts until the transaction ends. A network is locked before its VPPs.

/** A VPP's inputs change, and its strategies are published and dispatched, only under this lock. */
export async function lockVpp(tx: Tx, id: string): Promise<Vpp | undefined> {
  const [vpp] = await tx.$queryRaw<Vpp[]>`SELECT * FROM "Vpp" WHERE id = ${id} FOR NO KEY UPDATE`;
  return vpp;
}

/** Keeps other transactions from changing a network or connecting a VPP to it. False if there is none. */
export async function lockNetwork(tx: Tx, id: string): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`SELECT id FROM "Network" WHERE id = ${id} FOR NO KEY UPDATE`;
  return rows.length > 0;
}

export function lockVppsOfNetwork(tx: Tx, networkId: string): Promise<Vpp[]> {
  return tx.$queryRaw`SELECT * FROM "Vpp" WHERE "networkId" = ${networkId} ORDER BY id FOR NO KEY UPDATE`;
}

/** Makes a tenant's requests for work take turns, so that they cannot pass its limit together. */
export async function lockJobQuota(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`jobs ${tx.tenantId}`}, 0))`;
}
