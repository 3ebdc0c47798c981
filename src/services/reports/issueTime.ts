import { MINUTE_MS } from '../../dispatch/durations.js';
import type { Tx } from '../../store/database.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';

/** A report from further ahead than clocks differ would shut out the true ones that follow it. */
const MOST_MINUTES_AHEAD = 5;

/**
 * When a report counts as issued. One that does not say is the newest, even where another's clock ran
 * ahead.
 */
export async function issueTime(
  tx: Tx,
  { clock }: Context,
  vppId: string,
  claimed?: Date | null,
): Promise<Date> {
  const now = clock.now();
  if (claimed && claimed.getTime() > now.getTime() + MOST_MINUTES_AHEAD * MINUTE_MS) {
    const message = `issuedAt lies more than ${MOST_MINUTES_AHEAD} minutes after the present, ${now.toISOString()}.`;
    throw new ServiceError('INVALID_VALUE', message, ['issuedAt']);
  }
  if (claimed) return claimed;
  const { _max } = await tx.forecast.aggregate({
    where: { vppId, issuedAt: { gt: now } },
    _max: { issuedAt: true },
  });
  return _max.issuedAt ?? now;
}
