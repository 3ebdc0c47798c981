import type { StrategySummary } from '../../dispatch/strategy.js';
import type { Tx } from '../database.js';
import { type Period, Prisma, type Strategy } from '../generated/client.js';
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

const SELECTORS = {
  id: Prisma.sql`strategy.id`,
  periodId: Prisma.sql`"periodId"`,
  liveOnDayId: Prisma.sql`strategy.version = period.version AND "dayId"`,
};

/** Newest first. It is one statement however many ids there are, where Prisma's relations stop at 32,766. */
export async function loadVersions(
  tx: Tx,
  by: keyof typeof SELECTORS,
  ids: readonly string[],
): Promise<StrategyVersion[]> {
  const rows = await tx.$queryRaw<{ json: string }[]>`
    SELECT json_build_object(
      'id', strategy.id, 'version', strategy.version, 'regionSetId', "regionSetId", 'summary', summary,
      'createdAt', "createdAt", 'supersededAt', "supersededAt", 'period', period,
      'storedBytes', (SELECT octet_length(regions) + octet_length(inputs) FROM "RegionSet" WHERE id = "regionSetId")
    )::text AS json
    FROM "Strategy" strategy JOIN "Period" period ON period.id = "periodId"
    WHERE ${SELECTORS[by]} = ANY(${ids}) ORDER BY strategy.version DESC`;
  return rows.map(({ json }) => {
    const version: StrategyVersion = JSON.parse(json);
    version.createdAt = new Date(version.createdAt);
    version.supersededAt &&= new Date(version.supersededAt);
    version.period.start = new Date(version.period.start);
    version.period.end = new Date(version.period.end);
    return version;
  });
}
