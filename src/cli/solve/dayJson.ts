import { allocate } from '../../dispatch/allocate.js';
import type { Case } from '../../dispatch/case.js';
import { summaryOf } from '../../dispatch/strategy.js';
import { bothPowerFlows } from './bothPowerFlows.js';
import { namedRegions } from './namedRegions.js';
import type { SolveOptions } from './solveCommand.js';
import type { SolvedDay, SolvedPeriod } from './solveDay.js';

/** One JSON document, in a part and a line for each period. */
export function* dayJson({ vppCase, date, periods }: SolvedDay, options: SolveOptions): Generator<string> {
  const { name, timeZone, currency } = vppCase;
  yield `${JSON.stringify({ name, date, timeZone, currency }).slice(0, -1)},"periods":[`;
  for (const [i, period] of periods.entries()) {
    yield `${i ? ',' : ''}\n${JSON.stringify(periodJson(vppCase, period, options))}`;
  }
  yield '\n]}\n';
}

function periodJson(vppCase: Case, period: SolvedPeriod, { at = [], powerFlow }: SolveOptions): object {
  const { index, start, end, solveMs, strategy, declared, inputs } = period;
  const allocations = at.map((instructionKw) => {
    const allocation = allocate(strategy, instructionKw, declared);
    const { setpointsKw, ...figures } = allocation;
    return {
      ...figures,
      relaxedLimits: strategy.relaxedLimits,
      setpoints: Object.fromEntries(strategy.derNames.map((name, der) => [name, setpointsKw[der]])),
      powerFlow: powerFlow && bothPowerFlows(vppCase, inputs, allocation),
    };
  });
  return {
    index,
    start,
    end,
    ...summaryOf(strategy),
    declaredMinKw: declared.minKw,
    declaredMaxKw: declared.maxKw,
    solveMs,
    regions: namedRegions(strategy),
    allocations,
  };
}
