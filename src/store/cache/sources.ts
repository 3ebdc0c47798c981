import { loadDispatches, type RecordedDispatch } from '../dispatches/loadDispatches.js';
import type { OperatingDay, Period, Vpp } from '../generated/client.js';
import { type LoadedRegionSet, loadRegionSets } from '../strategies/loadRegionSets.js';
import { loadVersions, type StrategyVersion } from '../strategies/strategyVersions.js';
import type { Source } from './readCache.js';

/** Rough weights in memory. */
const ROW_BYTES = 1000;
const NOTE_BYTES = 200;
const FLEET_ITEM_BYTES = 400;

export type RepositoryHead = Pick<OperatingDay, 'vppId' | 'date' | 'version'>;

/** An operating day as look-ups see it. */
export interface Repository extends RepositoryHead {
  periods: Period[];
  /** By period index. */
  live: (StrategyVersion | undefined)[];
}

const HEAD = { vppId: true, date: true, version: true } as const;

function byId<Row extends { id: string }>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

function listsBy<Row>(keys: string[], rows: Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const lists = new Map(keys.map((key): [string, Row[]] => [key, []]));
  for (const row of rows) lists.get(keyOf(row))!.push(row);
  return lists;
}

function bytesOfVersions(versions: (StrategyVersion | undefined)[]): number {
  return versions.reduce((bytes, version) => {
    const notes = version ? version.summary.relaxedLimits.length + version.summary.warnings.length : 0;
    return bytes + 2 * ROW_BYTES + notes * NOTE_BYTES;
  }, 0);
}

export const vpps: Source<Vpp> = {
  name: 'vpp',
  load: async (tx, ids) => byId(await tx.vpp.findMany({ where: { id: { in: ids } } })),
  bytesOf: (vpp) => ROW_BYTES + 2 * (vpp.description?.length ?? 0),
};

/** By VPP id, earliest first. */
export const repositoryHeads: Source<RepositoryHead[]> = {
  name: 'heads',
  async load(tx, vppIds) {
    const where = { vppId: { in: vppIds } };
    const heads = await tx.operatingDay.findMany({ where, select: HEAD, orderBy: { date: 'asc' } });
    return listsBy(vppIds, heads, (head) => head.vppId);
  },
  bytesOf: (heads) => heads.length * NOTE_BYTES,
};

export function repositoryKey(vppId: string, date: string): string {
  return `${date} ${vppId}`;
}

export const repositories: Source<Repository> = {
  name: 'repository',
  async load(tx, keys) {
    const found = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM "OperatingDay" JOIN unnest(${keys}::text[]) AS key
        ON date = split_part(key, ' ', 1) AND "vppId" = split_part(key, ' ', 2)`;
    const dayIds = found.map(({ id }) => id);
    const days = await tx.operatingDay.findMany({
      where: { id: { in: dayIds } },
      select: { ...HEAD, periods: { orderBy: { index: 'asc' } } },
    });
    const versions = await loadVersions(tx, 'liveOnDayId', dayIds);
    const liveOf = new Map(versions.map((version) => [version.period.id, version]));
    return new Map(
      days.map((day) => [
        repositoryKey(day.vppId, day.date),
        { ...day, live: day.periods.map(({ id }) => liveOf.get(id)) },
      ]),
    );
  },
  bytesOf: ({ live }) => bytesOfVersions(live),
};

export const strategies: Source<StrategyVersion> = {
  name: 'strategy',
  load: async (tx, ids) => byId(await loadVersions(tx, 'id', ids)),
  bytesOf: (version) => bytesOfVersions([version]),
};

/** By period id, newest first. */
export const strategyVersions: Source<StrategyVersion[]> = {
  name: 'versions',
  load: async (tx, periodIds) =>
    listsBy(periodIds, await loadVersions(tx, 'periodId', periodIds), ({ period }) => period.id),
  bytesOf: bytesOfVersions,
};

export const dispatches: Source<RecordedDispatch> = {
  name: 'dispatch',
  load: async (tx, ids) => byId(await loadDispatches(tx, { id: { in: ids } })),
  bytesOf: ({ strategy }) => ROW_BYTES + bytesOfVersions([strategy]),
};

const weighedFleets = new WeakSet<object>();

export const regionSets: Source<LoadedRegionSet> = {
  name: 'regions',
  load: loadRegionSets,
  bytesOf({ byteLength, fleet }) {
    // A day's strategies share their fleet, so it weighs on the first of them only.
    if (weighedFleets.has(fleet)) return byteLength;
    weighedFleets.add(fleet);
    return byteLength + (fleet.ders.length + 2 * (fleet.network?.buses.length ?? 0)) * FLEET_ITEM_BYTES;
  },
};
