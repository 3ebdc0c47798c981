import { localDateAt } from '../../dispatch/periods.js';
import { andThen, type MaybePromise } from '../../store/cache/maybePromise.js';
import {
  type Repository,
  type RepositoryHead,
  strategies,
  strategyVersions,
} from '../../store/cache/sources.js';
import type { Period, Vpp } from '../../store/generated/client.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { findRepository, findRepositoryAt } from './findRepository.js';

function periodIn(repository: Repository | null, at: Date): Period | undefined {
  const atMs = at.getTime();
  return repository?.periods.findLast(({ start }) => start.getTime() <= atMs);
}

/** The live strategy of the period that holds `at`. Where there is none, the error says why. */
export function requireStrategyAt(context: Context, vpp: Vpp, at: Date): MaybePromise<StrategyVersion> {
  return andThen(findRepositoryAt(context, vpp, at), (repository) => {
    const period = periodIn(repository, at);
    const live = period && repository?.live[period.index];
    if (live) return live;
    const reason = !period
      ? `it has no operating day ${localDateAt(vpp.timeZone, at)}`
      : period.error
        ? `the partition of period ${period.index} failed: ${period.error}`
        : `period ${period.index} of ${period.date} has not been partitioned yet`;
    throw new ServiceError(
      'NO_STRATEGY',
      `VPP "${vpp.name}" has no strategy at ${at.toISOString()}: ${reason}`,
      ['at'],
    );
  });
}

export function findStrategy(
  context: Context,
  vppId: string,
  id: string,
): MaybePromise<StrategyVersion | null> {
  return context.cache.get(strategies, authorize(context, 'vpp:read', vppId), id, vppId);
}

/** Those that are still kept, newest first. */
export async function listVersions(context: Context, { id, vppId }: Period): Promise<StrategyVersion[]> {
  return (await context.cache.get(strategyVersions, authorize(context, 'vpp:read', vppId), id, vppId)) ?? [];
}

export async function findVersion(
  context: Context,
  period: Period,
  version: number,
): Promise<StrategyVersion | null> {
  return (await listVersions(context, period)).find((kept) => kept.version === version) ?? null;
}

export function findLiveStrategy(
  context: Context,
  { vppId, date, index }: Period,
): MaybePromise<StrategyVersion | null> {
  return andThen(findRepository(context, vppId, date), (repository) => repository?.live[index] ?? null);
}

export function findCurrentStrategy(context: Context, vpp: Vpp): MaybePromise<StrategyVersion | null> {
  const now = context.clock.now();
  return andThen(findRepositoryAt(context, vpp, now), (repository) => {
    const period = periodIn(repository, now);
    return (period && repository?.live[period.index]) ?? null;
  });
}

/** A day's live strategies, in order. */
export async function listLiveStrategies(
  context: Context,
  { vppId, date }: Omit<RepositoryHead, 'version'>,
): Promise<StrategyVersion[]> {
  return (await findRepository(context, vppId, date))?.live.filter((version) => version !== undefined) ?? [];
}
