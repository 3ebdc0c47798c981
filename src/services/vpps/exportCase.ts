import { CASE_FORMAT, type Day } from '../../dispatch/case.js';
import type { StrategySummary } from '../../dispatch/strategy.js';
import { dayWriter } from '../../dispatch/timeline/dayWriter.js';
import { writeCase } from '../../formats/case/writeCase.js';
import { groupBy } from '../../formats/groupBy.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import { bareDer, type StoredFleet } from '../../store/fleets/storedFleet.js';
import type { Period } from '../../store/generated/client.js';
import { loadSchedule } from '../../store/schedules/loadSchedules.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { DateRange } from '../days/findDays.js';
import { spendOnSteps } from '../days/spendOnSteps.js';
import { notFound } from '../errors.js';
import { stepsIn } from '../planning/stepsIn.js';
import { fieldsOf } from './checkVpp.js';

type BuiltPeriod = Period & { strategies: { summary: unknown }[] };

/** A VPP's present inputs as a case file. */
export function exportCase(context: Context, id: string, { from, to }: DateRange): Promise<string> {
  return context.db.withTenant(
    authorize(context, 'vpp:read', id),
    async (tx) => {
      const vpp = await tx.vpp.findUnique({ where: { id } });
      if (!vpp) throw notFound('VPP', id);
      const fleet = await loadFleet(tx, vpp);
      const where = { vppId: id, date: { gte: from ?? undefined, lte: to ?? undefined } };
      context.spend(fleet.ders.length + 2 * (fleet.network?.buses.length ?? 0));
      spendOnSteps(context, fleet, await tx.period.count({ where }));
      const periods = await tx.period.findMany({
        where,
        orderBy: { start: 'asc' },
        include: { strategies: { where: { supersededAt: null }, select: { summary: true } } },
      });
      const days = periods.length > 0 ? await daysOf(tx, fleet, periods) : [];
      const { network, ders } = fleet;
      return writeCase({ format: CASE_FORMAT, ...fieldsOf(vpp), network, ders: ders.map(bareDer), days });
    },
    { snapshot: true },
  );
}

async function daysOf(tx: Tx, fleet: StoredFleet, periods: BuiltPeriod[]): Promise<Day[]> {
  const window = { from: periods[0].start, to: periods[periods.length - 1].end };
  const periodsByDate = groupBy(periods, ({ date }) => date);
  const write = dayWriter(fleet);
  const days = new Set<Day>();
  for await (const step of stepsIn(fleet, await loadSchedule(tx, periods[0].vppId, window), window)) {
    days.add(write(step, periodsByDate.get(step.period.date)!.length));
  }
  return [...days].map((day) => ({ ...day, ...declaredRanges(periodsByDate.get(day.date)!) }));
}

/** Only bounds that an import would not arrive at by itself, so that a file can be edited freely. */
function declaredRanges(periods: BuiltPeriod[]): Pick<Day, 'declaredMinKw' | 'declaredMaxKw'> {
  const seriesOf = (
    declared: 'declaredMinKw' | 'declaredMaxKw',
    live: 'minKw' | 'maxKw',
  ): Day['declaredMinKw'] => {
    const series = periods.map((period) => {
      const summary = period.strategies[0]?.summary as StrategySummary | undefined;
      return period[declared] === summary?.[live] ? null : period[declared];
    });
    return series.some((kw) => kw !== null) ? series : undefined;
  };
  return {
    declaredMinKw: seriesOf('declaredMinKw', 'minKw'),
    declaredMaxKw: seriesOf('declaredMaxKw', 'maxKw'),
  };
}
