import { reportEntries } from '../../services/reports/reportEntries.js';
import { reportReadings } from '../../services/reports/reportReadings.js';
import type { Resolvers } from '../generated/resolvers.js';
import { toPayload } from '../toPayload.js';

export const reportResolvers: Resolvers = {
  Mutation: {
    availabilityReport: (_, report, context) =>
      toPayload(() => reportEntries(context, 'availabilityReport', report)),
    loadForecastReport: (_, report, context) =>
      toPayload(() => reportEntries(context, 'loadForecastReport', report)),
    costReport: (_, report, context) => toPayload(() => reportEntries(context, 'costReport', report)),
    planReport: (_, report, context) => toPayload(() => reportEntries(context, 'planReport', report)),
    readingReport: (_, { vppId, entries }, context) =>
      toPayload(() => reportReadings(context, vppId, entries)),
  },
};
