import { HOUR_MS } from '../../dispatch/durations.js';
import type { Tx } from '../database.js';
import type { Dispatch, Prisma } from '../generated/client.js';
import { loadVersions, type StrategyVersion } from '../strategies/strategyVersions.js';

const LISTS = { setpointsKw: true, derStartCosts: true, derRunningCostsPerHour: true } as const;

/** A dispatch without the lists that grow with its fleet. */
export interface RecordedDispatch extends Omit<Dispatch, keyof typeof LISTS> {
  strategy: StrategyVersion;
  /** These count it for as long as it holds. */
  deliveredKwh: number;
  cost: number;
}

export async function loadDispatches(tx: Tx, where: Prisma.DispatchWhereInput): Promise<RecordedDispatch[]> {
  const rows = await tx.dispatch.findMany({ where, omit: LISTS });
  if (rows.length === 0) return [];
  const versions = await loadVersions(
    tx,
    'id',
    rows.map((row) => row.strategyId),
  );
  const versionOfId = new Map(versions.map((version) => [version.id, version]));
  return rows.map((row) => {
    const hours = (row.endsAt.getTime() - row.startsAt.getTime()) / HOUR_MS;
    return {
      ...row,
      strategy: versionOfId.get(row.strategyId)!,
      meteredKw: row.meteredKw ?? row.readingsKw,
      deliveredKwh: row.deliveredKw * hours,
      cost: row.startCost + row.runningCostPerHour * hours,
    };
  });
}
