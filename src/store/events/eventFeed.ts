import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import type { Database } from '../database.js';
import { DELETED, EVENT_CHANNEL } from './appendEvent.js';
import { readEvents } from './readEvents.js';
import type { StoredEvent } from './storedEvent.js';
import { TenantLog } from './tenantLog.js';

export const EVENTS_PER_READ = 200;
export const RETRY_MS = 250;
/** With a reconnect and the sweep of the sockets, these keep a revocation within its 5 s. */
const HEARTBEAT_MS = 1000;
const HEARTBEAT_TIMEOUT_MS = 2500;

/**
 * Follows every tenant's event log for one process. Notifications only say that there is something to
 * read, and are lost with the connection, so after each connect it compares itself with the database.
 */
export class EventFeed {
  readonly #db: Database;
  readonly #log: Logger;
  readonly #logs = new Map<string, TenantLog>();
  readonly #eventListeners: ((event: StoredEvent) => void)[] = [];
  readonly #resetListeners: (() => void)[] = [];
  readonly #stopping = new AbortController();
  #following?: Promise<void>;
  #unhealthySinceMs?: number;

  constructor(db: Database, log: Logger) {
    this.#db = db;
    this.#log = log;
    db.on('events', (events) => events.forEach((event) => this.#acceptLocal(event)));
  }

  /** Whether this process hears of every change, so that what it holds in memory can be trusted. */
  get healthy(): boolean {
    return this.#unhealthySinceMs === undefined;
  }

  get unhealthyForMs(): number {
    return this.#unhealthySinceMs === undefined ? 0 : performance.now() - this.#unhealthySinceMs;
  }

  /** For caches. An event of this process is heard before its transaction returns, and may be heard twice. */
  onEvent(listener: (event: StoredEvent) => void): void {
    this.#eventListeners.push(listener);
  }

  /** For caches: events were missed for good, so anything may have changed. */
  onReset(listener: () => void): void {
    this.#resetListeners.push(listener);
  }

  logOf(tenantId: string): TenantLog {
    let log = this.#logs.get(tenantId);
    if (!log) this.#logs.set(tenantId, (log = new TenantLog(0)));
    return log;
  }

  /** For a tenant that was deleted. */
  forget(tenantId: string): void {
    this.#reset(this.logOf(tenantId), 0);
    this.#logs.delete(tenantId);
  }

  async start(): Promise<void> {
    for (const { id, lastEventSequence } of await this.#db.listTenants()) {
      this.#logs.set(id, new TenantLog(Number(lastEventSequence)));
    }
    await new Promise<void>((resolve) => (this.#following = this.#follow(resolve)));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#following;
  }

  async #follow(onFirstOutcome: () => void): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      await this.#listen(onFirstOutcome).catch((error) => {
        if (this.healthy && !signal.aborted) this.#log.warn({ err: error }, 'Lost the database');
        this.#unhealthySinceMs ??= performance.now();
      });
      onFirstOutcome();
      await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
    }
  }

  /** Ends only by throwing: when the connection is lost, a read fails or the feed stops. */
  async #listen(onCaughtUp: () => void): Promise<never> {
    const client = new pg.Client({ ...this.#db.connectionOptions, query_timeout: HEARTBEAT_TIMEOUT_MS });
    const broken = new AbortController();
    const fail = (error: unknown): void => broken.abort(error);
    const stop = (): void => broken.abort();
    this.#stopping.signal.addEventListener('abort', stop);
    client.on('error', fail).on('notification', ({ payload = '' }) => {
      const [tenantId, sequence] = payload.split(' ');
      if (sequence === DELETED) this.forget(tenantId);
      else this.#catchUp(tenantId, Number(sequence)).catch(fail);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${EVENT_CHANNEL}`);
      await this.#catchUpAll();
      if (!this.healthy) this.#log.info('The database is back');
      this.#unhealthySinceMs = undefined;
      onCaughtUp();
      for (;;) {
        await sleep(HEARTBEAT_MS, undefined, { signal: broken.signal });
        // An empty query proves the connection without running any SQL.
        await client.query('');
      }
    } finally {
      this.#stopping.signal.removeEventListener('abort', stop);
      client.end().catch(() => {});
    }
  }

  async #catchUpAll(): Promise<void> {
    const heads = new Map([...this.#logs].map(([tenantId, { head }]) => [tenantId, head]));
    for (const { id, lastEventSequence } of await this.#db.listTenants()) {
      const last = Number(lastEventSequence);
      if (last < (heads.get(id) ?? 0)) this.#reset(this.logOf(id), last);
      heads.delete(id);
      await this.#catchUp(id, last);
    }
    for (const deletedId of heads.keys()) this.forget(deletedId);
  }

  async #catchUp(tenantId: string, sequence: number): Promise<void> {
    const log = this.logOf(tenantId);
    log.announced = Math.max(log.announced, sequence);
    while (log.head < log.announced) {
      await (log.reading ??= this.#readNext(tenantId, log).finally(() => (log.reading = undefined)));
    }
  }

  async #readNext(tenantId: string, log: TenantLog): Promise<void> {
    const { head, announced } = log;
    const events = await this.#db.withTenant(tenantId, (tx) => readEvents(tx, head, EVENTS_PER_READ));
    const lastMissing = events.length > 0 ? events[0].sequence - 1 : announced;
    if (lastMissing > log.head) this.#reset(log, lastMissing);
    for (const event of events) {
      if (event.sequence !== log.head + 1) continue;
      this.#tell(event);
      log.add(event);
    }
  }

  #acceptLocal(event: StoredEvent): void {
    const log = this.logOf(event.tenantId);
    if (event.sequence <= log.head) return;
    this.#tell(event);
    // Behind another process's event, it waits for the read that brings both.
    if (event.sequence === log.head + 1) log.add(event);
  }

  #tell(event: StoredEvent): void {
    for (const listener of this.#eventListeners) listener(event);
  }

  #reset(log: TenantLog, sequence: number): void {
    for (const listener of this.#resetListeners) listener();
    log.jumpTo(sequence);
  }
}
