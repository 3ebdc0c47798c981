import { Semaphore, type SemaphoreInterface, withTimeout } from 'async-mutex';

const LONGEST_WAIT_MS = 30_000;

/** Keeps one tenant from taking all of the pool, such as with writes that queue for one VPP's lock. */
export class TenantShares {
  readonly #shares = new Map<string, SemaphoreInterface>();

  constructor(private readonly connectionsEach: number) {}

  /** Runs `work` once the tenant has a connection to spare. A long wait fails as an outage does. */
  use<T>(tenantId: string, work: () => Promise<T>): Promise<T> {
    let share = this.#shares.get(tenantId);
    if (!share) {
      const busy = Object.assign(new Error("The tenant's connections are all busy."), { code: 'ETIMEDOUT' });
      share = withTimeout(new Semaphore(this.connectionsEach), LONGEST_WAIT_MS, busy);
      this.#shares.set(tenantId, share);
    }
    return share.runExclusive(work);
  }
}
