import type { Tx } from '../database.js';
import type { Period } from '../generated/client.js';

export async function saveDeclaredRanges(tx: Tx, periods: Period[]): Promise<void> {
  const rows = JSON.stringify(periods, ['id', 'declaredMinKw', 'declaredMaxKw']);
  await tx.$executeRaw`
    UPDATE "Period" period SET "declaredMinKw" = given."declaredMinKw", "declaredMaxKw" = given."declaredMaxKw"
    FROM json_populate_recordset(NULL::"Period", ${rows}::json) given WHERE period.id = given.id`;
}
