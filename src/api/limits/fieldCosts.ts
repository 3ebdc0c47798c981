/** It adds a query of its own to a statement, however short its answer is. */
const SEARCH = 100;
const TRANSACTION = 1000;
const THREAD = 10_000;

/** What a field costs each time that it is resolved, where that is far more than a plain value's 1. */
export const fieldCosts: Record<string, number> = {
  'Repository.dispatches': SEARCH,
  'Vpp.dispatches': SEARCH,
  'Vpp.dispatchesCsv': SEARCH,
  'Vpp.dispatchSetpointsCsv': SEARCH,
  'Vpp.dispatchTotalsByDay': SEARCH,
  'Vpp.dispatchTotalsByDer': SEARCH,
  'Vpp.jobs': SEARCH,
  'Webhook.deliveries': SEARCH,
  'Vpp.caseFile': TRANSACTION,
  'Vpp.whatIf': THREAD,
  'Mutation.networkImport': THREAD,
  'Mutation.derImport': THREAD,
  'Mutation.forecastImport': THREAD,
};
