import type { Network } from '../../grid/network.js';
import type { Tx } from '../database.js';
import { withoutNulls } from '../withoutNulls.js';

export type StoredNetwork = Network & { id: string; createdAt: Date };

const PARTS = {
  orderBy: { position: 'asc' },
  omit: { tenantId: true, networkId: true, position: true },
} as const;

export async function loadNetworks(tx: Tx, ids: readonly string[]): Promise<Map<string, StoredNetwork>> {
  if (ids.length === 0) return new Map();
  const rows = await tx.network.findMany({
    where: { id: { in: [...ids] } },
    omit: { tenantId: true },
    include: { buses: PARTS, lines: PARTS },
  });
  return new Map(
    rows.map(({ buses, lines, ...row }) => [
      row.id,
      { ...withoutNulls(row), buses: buses.map(withoutNulls), lines: lines.map(withoutNulls) },
    ]),
  );
}

/** A network as a case file has it. */
export function bareNetwork({ id, createdAt, ...network }: StoredNetwork): Network {
  return network;
}
