import type { Strategy } from '../../dispatch/strategy.js';
import { writeRepository } from '../../formats/repositoryFile.js';
import type { RepositoryHead } from '../../store/cache/sources.js';
import type { Context } from '../context.js';
import { listLiveStrategies } from '../lookup/findStrategy.js';
import { requireVpp } from '../lookup/findVpp.js';
import { regionSetOf } from '../lookup/regionSetOf.js';

const NUMBERS_PER_COST = 4;

export async function exportRepository(
  context: Context,
  { vppId, date }: RepositoryHead,
  { from, to }: { from?: Date | null; to?: Date | null },
): Promise<string> {
  const vpp = await requireVpp(context, vppId);
  const live = await listLiveStrategies(context, { vppId, date });
  const periods = await Promise.all(
    live
      .filter(({ period }) => !(from && period.end <= from) && !(to && period.start >= to))
      .map(async (version) => {
        const { strategy } = await regionSetOf(context, version);
        context.spend(Math.ceil(numbersIn(strategy) / NUMBERS_PER_COST));
        const { index, start, end } = version.period;
        return { index, start, end, version: version.version, strategy };
      }),
  );
  const { name, timeZone, currency } = vpp;
  return writeRepository({ name, timeZone, currency, date, periods });
}

function numbersIn({ boundsKw, curves, derNames }: Strategy): number {
  return 4 * boundsKw.length + 2 * curves.knotKw.length + 2 * derNames.length;
}
