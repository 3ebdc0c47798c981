// The library: the pure core and the file formats. Whatever is exported here is kept in later releases.
export {
  allocate,
  type Allocation,
  type AllocationStatus,
  type InstructionRange,
} from './dispatch/allocate.js';
export { allocationPowerFlow } from './dispatch/allocationPowerFlow.js';
export type {
  BusDay,
  Case,
  Day,
  DerDay,
  Fleet,
  InstructionBasis,
  NetworkModel,
  Override,
  Series,
  Settings,
} from './dispatch/case.js';
export {
  compareStrategies,
  type DerDifference,
  type StrategyDifference,
} from './dispatch/compareStrategies.js';
export type { Commitment, Der, DerKind } from './dispatch/der.js';
export { derCurve, evaluateCurve, type CurvePoint } from './dispatch/derCurve.js';
export { offerCurve, type OfferStep } from './dispatch/offerCurve.js';
export { dayInputs, type PeriodInputs } from './dispatch/periodInputs.js';
export { periodAt, periodsOfDay, type Calendar, type Period } from './dispatch/periods.js';
export { costPerHourAt, regionAt, regionCount, type CostCurve, type Region } from './dispatch/regions.js';
export {
  affineSetpoint,
  regionIndexAt,
  setpointsAt,
  type AffineSetpoint,
  type SetpointMap,
} from './dispatch/setpoints.js';
export type {
  Compression,
  Curves,
  RegionCondition,
  Strategy,
  StrategySummary,
  StrategyWarning,
  Turbines,
  Verification,
} from './dispatch/strategy.js';
export type { ForecastField } from './dispatch/timeline/forecast.js';
export { parseCase } from './formats/case/parseCase.js';
export { readCase } from './formats/case/readCase.js';
export { writeCase } from './formats/case/writeCase.js';
export type { FileContent } from './formats/decodeText.js';
export { readDers, type DerListOptions, type ImportedDers } from './formats/ders/readDers.js';
export type { FeederOptions, ImportedFeeder } from './formats/feeder/feederDraft.js';
export { readFeeder } from './formats/feeder/readFeeder.js';
export type { ColumnMapping } from './formats/forecast/columnMapping.js';
export { mergeDays } from './formats/forecast/mergeDays.js';
export {
  readForecast,
  type ForecastOptions,
  type ForecastVpp,
  type ImportedForecast,
  type SeriesSummary,
} from './formats/forecast/readForecast.js';
export {
  readRepository,
  strategyAt,
  writeRepository,
  type Repository,
  type RepositoryPeriod,
} from './formats/repositoryFile.js';
export { readSeries, type ImportedSeries, type ReadSeriesOptions } from './formats/series/readSeries.js';
export type { DateOrder, GapRule, SeriesOptions, TimeLabel } from './formats/series/seriesOptions.js';
export { allocationsCsv, derCurveCsv, offerCurveCsv, type PeriodStrategy } from './formats/strategyTables.js';
export type { DecimalMark, UserFile } from './formats/userFile.js';
export type { BusLoads } from './grid/feeder.js';
export { InputError, type FieldPath, type InputIssue, type InputIssueCode } from './grid/inputError.js';
export {
  describeLimit,
  type Bus,
  type Limit,
  type LimitKind,
  type LimitViolation,
  type Line,
  type Network,
} from './grid/network.js';
export {
  powerFlow,
  PowerFlowDivergedError,
  type LineFlow,
  type PowerFlow,
  type PowerFlowModel,
} from './grid/powerFlow.js';
export { PartitionError } from './partition/partitionError.js';
export { partitionPeriod, type PartitionOptions } from './partition/partitionPeriod.js';
