import { allocate } from '../../dispatch/allocate.js';
import { networkModelOf } from '../../dispatch/case.js';
import { regionCount } from '../../dispatch/regions.js';
import { groupBy } from '../../formats/groupBy.js';
import { formatLocalTime } from '../output/formatLocalTime.js';
import { formatNumber } from '../output/formatNumber.js';
import { formatTable } from '../output/formatTable.js';
import { periodText } from './periodText.js';
import type { SolveOptions } from './solveCommand.js';
import type { SolvedDay } from './solveDay.js';

/** The chosen periods in full, or else a row for each period of the day. */
export function* dayText(day: SolvedDay, options: SolveOptions): Generator<string> {
  const { vppCase, date, periods } = day;
  const { name, ders, timeZone } = vppCase;
  yield `${name}\n${date} in ${timeZone}, ${ders.length} DERs, network model ${networkModelOf(vppCase)}\n`;
  if (options.period || options.powerFlow) {
    for (const period of periods) yield `\n${periodText(vppCase, period, options)}\n`;
  } else {
    yield `\n${overview(day, options.at ?? [])}\n\n${warningsOf(day)}`;
    yield `Add --period N to see a period's regions${options.at ? ' and setpoints' : ', and --at=KW to allocate'}.\n`;
  }
}

function overview({ vppCase: { timeZone, currency }, periods }: SolvedDay, instructionsKw: number[]): string {
  const header = ['period', 'start', 'min kW', 'baseline kW', 'max kW', 'regions', 'solve ms'];
  const rows = periods.map(({ index, start, strategy, declared, solveMs }) => [
    String(index),
    formatLocalTime(start, timeZone),
    ...[strategy.minKw, strategy.baselineKw, strategy.maxKw].map((kw) => formatNumber(kw, 1)),
    String(regionCount(strategy)),
    formatNumber(solveMs, 1),
    ...instructionsKw.flatMap((instructionKw) => {
      const { status, costPerHour } = allocate(strategy, instructionKw, declared);
      return [status, formatNumber(costPerHour, 2)];
    }),
  ]);
  return formatTable([...header, ...instructionsKw.flatMap((kw) => [`at ${kw} kW`, `${currency}/h`])], rows);
}

/** The first warning of each kind, since they differ little from period to period. */
function warningsOf({ periods }: SolvedDay): string {
  const warnings = periods.flatMap(({ index, strategy }) =>
    strategy.warnings.map((warning) => ({ index, ...warning })),
  );
  return [...groupBy(warnings, ({ code }) => code).values()]
    .map((ofKind) => {
      const others = new Set(ofKind.map(({ index }) => index)).size - 1;
      return `Warning in period ${ofKind[0].index}${others ? `, and the like in ${others} more` : ''}: ${ofKind[0].message}\n`;
    })
    .join('');
}
