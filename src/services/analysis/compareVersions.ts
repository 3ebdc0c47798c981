import {
  compareStrategies,
  type DerDifference,
  type StrategyDifference,
} from '../../dispatch/compareStrategies.js';
import type { Strategy } from '../../dispatch/strategy.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import type { Context } from '../context.js';
import { regionSetOf } from '../lookup/regionSetOf.js';

export interface VersionDifference extends StrategyDifference {
  ders: (DerDifference & { der: StoredDer })[];
}

export async function compareVersions(
  context: Context,
  earlier: StrategyVersion,
  later: StrategyVersion,
): Promise<VersionDifference> {
  const [before, after] = await Promise.all(
    [earlier, later].map(async (version) => regionSetOf(context, version)),
  );
  context.spend(before.strategy.curves.knotKw.length + after.strategy.curves.knotKw.length);
  const derOfId = new Map([...before.fleet.ders, ...after.fleet.ders].map((der) => [der.id, der]));
  const difference = compareStrategies(namedById(before), namedById(after));
  return {
    ...difference,
    ders: difference.ders.map((change) => ({ ...change, der: derOfId.get(change.name)! })),
  };
}

/** So that a DER which was renamed is still compared with itself. */
function namedById({ strategy, fleet }: LoadedRegionSet): Strategy {
  return { ...strategy, derNames: fleet.ders.map(({ id }) => id) };
}
