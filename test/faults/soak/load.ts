import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiClient, Response } from '../../support/apiClient.js';
import { eventually } from '../../support/eventually.js';
import type { SmallVpp } from '../fixtures.js';
import { type Ledger, priceOf } from './ledger.js';

const PAUSE_MS = { change: 300, dispatch: 40, lookUp: 10 };

/** Clients that change a price, dispatch and look up, through any server, and retry as the manual says. */
export class Load {
  readonly counts = { changes: 0, dispatches: 0, lookUps: 0, staleLookUps: 0, retries: 0 };
  /** The idempotency key and the id of each dispatch that was acknowledged. */
  readonly dispatched: string[] = [];
  readonly #running: Promise<unknown>;
  #isStopped = false;
  #turn = 0;

  constructor(
    private readonly vpp: SmallVpp,
    private readonly clients: ApiClient[],
    private readonly ledger: Ledger,
  ) {
    const kinds = ['change', 'dispatch', 'dispatch', 'lookUp', 'lookUp'] as const;
    this.#running = Promise.all(kinds.map((kind) => this.#repeat(kind)));
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#running;
  }

  async change(): Promise<void> {
    const price = priceOf(++this.ledger.sent);
    const { derUpdate } = await this.#send((client) => this.vpp.setCost(price, client));
    if (derUpdate.userErrors.length > 0) throw new Error(JSON.stringify(derUpdate.userErrors));
    this.ledger.acknowledge();
    this.counts.changes++;
  }

  async dispatch(): Promise<void> {
    const [key, kw, before] = [
      `key-${this.counts.dispatches++}`,
      this.#instructionKw(),
      this.ledger.acknowledged,
    ];
    const { dispatch, userErrors } = (await this.#send((client) => this.vpp.dispatch(key, client, kw)))
      .dispatchCreate;
    if (!dispatch) throw new Error(JSON.stringify(userErrors));
    this.dispatched.push(`${key} ${dispatch.id}`);
    this.ledger.checkDispatch(dispatch.allocation, kw, before);
  }

  async lookUp(): Promise<void> {
    const [kw, askedAtMs] = [this.#instructionKw(), Date.now()];
    const { allocation } = (await this.#send((client) => this.vpp.lookUp(client, kw))).vpp;
    this.ledger.checkLookUp(allocation, kw, askedAtMs);
    this.counts.lookUps++;
    if (allocation.stale) this.counts.staleLookUps++;
  }

  /** Above 100 kW both turbines run, so the cost gives away the price that was used. */
  #instructionKw(): number {
    return 110 + ((this.#turn * 7) % 80);
  }

  async #repeat(kind: keyof typeof PAUSE_MS): Promise<void> {
    while (!this.#isStopped) {
      await this[kind]().catch((error) =>
        this.ledger.findings.wrong.push(`${kind} failed: ${error.message}`),
      );
      await sleep(PAUSE_MS[kind]);
    }
  }

  /** Only a broken connection or a retryable code is tried again. */
  async #send(request: (client: ApiClient) => Promise<Response>) {
    let attempts = 0;
    const { data, errors } = await eventually(async () => {
      if (attempts++ > 0) this.counts.retries++;
      const response = await request(this.clients[this.#turn++ % this.clients.length]);
      if (response.errors?.[0].extensions.retryable) throw new Error(response.errors[0].message);
      return response;
    });
    if (errors || !data) throw new Error(JSON.stringify(errors ?? 'An answer had neither data nor errors.'));
    return data;
  }
}
