import { dispatchOf, strategiesOf } from '../../services/events/eventSubjects.js';
import { newestCursor, subscribeToEvents } from '../../services/events/subscribeToEvents.js';
import type { RepositoryUpdated } from '../../store/events/payloads.js';
import type { StoredEvent } from '../../store/events/storedEvent.js';
import type { Resolvers } from '../generated/resolvers.js';

export const subscriptionResolvers: Resolvers = {
  Query: {
    eventCursor: (_, __, context) => newestCursor(context),
  },
  Subscription: {
    repositoryUpdated: {
      subscribe: (_, args, context) => subscribeToEvents(context, { ...args, types: ['REPOSITORY_UPDATED'] }),
      resolve: (event: StoredEvent) => event,
    },
    dispatchCreated: {
      subscribe: (_, args, context) => subscribeToEvents(context, { ...args, types: ['DISPATCH_CREATED'] }),
      resolve: (event: StoredEvent) => event,
    },
  },
  RepositoryUpdatedEvent: {
    reason: ({ payload }) => (payload as RepositoryUpdated).reason,
    repository({ vppId, payload }) {
      const { date, repositoryVersion } = payload as RepositoryUpdated;
      return { vppId: vppId!, date, version: repositoryVersion };
    },
    strategies: (event, _, context) => strategiesOf(context, event),
  },
  DispatchCreatedEvent: {
    dispatch: (event, _, context) => dispatchOf(context, event),
  },
};
