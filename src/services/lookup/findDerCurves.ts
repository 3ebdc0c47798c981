import { type CurvePoint, derCurve } from '../../dispatch/derCurve.js';
import type { RepositoryHead } from '../../store/cache/sources.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import type { Context } from '../context.js';
import { listLiveStrategies } from './findStrategy.js';
import { regionSetOf } from './regionSetOf.js';
import { spendOnDers } from './spendOnDers.js';

export interface DerCurve {
  der: StoredDer;
  strategy: StrategyVersion;
  points: CurvePoint[];
}

export async function findDerCurve(
  context: Context,
  version: StrategyVersion,
  derId: string,
): Promise<DerCurve | null> {
  const { fleet, strategy } = await regionSetOf(context, version);
  spendOnDers(context, fleet.ders.length);
  const der = fleet.ders.findIndex(({ id }) => id === derId);
  return der < 0 ? null : { der: fleet.ders[der], strategy: version, points: derCurve(strategy, der) };
}

export async function findDerCurves(
  context: Context,
  repository: RepositoryHead,
  derId: string,
): Promise<DerCurve[]> {
  const versions = await listLiveStrategies(context, repository);
  const curves = await Promise.all(versions.map((version) => findDerCurve(context, version, derId)));
  return curves.filter((curve) => curve !== null);
}
