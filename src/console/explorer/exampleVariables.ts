import { getOperationAST, Kind, parse } from 'graphql';
import { newIdempotencyKey } from '../actions/newIdempotencyKey.js';
import type { ExampleSubjectsQuery } from '../generated/operations.js';

const HOUR_MS = 3_600_000;

/** The variables that an example requires, as JSON, filled in from the caller's first VPP. */
export function exampleVariables(query: string, subjects?: ExampleSubjectsQuery): string {
  const vpp = subjects?.vpps.nodes[0];
  const { minKw = 0, maxKw = 0 } = vpp?.currentStrategy ?? {};
  const now = new Date().toISOString();
  const known: Record<string, unknown> = {
    vppId: vpp?.id,
    derId: vpp?.ders.nodes[0]?.id,
    costPerKwh: vpp?.ders.nodes[0]?.costPerKwh,
    id: vpp?.jobs.nodes[0]?.id,
    dispatchId: vpp?.dispatches.nodes[0]?.id,
    kw: Math.round((minKw + maxKw) / 2),
    at: now,
    from: now,
    to: new Date(Date.now() + HOUR_MS).toISOString(),
    key: newIdempotencyKey(),
  };
  const names = (getOperationAST(parse(query))?.variableDefinitions ?? [])
    .filter(({ type }) => type.kind === Kind.NON_NULL_TYPE)
    .map(({ variable }) => variable.name.value);
  return JSON.stringify(Object.fromEntries(names.map((name) => [name, known[name] ?? ''])), null, 2);
}
