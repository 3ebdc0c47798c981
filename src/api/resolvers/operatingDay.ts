import { localDateAt } from '../../dispatch/periods.js';
import { belongsToKind } from '../../formats/case/checkDer.js';
import { type DayTimeline, findDayTimelines, seriesOfInputs } from '../../services/days/dayTimelines.js';
import { declareRanges } from '../../services/days/declareRanges.js';
import { deleteDay } from '../../services/days/deleteDay.js';
import { type DayView, findDayDetails, findDaysOfVpps } from '../../services/days/findDays.js';
import { writeDay } from '../../services/days/writeDay.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { isStale } from '../../store/periods/isStale.js';
import { defineLoader } from '../defineLoader.js';
import type { Resolvers } from '../generated/resolvers.js';
import { paginate } from '../paginate.js';
import { toPayload } from '../toPayload.js';

const DER_FIELDS = [
  'availableKw',
  'availableChargeKw',
  'costPerKwh',
  'plannedKw',
  'energyKwh',
  'running',
] as const;

const loadDays = defineLoader(findDaysOfVpps);
const loadDetails = defineLoader(findDayDetails);
const loadTimeline = defineLoader<DayView, DayTimeline>(findDayTimelines, { cacheKeyFn: ({ id }) => id });

export const operatingDayResolvers: Resolvers = {
  Mutation: {
    operatingDayCreate: (_, { vppId, input }, context) =>
      toPayload(() => writeDay(context, 'operatingDayCreate', vppId, input)),
    operatingDayUpdate: (_, { vppId, input }, context) =>
      toPayload(() => writeDay(context, 'operatingDayUpdate', vppId, input)),
    operatingDayDelete: (_, { vppId, date }, context) => toPayload(() => deleteDay(context, vppId, date)),
    declaredRangeSet: (_, { vppId, entries }, context) =>
      toPayload(() => declareRanges(context, vppId, entries)),
  },
  Vpp: {
    async operatingDay({ id, timeZone }, args, context) {
      const wanted = args.date ?? localDateAt(timeZone, context.clock.now());
      return (await loadDays(context, id)).find(({ date }) => date === wanted) ?? null;
    },
    async operatingDays({ id }, { from, to, ...page }, context) {
      const days = await loadDays(context, id);
      return paginate(
        days.filter(({ date }) => date >= (from ?? date) && date <= (to ?? date)),
        page,
      );
    },
  },
  OperatingDay: {
    periods: async ({ id }, _, context) => (await loadDetails(context, id)).periods,
    async profiles({ id }, _, context) {
      const { periods, profiles } = await loadDetails(context, id);
      return Object.entries(profiles).map(([name, series]) => ({
        name,
        values: typeof series === 'number' ? periods.map(() => series) : series,
      }));
    },
    async derInputs(day, { filter, ...args }, context) {
      const timeline = await loadTimeline(context, day);
      const { ders } = timeline.fleet;
      const page = paginate(selectDers(context, ders, filter), args);
      const series = await seriesOfInputs(context, timeline, page.nodes, DER_FIELDS);
      const nodes = series.map(({ availableChargeKw, plannedKw, energyKwh, running, ...always }, i) => {
        const der = ders[page.nodes[i]];
        return {
          der,
          ...always,
          ...(belongsToKind('plannedKw', der.kind) && { plannedKw }),
          ...(der.kind === 'STORAGE' && { availableChargeKw, energyKwh }),
          ...(der.kind === 'GAS_TURBINE' && { running: running.map(Boolean) }),
        };
      });
      return { ...page, nodes };
    },
    async busLoads(day, { buses: names, ...args }, context) {
      const timeline = await loadTimeline(context, day);
      const buses = timeline.fleet.network?.buses ?? [];
      const wanted = names && new Set(names);
      const chosen = [...buses.keys()].filter((i) => wanted?.has(buses[i].name) ?? true);
      const page = paginate(chosen, args);
      const series = await seriesOfInputs(context, timeline, page.nodes, ['loadKw', 'loadKvar']);
      return { ...page, nodes: series.map((loads, i) => ({ bus: buses[page.nodes[i]], ...loads })) };
    },
  },
  Period: {
    stale: isStale,
  },
};
