import type { Region } from '../../dispatch/regions.js';
import type { Limit, LimitViolation } from '../../grid/network.js';
import type { VersionDifference } from '../../services/analysis/compareVersions.js';
import type { DerCurve } from '../../services/lookup/findDerCurves.js';
import type { AllocationDetail, StrategyAllocation } from '../../services/lookup/lookUpAllocation.js';
import type { RepositoryHead } from '../../store/cache/sources.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';

export type RepositoryModel = RepositoryHead;
export type StrategyModel = StrategyVersion;
export type AllocationModel = StrategyAllocation;
export type StrategyDifferenceModel = VersionDifference;
export type DerCurveModel = DerCurve;
export type LimitModel = Limit;
export type LimitViolationModel = LimitViolation;
export type RegionModel = Region & { regionSet: LoadedRegionSet };

export interface SetpointModel {
  der: StoredDer;
  kw: number;
  index: number;
  detail: AllocationDetail;
}

export interface WhatIfModel {
  strategy: StrategyVersion;
  live: StrategyVersion;
}
