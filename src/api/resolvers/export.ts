import type { Context } from '../../services/context.js';
import { exportDispatches, exportDispatchSetpoints } from '../../services/exports/dispatchCsv.js';
import { exportRepository } from '../../services/exports/exportRepository.js';
import { exportAllocations, exportDerCurves, exportOfferCurve } from '../../services/exports/strategyCsv.js';
import { findDerCurves } from '../../services/lookup/findDerCurves.js';
import type { HistoryWindow } from '../../store/dispatches/historyWindows.js';
import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadDispatchPage, loadSetpoints } from '../loaders/history.js';

const COST_PER_DISPATCH = 25;

/** They are counted first, so that too long a history is refused before it is read. */
async function allDispatches(context: Context, window: HistoryWindow): Promise<RecordedDispatch[]> {
  const { totalCount } = await loadDispatchPage(context, { ...window, take: 0 });
  context.spend(COST_PER_DISPATCH * totalCount);
  return (await loadDispatchPage(context, { ...window, take: totalCount })).nodes;
}

export const exportResolvers: Resolvers = {
  Repository: {
    json: (repository, window, context) => exportRepository(context, repository, window),
    derCurvesCsv: async (repository, { derId }, context) =>
      exportDerCurves(context, await findDerCurves(context, repository, derId)),
  },
  Strategy: {
    offerCurveCsv: (version, _, context) => exportOfferCurve(context, version),
    allocationsCsv: (version, { instructionsKw, filter }, context) =>
      exportAllocations(context, version, instructionsKw, filter),
  },
  DerCurve: {
    csv: (curve, _, context) => exportDerCurves(context, [curve]),
  },
  Vpp: {
    dispatchesCsv: async ({ id }, window, context) =>
      exportDispatches(await allDispatches(context, { vppId: id, ...window })),

    async dispatchSetpointsCsv({ id }, { from, to, filter }, context) {
      const dispatches = await allDispatches(context, { vppId: id, from, to });
      const detailed = dispatches.map(async (dispatch) => ({
        ...dispatch,
        setpoints: await loadSetpoints(context, dispatch),
      }));
      return exportDispatchSetpoints(context, await Promise.all(detailed), filter);
    },
  },
};
