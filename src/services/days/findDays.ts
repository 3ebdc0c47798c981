import type { Series } from '../../dispatch/case.js';
import { groupBy } from '../../formats/groupBy.js';
import type { FieldPath } from '../../grid/inputError.js';
import type { OperatingDay, Period } from '../../store/generated/client.js';
import { profilesOf } from '../../store/periods/profiles.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';

/** The profiles can be long, and few readers want them. */
export const WITHOUT_PROFILES = { profiles: true } as const;
export type DayView = Omit<OperatingDay, keyof typeof WITHOUT_PROFILES>;

/** Local dates, both included. */
export interface DateRange {
  from?: string | null;
  to?: string | null;
}

export interface DayDetails {
  periods: Period[];
  profiles: Record<string, Series>;
}

/** Earliest first, for VPPs that the caller has found. */
export async function findDaysOfVpps(context: Context, vppIds: readonly string[]): Promise<DayView[][]> {
  const days = await context.db.withTenant(authorize(context, 'vpp:read'), (tx) =>
    tx.operatingDay.findMany({
      where: { vppId: { in: [...vppIds] } },
      orderBy: { date: 'asc' },
      omit: WITHOUT_PROFILES,
    }),
  );
  const byVppId = groupBy(days, ({ vppId }) => vppId);
  return vppIds.map((id) => byVppId.get(id) ?? []);
}

export async function findDayDetails(context: Context, dayIds: readonly string[]): Promise<DayDetails[]> {
  const days = await context.db.withTenant(authorize(context, 'vpp:read'), (tx) =>
    tx.operatingDay.findMany({
      where: { id: { in: [...dayIds] } },
      include: { periods: { orderBy: { index: 'asc' } } },
    }),
  );
  const byId = new Map(days.map((day) => [day.id, { periods: day.periods, profiles: profilesOf(day) }]));
  return dayIds.map((id) => byId.get(id) ?? { periods: [], profiles: {} });
}

export function noSuchDay(date: string, field: FieldPath): ServiceError {
  return new ServiceError('NOT_FOUND', `The VPP has no operating day ${date}.`, field);
}
