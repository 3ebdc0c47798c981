import { periodAt } from '../../dispatch/periods.js';
import { checkValue } from '../../formats/case/checkFields.js';
import { amount, name } from '../../formats/case/fields.js';
import { Place } from '../../formats/case/place.js';
import type { Tx } from '../../store/database.js';
import { loadDispatches, type RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import { findVpp } from '../lookup/findVpp.js';
import { withCurrentStrategy } from '../planning/withCurrentStrategy.js';
import { type DispatchRequest, recordDispatch, refuseEnded } from './recordDispatch.js';

export async function createDispatch(
  context: Context,
  request: DispatchRequest,
): Promise<{ dispatch: RecordedDispatch }> {
  const { vppId } = request;
  const tenantId = authorize(context, 'dispatch:create', vppId);
  const vpp = await findVpp(context, vppId);
  if (!vpp) throw notFound('VPP', vppId, ['vppId']);
  const place = new Place('The dispatch');
  checkValue(amount, request.instructionKw, place, ['instructionKw']);
  checkValue(name, request.idempotencyKey, place, ['idempotencyKey']);
  place.throwIssues();

  // A retry needs no strategy, and its period may be over by now.
  const first = await context.db.withTenant(tenantId, (tx) => findFirstResult(tx, request));
  if (first) return { dispatch: first };

  const at = request.at ?? context.clock.now();
  refuseEnded(periodAt(vpp, at), context.clock.now());
  const dispatch = await withCurrentStrategy(
    context,
    vppId,
    at,
    async (tx, current) =>
      (await findFirstResult(tx, request)) ?? recordDispatch(tx, context, current, request),
  );
  return { dispatch };
}

async function findFirstResult(tx: Tx, request: DispatchRequest): Promise<RecordedDispatch | undefined> {
  const { vppId, idempotencyKey, at, instructionKw, bestEffort } = request;
  const [first] = await loadDispatches(tx, { vppId, idempotencyKey });
  if (!first) return undefined;

  // Any instant stands for its period, and none for the period in which the first call came.
  const { start, end } = first.strategy.period;
  const meant = at ?? first.createdAt;
  const isSamePeriod = meant >= start && meant < end;
  if (isSamePeriod && first.instructionKw === instructionKw && first.bestEffort === bestEffort) return first;
  throw new ServiceError(
    'IDEMPOTENCY_KEY_REUSED',
    `The idempotencyKey was first used with other arguments: ${first.instructionKw} kW for the period from ` +
      `${start.toISOString()}, ${first.bestEffort ? 'with' : 'without'} bestEffort.`,
    ['idempotencyKey'],
  );
}
