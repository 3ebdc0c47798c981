import type { Context } from '../../services/context.js';
import { createDispatch } from '../../services/dispatches/createDispatch.js';
import { reportMeteredPower } from '../../services/dispatches/reportMeteredPower.js';
import { requireVpp } from '../../services/lookup/findVpp.js';
import type { AllocationDetail, StrategyAllocation } from '../../services/lookup/lookUpAllocation.js';
import { regionSetOf } from '../../services/lookup/regionSetOf.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { badCursor } from '../../services/page.js';
import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import type { HistoryPage } from '../../store/dispatches/pageDispatches.js';
import type { Resolvers } from '../generated/resolvers.js';
import {
  loadDispatch,
  loadDispatchPage,
  loadSetpoints,
  loadTotalsByDay,
  loadTotalsByDer,
} from '../loaders/history.js';
import { type Connection, type PageArgs, pageOf, paginate, sliceOf } from '../paginate.js';
import { toPayload } from '../toPayload.js';

async function dispatchConnection(
  context: Context,
  window: Omit<HistoryPage, 'take'>,
  { first, after }: PageArgs,
): Promise<Connection<RecordedDispatch>> {
  const afterId =
    after == null ? undefined : /^dispatch:([\w-]+)$/.exec(Buffer.from(after, 'base64url').toString())?.[1];
  if (after != null && !afterId) throw badCursor();
  const { nodes, totalCount, hasMore } = await loadDispatchPage(context, {
    ...window,
    ...pageOf({ first }),
    afterId,
  });
  const last = nodes.at(-1);
  const endCursor = last && Buffer.from(`dispatch:${last.id}`).toString('base64url');
  return { nodes, totalCount, pageInfo: { hasNextPage: hasMore, endCursor } };
}

function recordedAllocation(context: Context, dispatch: RecordedDispatch): StrategyAllocation {
  const { strategy, regionIndex, costPerHour } = dispatch;
  const detail = async (): Promise<AllocationDetail> => {
    const { setpointsKw } = await loadSetpoints(context, dispatch);
    return { regionSet: await regionSetOf(context, strategy), regionIndex, setpointsKw };
  };
  return { ...dispatch, cost: costPerHour * strategy.summary.periodHours, stale: false, detail };
}

export const dispatchResolvers: Resolvers = {
  Query: {
    dispatch: (_, { id }, context) => loadDispatch(context, id),
  },
  Mutation: {
    dispatchCreate: (_, request, context) => toPayload(() => createDispatch(context, request)),
    meteredPowerReport: (_, report, context) => toPayload(() => reportMeteredPower(context, report)),
  },
  Vpp: {
    dispatches: ({ id }, { from, to, reverse, ...page }, context) =>
      dispatchConnection(context, { vppId: id, from, to, reverse }, page),
    dispatchTotalsByDay: ({ id }, window, context) => loadTotalsByDay(context, { vppId: id, ...window }),

    async dispatchTotalsByDer({ id }, { from, to, filter, ...page }, context) {
      const totals = await loadTotalsByDer(context, { vppId: id, from, to });
      const chosen = selectDers(
        context,
        totals.map(({ der }) => der),
        filter,
      );
      return paginate(
        chosen.map((i) => totals[i]),
        page,
      );
    },
  },
  Repository: {
    dispatches: ({ vppId, date }, page, context) => dispatchConnection(context, { vppId, date }, page),
  },
  Dispatch: {
    vpp: ({ vppId }, _, context) => requireVpp(context, vppId),
    period: ({ strategy }) => strategy.period,
    allocation: (dispatch, _, context) => recordedAllocation(context, dispatch),

    async meterReadings(dispatch, args, context) {
      const { ders, setpointsKw, meteredKw } = await loadSetpoints(context, dispatch);
      const metered = selectDers(context, ders, args.filter).filter((i) => meteredKw.has(i));
      return sliceOf(metered, args).map((i) => ({
        der: ders[i],
        setpointKw: setpointsKw[i],
        meteredKw: meteredKw.get(i)!,
      }));
    },
  },
};
