import { LRUCache } from 'lru-cache';
import { localDateAt } from '../../dispatch/periods.js';
import type { MaybePromise } from '../../store/cache/maybePromise.js';
import {
  repositories,
  type Repository,
  type RepositoryHead,
  repositoryHeads,
  repositoryKey,
} from '../../store/cache/sources.js';
import type { Vpp } from '../../store/generated/client.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';

const QUARTER_HOUR_MS = 900_000;
const localDates = new LRUCache<string, string>({ max: 20_000 });

export function findRepository(
  context: Context,
  vppId: string,
  date: string,
): MaybePromise<Repository | null> {
  return context.cache.get(
    repositories,
    authorize(context, 'vpp:read', vppId),
    repositoryKey(vppId, date),
    vppId,
  );
}

export function findRepositoryAt(
  context: Context,
  { id, timeZone }: Vpp,
  at: Date,
): MaybePromise<Repository | null> {
  // Converting a time costs more than the look-up. Every zone's midnight is on a quarter-hour of UTC.
  const key = `${Math.floor(at.getTime() / QUARTER_HOUR_MS)} ${timeZone}`;
  let date = localDates.get(key);
  if (!date) localDates.set(key, (date = localDateAt(timeZone, at)));
  return findRepository(context, id, date);
}

/** Earliest first. Both dates are included. */
export async function listRepositories(
  context: Context,
  vppId: string,
  { from, to }: { from?: string | null; to?: string | null },
): Promise<RepositoryHead[]> {
  const heads = await context.cache.get(repositoryHeads, authorize(context, 'vpp:read', vppId), vppId, vppId);
  return heads?.filter(({ date }) => date >= (from ?? date) && date <= (to ?? date)) ?? [];
}
