import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiClient } from '../../support/apiClient.js';

const RECONNECT_MS = 200;

/** A subscriber that resumes behind its last cursor, on the next server, whenever its socket ends. */
export class Follower {
  readonly cursors: string[] = [];
  readonly errors: string[] = [];
  #isStopped = false;

  constructor(
    readonly field: 'repositoryUpdated' | 'dispatchCreated',
    clients: ApiClient[],
  ) {
    void this.#follow(clients);
  }

  stop(): void {
    this.#isStopped = true;
  }

  async #follow(clients: ApiClient[]): Promise<void> {
    const subject = { repositoryUpdated: 'strategies { version }', dispatchCreated: 'dispatch { id }' }[
      this.field
    ];
    const query = `subscription ($after: String) { event: ${this.field}(after: $after) { cursor ${subject} } }`;
    for (let attempt = 0; !this.#isStopped; attempt++) {
      const subscription = await clients[attempt % clients.length].subscribe(query, {
        after: this.cursors.at(-1) ?? '0',
      });
      for (;;) {
        const result = await subscription.next().catch(() => undefined);
        const errors = result?.errors?.filter(({ extensions }) => !extensions.retryable) ?? [];
        this.errors.push(...errors.map(({ message }) => message));
        if (!result || result.errors) break;
        this.cursors.push(result.data.event.cursor);
      }
      await subscription.close();
      await sleep(RECONNECT_MS);
    }
  }
}
