import type { InstructionRange } from '../../dispatch/allocate.js';
import type { Case } from '../../dispatch/case.js';
import { dayInputs, type PeriodInputs, valueInPeriod } from '../../dispatch/periodInputs.js';
import { type Period, periodsOfDay } from '../../dispatch/periods.js';
import type { Strategy } from '../../dispatch/strategy.js';
import { listed } from '../../formats/listed.js';
import { partitionPeriod } from '../../partition/partitionPeriod.js';
import { showProgress } from '../output/progress.js';
import type { SolveOptions } from './solveCommand.js';

export interface SolvedPeriod extends Period {
  inputs: PeriodInputs;
  strategy: Strategy;
  declared: InstructionRange;
  /** From the inputs to the finished strategy, its check included. */
  solveMs: number;
}

export interface SolvedDay {
  vppCase: Case;
  date: string;
  periods: SolvedPeriod[];
}

/** Partitions the chosen periods one after another, so that each one's time is its own. */
export async function solveDay(vppCase: Case, options: SolveOptions): Promise<SolvedDay> {
  const day = vppCase.days.find(({ date }) => date === (options.date ?? date));
  if (vppCase.days.length === 0)
    throw new Error('The case has no days. Add one, such as {"date": "2027-06-01"}.');
  if (!day)
    throw new Error(
      `The case has no day ${options.date}, only ${listed(vppCase.days.map(({ date }) => date))}.`,
    );
  const all = periodsOfDay(vppCase, day.date);
  const indices = [...new Set(options.period ?? all.keys())];
  const stray = indices.find((index) => index >= all.length);
  if (stray !== undefined)
    throw new Error(`There is no period ${stray}: ${day.date} has periods 0 to ${all.length - 1}.`);

  const allInputs = dayInputs(vppCase, day.date);
  const periods: SolvedPeriod[] = [];
  try {
    for (const index of indices) {
      showProgress('Partitioning', periods.length, indices.length);
      const inputs = allInputs[index];
      const startedMs = performance.now();
      const strategy = await partitionPeriod(vppCase, inputs);
      const solveMs = performance.now() - startedMs;
      const declared = {
        minKw: valueInPeriod(day.declaredMinKw, index) ?? strategy.minKw,
        maxKw: valueInPeriod(day.declaredMaxKw, index) ?? strategy.maxKw,
      };
      periods.push({ ...all[index], inputs, strategy, declared, solveMs });
    }
  } catch (cause) {
    throw new Error(`Period ${indices[periods.length]} has no strategy. ${(cause as Error).message}`, {
      cause,
    });
  } finally {
    showProgress('Partitioning', indices.length, indices.length);
  }
  return { vppCase, date: day.date, periods };
}
