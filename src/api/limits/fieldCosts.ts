/** What a field costs each time that it is resolved, where that is far more than a plain value's 1. */
export const fieldCosts: Record<string, number> = {
  'Vpp.whatIf': 10_000,
  'Mutation.networkImport': 10_000,
  'Mutation.derImport': 10_000,
  'Mutation.forecastImport': 10_000,
};
