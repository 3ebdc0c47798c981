import type { StrategySummary } from '../../dispatch/strategy.js';
import type { Tx } from '../database.js';
import type { Period, Prisma, Strategy } from '../generated/client.js';
import type { LoadedRegionSet } from './loadRegionSets.js';

/** A strategy without its regions, which are read only when they are asked for. */
export interface StrategyVersion extends Pick<
  Strategy,
  'id' | 'version' | 'regionSetId' | 'createdAt' | 'supersededAt'
> {
  summary: StrategySummary;
  period: Period;
  /** Of its region set, so that reading that can be refused beforehand. */
  storedBytes: number;
  /** Only for a what-if strategy, which is stored nowhere else. */
  regionSet?: LoadedRegionSet;
}

/** Newest first. */
export async function loadVersions(tx: Tx, where: Prisma.StrategyWhereInput): Promise<StrategyVersion[]> {
  const rows = await tx.strategy.findMany({ where, include: { period: true }, orderBy: { version: 'desc' } });
  const sizes = await tx.$queryRaw<{ id: string; bytes: number }[]>`
    SELECT id, octet_length(regions) + octet_length(inputs) AS bytes
    FROM "RegionSet" WHERE id = ANY(${rows.map((row) => row.regionSetId)})`;
  const bytesById = new Map(sizes.map(({ id, bytes }) => [id, bytes]));
  return rows.map((row) => ({
    ...row,
    summary: row.summary as unknown as StrategySummary,
    storedBytes: bytesById.get(row.regionSetId) ?? 0,
  }));
}
