import { dayInputs } from '../../src/dispatch/periodInputs.js';
import { certifyInfeasibility } from '../../src/partition/certificate/certifyInfeasibility.js';
import { certifyPath } from '../../src/partition/certificate/certifyPath.js';
import { OUTER_OCTAGON, statedBounds } from '../../src/partition/network/linearLimits.js';
import { checkPlan } from '../../src/partition/plan/checkPlan.js';
import { planFromPath } from '../../src/partition/plan/planFromPath.js';
import { periodProblem } from '../../src/partition/problem.js';
import { buildProgram } from '../../src/partition/program/program.js';
import { walk } from '../../src/partition/simplex/walk.js';
import { generateCase } from '../support/generateCase.js';
import { optimalityFaults } from '../support/judge.js';

const fleet = generateCase({ derCount: 120 });
const inputs = dayInputs(fleet)[76];

function solved() {
  const { offers, grid, penaltyPerKwh } = periodProblem(fleet, inputs);
  const bound = statedBounds(grid.feeder);
  const limits = { ...grid, polygon: OUTER_OCTAGON, bound, perOutputKw: bound.map(() => 0) };
  const program = buildProgram(offers, limits, penaltyPerKwh);
  const path = walk(program);
  return { offers, program, path, plan: planFromPath(offers, program, path, []) };
}

describe('the certificate', () => {
  test('refuses a path that breaks a row, or prices one that does not bind', () => {
    for (const [changeKw, reason] of [
      [-0.001, 'a network limit is broken'],
      [0.001, 'a limit that does not bind has a price'],
    ]) {
      for (const row of new Set(solved().path.bindingRow.filter((row) => row > 0))) {
        const { program, path } = solved();
        program.rows.headroomKw[row] += changeKw;
        expect(() => certifyPath(program, path)).toThrow(reason);
      }
    }
  });

  test('refuses a path once any block that it moves has another price', () => {
    const { program, path } = solved();
    certifyPath(program, path);
    for (const block of new Set(path.movedBlock.subarray(0, path.firstMove[path.stepCount]))) {
      const { pricePerKwh } = program.merit;
      const price = pricePerKwh[block];
      pricePerKwh[block] += 1e-5;
      expect(() => certifyPath(program, path)).toThrow('failed its certificate');
      pricePerKwh[block] = price;
    }
  });

  test('refuses a path that leaves a cheap block unused', () => {
    const { program, path } = solved();
    const block = program.merit.firstBlock
      .slice(1)
      .map((next) => next - 1)
      .find((last) => path.movedBlock.filter((moved) => moved === last).length === 1);
    path.movedToKw[path.movedBlock.indexOf(block)] = 0;
    expect(() => certifyPath(program, path)).toThrow('failed its certificate');
  });

  test('refuses a path that stops short of the penalty', () => {
    const { program, path } = solved();
    expect(() => certifyPath({ ...program, penaltyPerKwh: 0.5 }, path)).toThrow(
      'it does not end at the penalty',
    );
  });

  test('refuses a false proof that the limits cannot be met', () => {
    expect(() => certifyInfeasibility(solved().program, { rows: [1], weights: [1] })).toThrow(
      'the limits were not proved to be out of reach',
    );
  });
});

test.each([
  ['its regions overlap', (plan) => (plan.boundsKw[5] = plan.boundsKw[4])],
  ['a setpoint is out of range', (plan) => (plan.curves.knotKw[0] = 1e6)],
  ['its setpoints do not add up', (plan) => (plan.boundsKw[5] += 1e-4)],
  ['its cost is not that of its setpoints', (plan) => (plan.costInterceptPerHour[5] += 0.01)],
])('the final check notices that %s', (reason, damage) => {
  const { offers, program, plan } = solved();
  checkPlan(plan, offers, program.penaltyPerKwh);
  damage(plan);
  expect(() => checkPlan(plan, offers, program.penaltyPerKwh)).toThrow(reason);
});

test('a period whose fast path fails its certificate falls back to HiGHS', async () => {
  const { jest } = import.meta;
  jest.resetModules();
  jest.unstable_mockModule('../../src/partition/simplex/walk.js', () => ({
    walk: () => ({ rows: [1], weights: [1] }),
  }));
  const { partitionPeriod } = await import('../../src/partition/partitionPeriod.js');
  await expect(partitionPeriod(fleet, inputs, { solver: 'STRUCTURED_SIMPLEX' })).rejects.toThrow(
    'failed its certificate',
  );
  const strategy = await partitionPeriod(fleet, inputs);
  expect(strategy.verification.solver).toBe('HIGHS');
  expect(optimalityFaults(fleet, inputs, strategy)).toEqual([]);
});
