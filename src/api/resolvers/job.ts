import { cancelJob, retryJob } from '../../services/jobs/changeJob.js';
import { findJobs, listJobs } from '../../services/jobs/findJobs.js';
import { startJob } from '../../services/jobs/startJob.js';
import { type JobEvent, watchJobs } from '../../services/jobs/watchJobs.js';
import { findVpp } from '../../services/lookup/findVpp.js';
import { defineLoader } from '../defineLoader.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadPage } from '../paginate.js';
import { toPayload } from '../toPayload.js';

const loadJob = defineLoader(findJobs);
const loadJobs = defineLoader(listJobs);

export const jobResolvers: Resolvers = {
  Query: {
    job: (_, { id }, context) => loadJob(context, id),
    jobs: (_, { statuses, ...args }, context) =>
      loadPage(args, (page) => loadJobs(context, { statuses, ...page })),
  },
  Mutation: {
    jobStart: (_, request, context) => toPayload(() => startJob(context, request)),
    jobCancel: (_, { id }, context) => toPayload(() => cancelJob(context, id)),
    jobRetry: (_, { id }, context) => toPayload(() => retryJob(context, id)),
  },
  Subscription: {
    jobUpdated: {
      subscribe: (_, filter, context) => watchJobs(context, filter),
      resolve: (event: JobEvent) => event,
    },
  },
  Vpp: {
    jobs: ({ id }, { statuses, ...args }, context) =>
      loadPage(args, (page) => loadJobs(context, { vppIds: [id], statuses, ...page })),
  },
  Job: {
    vpp: ({ vppId }, _, context) => findVpp(context, vppId),
  },
};
