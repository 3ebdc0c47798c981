import { allocate, type Allocation } from '../../dispatch/allocate.js';
import type { Case } from '../../dispatch/case.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Strategy } from '../../dispatch/strategy.js';
import { describeLimit } from '../../grid/network.js';
import { formatLocalTime } from '../output/formatLocalTime.js';
import { formatNumber } from '../output/formatNumber.js';
import { formatPowerFlow, formatViolations } from '../output/formatPowerFlow.js';
import { formatTable } from '../output/formatTable.js';
import { bothPowerFlows } from './bothPowerFlows.js';
import { namedRegions } from './namedRegions.js';
import type { SolveOptions } from './solveCommand.js';
import type { SolvedPeriod } from './solveDay.js';

/** A period's standing, its regions, and its allocations side by side. */
export function periodText(
  vppCase: Case,
  period: SolvedPeriod,
  { at = [], powerFlow }: SolveOptions,
): string {
  const { strategy, declared, inputs } = period;
  const allocations = at.map((instructionKw) => allocate(strategy, instructionKw, declared));
  const sections = [
    standing(vppCase, period),
    strategy.relaxedLimits.length > 0 && formatViolations('relaxed to the baseline', strategy.relaxedLimits),
    regionTable(strategy, vppCase.currency),
    allocations.length > 0 && allocationTable(vppCase, allocations),
    ...(powerFlow ? allocations.map((allocation) => powerFlows(vppCase, inputs, allocation)) : []),
  ];
  return sections.filter(Boolean).join('\n\n');
}

function standing({ timeZone, currency }: Case, { index, start, strategy, solveMs }: SolvedPeriod): string {
  const { minKw, maxKw, baselineKw, verification, compression, optimalityGapPerHour, warnings } = strategy;
  const [min, max, baseline] = [minKw, maxKw, baselineKw].map((kw) => formatNumber(kw, 1));
  const lines = [
    `Period ${index}, from ${formatLocalTime(start, timeZone)}, solved in ${formatNumber(solveMs, 1)} ms`,
    `Meets ${min} to ${max} kW in full. The baseline is ${baseline} kW.`,
    verification.summary,
    compression &&
      `Compressed from ${compression.exactRegionCount} regions, at most ${formatNumber(100 * compression.worstRelativeCostError, 4)}% above the least cost.`,
    optimalityGapPerHour > 0 &&
      `Another choice of turbines could save at most ${formatNumber(optimalityGapPerHour, 2)} ${currency}/h.`,
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
  return lines.filter(Boolean).join('\n');
}

function regionTable(strategy: Strategy, currency: string): string {
  const regions = namedRegions(strategy);
  const rows = regions.map(
    ({ fromKw, toKw, marginalCostPerKwh, costInterceptPerHour, bindingLimits, runningTurbines }) => [
      formatNumber(fromKw ?? -Infinity, 2),
      formatNumber(toKw ?? Infinity, 2),
      formatNumber(marginalCostPerKwh, 4),
      formatNumber(fromKw === null ? null : costInterceptPerHour + marginalCostPerKwh * fromKw, 2),
      ...(runningTurbines ? [runningTurbines.join(', ')] : []),
      bindingLimits.map(describeLimit).join(', '),
    ],
  );
  const running = regions[0].runningTurbines ? ['running'] : [];
  return formatTable(
    ['from kW', 'to kW', `${currency}/kWh`, `${currency}/h at start`, ...running, 'binding limits'],
    rows,
  );
}

function allocationTable({ ders, currency }: Case, allocations: Allocation[]): string {
  const row = (label: string, figureOf: (allocation: Allocation) => number, decimals = 2): string[] => [
    label,
    ...allocations.map((allocation) => formatNumber(figureOf(allocation), decimals)),
  ];
  return formatTable(
    ['instruction', ...allocations.map(({ instructionKw, status }) => `${instructionKw} kW, ${status}`)],
    [
      ...ders.map(({ name }, der) => row(`  ${name}`, ({ setpointsKw }) => setpointsKw[der])),
      row('delivered kW', ({ deliveredKw }) => deliveredKw),
      row('shortfall kW', ({ shortfallKw }) => shortfallKw),
      row(`cost ${currency}/h`, ({ costPerHour }) => costPerHour),
      row(`marginal ${currency}/kWh`, ({ marginalCostPerKwh }) => marginalCostPerKwh, 4),
    ],
  );
}

function powerFlows(vppCase: Case, inputs: PeriodInputs, allocation: Allocation): string {
  const { linear, ac } = bothPowerFlows(vppCase, inputs, allocation);
  const at = `power flow at ${allocation.instructionKw} kW`;
  return `Linear ${at}\n${formatPowerFlow(linear)}\n\nAC ${at}\n${ac ? formatPowerFlow(ac) : '  It does not converge.'}`;
}
