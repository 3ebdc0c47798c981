import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages } from '../client/allPages.js';
import { FIXED } from '../client/fixedQueries.js';
import { request } from '../client/request.js';
import { BusLimitsDocument } from '../generated/operations.js';
import { useStrategy } from '../period/useStrategy.js';

export interface BusLimits {
  name: string;
  isSlack: boolean;
  minVoltagePu: number;
  maxVoltagePu: number;
}

/** Read again for each strategy, since a change of the network publishes a new one. */
export function useBusLimits(): UseQueryResult<BusLimits[]> {
  const {
    strategy,
    address: { vppId },
  } = useStrategy();
  return useQuery({
    queryKey: ['buses', { vppId }, strategy.id],
    queryFn: () =>
      allPages(async (after) => {
        const network = (await request(BusLimitsDocument, { vppId, after })).vpp?.network;
        if (!network) return undefined;
        const nodes = network.buses.nodes.map(({ name, slackVoltagePu, minVoltagePu, maxVoltagePu }) => ({
          name,
          isSlack: name === network.slackBus || slackVoltagePu != null,
          minVoltagePu: minVoltagePu ?? network.minVoltagePu,
          maxVoltagePu: maxVoltagePu ?? network.maxVoltagePu,
        }));
        return { ...network.buses, nodes };
      }),
    placeholderData: (last) => last,
    ...FIXED,
  });
}
