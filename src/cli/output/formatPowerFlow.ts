import { describeLimit, type LimitViolation } from '../../grid/network.js';
import type { PowerFlow } from '../../grid/powerFlow.js';
import { formatNumber } from './formatNumber.js';
import { formatTable } from './formatTable.js';

const MOST_VIOLATIONS = 10;

/** A power flow's totals and extremes, and the limits that it breaks. */
export function formatPowerFlow(flow: PowerFlow): string {
  const atBus = (pu: number): string =>
    `${formatNumber(pu, 5)} pu at bus ${flow.buses.find((bus) => bus.voltagePu === pu)?.name}`;
  const [busiest] = flow.lines
    .filter((line) => line.loading !== null)
    .sort((a, b) => b.loading! - a.loading!);
  const facts = [
    ['from the grid', `${formatNumber(flow.headKw, 2)} kW, ${formatNumber(flow.headKvar, 2)} kvar`],
    ['losses', `${formatNumber(flow.lossKw, 2)} kW`],
    ['lowest voltage', atBus(flow.minVoltagePu)],
    ['highest voltage', atBus(flow.maxVoltagePu)],
    ...(busiest
      ? [['highest loading', `${formatNumber(100 * busiest.loading!, 1)}% on line ${busiest.name}`]]
      : []),
    ['limits broken', `${flow.violations.length || 'none'}`],
  ];
  const summary = facts.map(([label, fact]) => `  ${label.padEnd(16)} ${fact}`).join('\n');
  return flow.violations.length > 0
    ? `${summary}\n\n${formatViolations('worst of those', flow.violations)}`
    : summary;
}

/** The worst few of some violations. */
export function formatViolations(title: string, violations: LimitViolation[]): string {
  const excessOf = ({ limit, value }: LimitViolation): number => Math.abs(value / limit - 1);
  const rows = violations
    .toSorted((a, b) => excessOf(b) - excessOf(a))
    .slice(0, MOST_VIOLATIONS)
    .map((violation) => {
      const [decimals, unit] = violation.kind === 'LINE_RATING' ? [1, 'kVA'] : [4, 'pu'];
      const figures = [violation.limit, violation.value].map((figure) => formatNumber(figure, decimals));
      return [describeLimit(violation), ...figures, unit];
    });
  return formatTable([title, 'limit', 'value', 'unit'], rows);
}
