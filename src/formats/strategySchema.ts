import { z } from 'zod';
import { INSTRUCTION_BASES, NETWORK_MODELS } from '../dispatch/case.js';
import { SOLVERS, WARNING_CODES, type Strategy } from '../dispatch/strategy.js';
import { LIMIT_KINDS } from '../grid/network.js';

const index = z.uint32();
const numbers = z.array(z.number()).transform((list) => new Float64Array(list));
const indexes = z.array(index).transform((list) => new Uint32Array(list));
const limit = z.object({ kind: z.enum(LIMIT_KINDS), name: z.string() });

/** A strategy as JSON holds it. Whatever passes can be looked up without reading past an array's end. */
export const strategySchema: z.ZodType<Strategy> = z
  .object({
    periodHours: z.number().positive(),
    penaltyPerKwh: z.number().min(0),
    instructionBasis: z.enum(INSTRUCTION_BASES),
    zeroOutputInstructionKw: z.number(),
    baselineKw: z.number(),
    minKw: z.number(),
    maxKw: z.number(),
    verification: z.object({
      networkModel: z.enum(NETWORK_MODELS),
      solver: z.enum(SOLVERS),
      acPowerFlows: index,
      summary: z.string(),
    }),
    relaxedLimits: z.array(limit.extend({ limit: z.number(), value: z.number() })),
    optimalityGapPerHour: z.number(),
    compression: z
      .object({
        tolerance: z.number(),
        exactRegionCount: index,
        worstCostErrorPerHour: z.number(),
        worstRelativeCostError: z.number(),
      })
      .nullable(),
    warnings: z.array(z.object({ code: z.enum(WARNING_CODES), message: z.string() })),
    derNames: z.array(z.string()),
    boundsKw: numbers,
    marginalCostPerKwh: numbers,
    costInterceptPerHour: numbers,
    conditionIndex: indexes,
    conditions: z.array(z.object({ bindingLimits: z.array(limit), commitment: index })),
    turbines: z.object({ ders: z.array(index), commitments: z.array(z.array(index)) }),
    curves: z.object({ firstKnot: indexes, knotBound: indexes, knotKw: numbers }),
  })
  .transform((strategy, context) => {
    const message = misfitIn(strategy);
    if (message) context.issues.push({ code: 'custom', message, input: strategy });
    return strategy;
  });

function misfitIn(strategy: Strategy): string | undefined {
  const { boundsKw, derNames, conditionIndex, conditions, turbines } = strategy;
  const { firstKnot, knotBound, knotKw } = strategy.curves;
  if (boundsKw.some((kw, i) => kw <= boundsKw[i - 1])) return 'must have rising boundsKw';
  const byRegion = [strategy.marginalCostPerKwh, strategy.costInterceptPerHour, conditionIndex];
  if (byRegion.some(({ length }) => length !== boundsKw.length + 1))
    return 'must have a cost and a condition for each region';
  const namesOnlyItsOwn =
    conditionIndex.every((i) => i < conditions.length) &&
    conditions.every(({ commitment }) => commitment < turbines.commitments.length) &&
    [turbines.ders, ...turbines.commitments].flat().every((der) => der < derNames.length);
  if (!namesOnlyItsOwn) return 'must name only its own conditions, commitments and DERs';

  const isCurve = (_: string, der: number): boolean => {
    const bounds = knotBound.subarray(firstKnot[der], firstKnot[der + 1]);
    return (
      bounds.length > 0 &&
      bounds.every((bound, i) => bound < Math.max(1, boundsKw.length) && !(bound < bounds[i - 1]))
    );
  };
  const hasAllKnots =
    firstKnot.length === derNames.length + 1 &&
    firstKnot.at(-1) === knotKw.length &&
    knotBound.length === knotKw.length;
  return hasAllKnots && derNames.every(isCurve)
    ? undefined
    : 'must have one curve for each DER, with its knots in order';
}
