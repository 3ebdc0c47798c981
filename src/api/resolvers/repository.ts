import { findRepository, findRepositoryAt, listRepositories } from '../../services/lookup/findRepository.js';
import { listLiveStrategies } from '../../services/lookup/findStrategy.js';
import { findVpp } from '../../services/lookup/findVpp.js';
import { andThen } from '../../store/cache/maybePromise.js';
import { isStale } from '../../store/periods/isStale.js';
import type { Resolvers } from '../generated/resolvers.js';
import { paginate } from '../paginate.js';

/** Almost any field of a repository reads all of its periods. */
const COST_PER_DAY = 200;

export const repositoryResolvers: Resolvers = {
  Vpp: {
    repository: (vpp, { date }, context) =>
      date ? findRepository(context, vpp.id, date) : findRepositoryAt(context, vpp, context.clock.now()),

    async repositories({ id }, args, context) {
      const page = paginate(await listRepositories(context, id, args), args);
      context.spend(COST_PER_DAY * page.nodes.length);
      return page;
    },
  },
  Repository: {
    vpp: ({ vppId }, _, context) => findVpp(context, vppId),
    stale: ({ vppId, date }, _, context) =>
      andThen(
        findRepository(context, vppId, date),
        (day) => !context.feed.healthy || !!day?.periods.some(isStale),
      ),
    periods: ({ vppId, date }, _, context) =>
      andThen(findRepository(context, vppId, date), (day) => day?.periods ?? []),
    strategies: (repository, _, context) => listLiveStrategies(context, repository),
  },
};
