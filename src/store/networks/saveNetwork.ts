import { randomUUID } from 'node:crypto';
import type { Network } from '../../grid/network.js';
import type { Tx } from '../database.js';
import type { StoredNetwork } from './loadNetworks.js';

/** Stores a new network, or replaces the one with this id. */
export async function saveNetwork(
  tx: Tx,
  network: Network,
  id: string = randomUUID(),
): Promise<StoredNetwork> {
  const { buses, lines, ...fields } = network;
  const { createdAt } = await tx.network.upsert({
    where: { id },
    create: { id, ...fields },
    update: { name: null, ...fields, buses: { deleteMany: {} }, lines: { deleteMany: {} } },
  });
  const rowsOf = (parts: object[]): string =>
    JSON.stringify(
      parts.map((part, position) => ({ ...part, tenantId: tx.tenantId, networkId: id, position })),
    );
  await tx.$executeRaw`INSERT INTO "Bus" SELECT * FROM json_populate_recordset(NULL::"Bus", ${rowsOf(buses)}::json)`;
  await tx.$executeRaw`INSERT INTO "Line" SELECT * FROM json_populate_recordset(NULL::"Line", ${rowsOf(lines)}::json)`;
  return { ...network, id, createdAt };
}
