import { readFileSync } from 'node:fs';
import { powerFlow, PowerFlowDivergedError, readCase } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { forSeeds } from '../support/forSeeds.js';
import { orientedLines } from '../support/referenceModel.js';

const demo = readCase(readFileSync(new URL('../../seeds/ieee33.json', import.meta.url))).network;
// As Baran and Wu (1989) give it.
const ieee33 = {
  ...demo,
  slackVoltagePu: 1,
  buses: demo.buses.map((bus) => (bus.name === '20' ? { ...bus, loadKw: 90, loadKvar: 40 } : bus)),
};

test('the 33-bus feeder has its published voltage and losses', () => {
  const flow = powerFlow(ieee33, 'AC');
  expect(flow.buses[17]).toEqual({ name: '18', voltagePu: expect.closeTo(0.91309, 5) });
  expect(flow.lossKw).toBeCloseTo(202.68, 2);
  expect(flow.headKw).toBeCloseTo(3715 + 202.68, 2);
  expect(flow.violations).toHaveLength(21);
  expect(flow.violations).toContainEqual({
    kind: 'MIN_VOLTAGE',
    name: '18',
    limit: 0.95,
    value: flow.minVoltagePu,
  });
});

test('the linear flow has no losses, and drops the squared voltage by 2(rP + xQ)', () => {
  const flow = powerFlow(ieee33, 'LINEAR');
  expect(flow).toMatchObject({ lossKw: 0, headKw: 3715, headKvar: 2300 });
  expect(flow.buses[1].voltagePu ** 2).toBeCloseTo(
    1 - (2 * (0.0922 * 3715 + 0.047 * 2300)) / (1000 * 12.66 ** 2),
    12,
  );
});

test('a load beyond the point of collapse is said not to converge', () => {
  const buses = ieee33.buses.map((bus) => ({ ...bus, loadKw: 5 * bus.loadKw, loadKvar: 5 * bus.loadKvar }));
  expect(() => powerFlow({ ...ieee33, buses }, 'AC')).toThrow(PowerFlowDivergedError);
});

/** Sweeps of complex currents and voltages, with each tap as a real transformer. */
function phasorVoltagesPu(network) {
  const { lines, slacks } = orientedLines(network);
  const voltage = network.buses.map((_, bus) => [slacks.get(bus) ?? 1, 0]);
  const currentOf = (kw, kvar, [re, im]) =>
    [kw * re + kvar * im, kw * im - kvar * re].map((part) => part / (re * re + im * im));
  const shuntCurrent = ({ shuntKw = 0, shuntKvar = 0 }, share, [re, im]) => [
    share * (shuntKw * re + shuntKvar * im),
    share * (shuntKw * im - shuntKvar * re),
  ];
  const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
  const times = (factor, a) => [factor * a[0], factor * a[1]];
  for (let sweep = 0; sweep < 100; sweep++) {
    const drawn = network.buses.map((bus, i) =>
      plus(currentOf(bus.loadKw, bus.loadKvar, voltage[i]), shuntCurrent(bus, 1, voltage[i])),
    );
    const series = [];
    for (const { line, parent, child, parentRatio, childRatio } of lines.toReversed()) {
      const [above, below] = [Math.sqrt(parentRatio), Math.sqrt(childRatio)];
      series[child] = plus(
        times(1 / below, drawn[child]),
        shuntCurrent(line, 0.5, times(below, voltage[child])),
      );
      drawn[parent] = plus(
        drawn[parent],
        times(above, plus(series[child], shuntCurrent(line, 0.5, times(above, voltage[parent])))),
      );
    }
    for (const { line, parent, child, parentRatio, childRatio, baseKv } of lines) {
      const [re, im] = times(-1 / (1000 * baseKv ** 2), series[child]);
      const drop = [line.rOhm * re - line.xOhm * im, line.rOhm * im + line.xOhm * re];
      voltage[child] = times(
        1 / Math.sqrt(childRatio),
        plus(times(Math.sqrt(parentRatio), voltage[parent]), drop),
      );
    }
  }
  return voltage.map(([re, im]) => Math.hypot(re, im));
}

test('feeders with taps, shunts and line charging agree with a power flow in phasors', () =>
  forSeeds(60, (seed) => {
    const { network } = awkwardPeriod(seed).fleet;
    const expectedPu = phasorVoltagesPu(network);
    return powerFlow(network, 'AC').buses.filter(
      ({ voltagePu }, bus) => !(Math.abs(voltagePu - expectedPu[bus]) < 1e-9),
    );
  }));
