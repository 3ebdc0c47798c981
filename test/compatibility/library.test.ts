import * as library from '../../src/index.js';

// A name may be added here, and never removed.
const EXPORTS = `InputError PartitionError PowerFlowDivergedError affineSetpoint allocate allocationPowerFlow
  allocationsCsv compareStrategies costPerHourAt dayInputs derCurve derCurveCsv describeLimit evaluateCurve
  mergeDays offerCurve offerCurveCsv parseCase partitionPeriod periodAt periodsOfDay powerFlow readCase
  readDers readFeeder readForecast readRepository readSeries regionAt regionCount regionIndexAt setpointsAt
  strategyAt writeCase writeRepository`;

test('the library exports just what it has promised to keep', () => {
  expect(Object.keys(library).sort()).toEqual(EXPORTS.split(/\s+/).sort());
});
