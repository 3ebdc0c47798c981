import type { Resolvers } from '../generated/resolvers.js';
import { accessResolvers } from './access.js';
import { allocationResolvers } from './allocation.js';
import { analysisResolvers } from './analysis.js';
import { derResolvers } from './der.js';
import { importResolvers } from './imports.js';
import { jobResolvers } from './job.js';
import { networkResolvers } from './network.js';
import { operatingDayResolvers } from './operatingDay.js';
import { reportResolvers } from './report.js';
import { vppResolvers } from './vpp.js';
import { dispatchResolvers } from './dispatch.js';
import { exportResolvers } from './export.js';
import { regionResolvers } from './region.js';
import { repositoryResolvers } from './repository.js';
import { strategyResolvers } from './strategy.js';
import { subscriptionResolvers } from './subscription.js';
import { webhookResolvers } from './webhook.js';
import { scalarResolvers } from './scalars.js';

export const resolvers: Resolvers[] = [
  scalarResolvers,
  accessResolvers,
  vppResolvers,
  networkResolvers,
  derResolvers,
  operatingDayResolvers,
  reportResolvers,
  jobResolvers,
  importResolvers,
  allocationResolvers,
  analysisResolvers,
  dispatchResolvers,
  exportResolvers,
  regionResolvers,
  repositoryResolvers,
  strategyResolvers,
  subscriptionResolvers,
  webhookResolvers,
];
