import { setTimeout as sleep } from 'node:timers/promises';
import type { Services } from '../../services/context.js';
import { isOutage } from '../../store/databaseErrors.js';
import type { Stoppable } from './startQueues.js';

/** Does a chore after each pause, until it is stopped. */
export function repeat({ log }: Services, pauseMs: number, chore: () => Promise<unknown>): Stoppable {
  const stopping = new AbortController();
  async function work(): Promise<void> {
    while (await sleep(pauseMs, true, stopping).catch(() => false)) {
      await chore().catch((error) => isOutage(error) || log.error({ err: error }, 'A chore failed'));
    }
  }
  const working = work();
  return { stop: () => (stopping.abort(), working) };
}
