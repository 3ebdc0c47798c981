import { stackBands } from '../../src/console/period/stackBands.js';

test('a storage changes sides exactly where its setpoint is zero', () => {
  const bands = stackBands({
    instructionsKw: [70, 110],
    groups: [
      { kind: 'STORAGE', der: { name: 'ess' }, setpointsKw: [-30, 10] },
      { kind: 'PV', der: null, setpointsKw: [100, 100] },
    ],
  });
  expect(bands).toMatchObject([
    { label: undefined, xs: [70, 100, 110], lows: [0, 0, 0], highs: [100, 100, 100] },
    { label: 'ess', lows: [100, 100, 100], highs: [100, 100, 110] },
    { label: 'ess', lows: [-30, 0, 0], highs: [0, 0, 0] },
  ]);
});

test('the start of a turbine stays a jump', () => {
  const groups = [{ kind: 'GAS_TURBINE', der: { name: 'gt' }, setpointsKw: [0, 0, 40, 90] }];
  expect(stackBands({ instructionsKw: [0, 50, 50, 100], groups })).toMatchObject([
    { xs: [0, 50, 50, 100], highs: [0, 0, 40, 90] },
  ]);
});
