import type { Tx } from '../database.js';
import { Prisma } from '../generated/client.js';
import { replaceColumns } from '../replaceColumns.js';
import type { StoredDer } from './storedFleet.js';

/** Stores DERs of one VPP. One whose id is known keeps its place in the fleet, and the others go last. */
export async function saveDers(tx: Tx, vppId: string, ders: StoredDer[]): Promise<void> {
  const { _max } = await tx.der.aggregate({ where: { vppId }, _max: { position: true } });
  const rows = ders.map((der, i) => ({
    ...der,
    tenantId: tx.tenantId,
    position: (_max.position ?? 0) + i + 1,
  }));
  await tx.$executeRaw`
    INSERT INTO "Der" SELECT * FROM json_populate_recordset(NULL::"Der", ${JSON.stringify(rows)}::json)
    ON CONFLICT (id) DO UPDATE SET ${replaceColumns(Prisma.DerScalarFieldEnum, ['position'])}`;
}
