import { setTimeout as sleep } from 'node:timers/promises';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import type { Database, Tx } from '../database.js';
import { isOutage } from '../databaseErrors.js';
import type { EventFeed } from '../events/eventFeed.js';
import type { MaybePromise } from './maybePromise.js';

/** One kind of value that the cache holds. */
export interface Source<Value> {
  name: string;
  /** Leaves out the keys that have no value. */
  load(tx: Tx, keys: string[]): Promise<Map<string, Value>>;
  bytesOf(value: Value): number;
}

export interface CacheLimits {
  cacheBytes: number;
  /** How long values are served while the event log is out of reach. */
  maxStaleMs: number;
}

interface Entry<Value = unknown> {
  value: Value;
  /** The count of changes when its read began. */
  asOf: number;
}

const ENTRY_BYTES = 400;
/** For a database that does not answer, where memory has an answer too. */
const LONGEST_WAIT_MS = 250;
const MOST_VPPS_TRACKED = 100_000;

/**
 * What look-ups read, in memory. A value belongs to a VPP and is outdated by any event of that VPP,
 * or else never changes. Misses are gathered into one transaction for each tenant and source, across
 * all of the process's requests, so a thousand subscribers to one event share one read.
 */
export class ReadCache {
  readonly #db: Database;
  readonly #feed: EventFeed;
  readonly #maxStaleMs: number;
  readonly #entries: LRUCache<string, Entry>;
  readonly #reading = new Map<string, Entry<Promise<unknown>>>();
  readonly #batches = new Map<string, DataLoader<string, unknown>>();
  readonly #vppChangedAt = new Map<string, number>();
  #changes = 0;
  #allChangedAt = 0;

  constructor(db: Database, feed: EventFeed, { cacheBytes, maxStaleMs }: CacheLimits) {
    this.#db = db;
    this.#feed = feed;
    this.#maxStaleMs = maxStaleMs;
    this.#entries = new LRUCache({ maxSize: cacheBytes });
    feed.onReset(() => this.#outdateAll());
    feed.onEvent(({ type, vppId }) => {
      if (vppId !== null && type !== 'JOB_UPDATED') this.#outdate(vppId);
    });
  }

  /** Answers at once from memory where it can. `vppId` is left out for a value that never changes. */
  get<Value>(
    source: Source<Value>,
    tenantId: string,
    key: string,
    vppId?: string,
  ): MaybePromise<Value | null> {
    // Another process has announced events, and the caller may already have seen their effect there.
    const news = vppId && this.#feed.healthy && this.#feed.logOf(tenantId).reading;
    if (!news) return this.#lookUp(source, tenantId, key, vppId);
    const lookUp = (): MaybePromise<Value | null> => this.#lookUp(source, tenantId, key, vppId);
    return Promise.race([news, afterLongestWait(undefined)]).then(lookUp, lookUp);
  }

  #lookUp<Value>(
    source: Source<Value>,
    tenantId: string,
    key: string,
    vppId?: string,
  ): MaybePromise<Value | null> {
    const slot = `${source.name} ${tenantId} ${key}`;
    const kept = this.#feed.unhealthyForMs > this.#maxStaleMs ? undefined : this.#entries.get(slot);
    const changedAt = Math.max(this.#allChangedAt, (vppId && this.#vppChangedAt.get(vppId)) || 0);
    if (kept && kept.asOf >= changedAt) return kept.value as Value | null;

    let reading = this.#reading.get(slot);
    if (!reading || reading.asOf < changedAt) reading = this.#read(source, tenantId, key, slot);
    const fresh = reading.value as Promise<Value | null>;
    const outdated = kept?.value as Value | null | undefined;
    return outdated ? this.#orOutdated(fresh, outdated) : fresh;
  }

  /** While the feed is down every answer is marked stale, so an outdated value can stand in. */
  #orOutdated<Value>(fresh: Promise<Value | null>, outdated: Value): Promise<Value | null> {
    const answer = this.#feed.healthy ? fresh : Promise.race([fresh, afterLongestWait(outdated)]);
    return answer.catch((error) =>
      !this.#feed.healthy && isOutage(error) ? outdated : Promise.reject(error),
    );
  }

  #read<Value>(source: Source<Value>, tenantId: string, key: string, slot: string): Entry<Promise<unknown>> {
    const asOf = this.#changes;
    const read = async (): Promise<Value | null> => {
      try {
        const value = await this.#batchOf(source, tenantId).load(key);
        const size = Math.ceil(ENTRY_BYTES + slot.length + (value === null ? 0 : source.bytesOf(value)));
        if (this.#reading.get(slot) === reading) this.#entries.set(slot, { value, asOf }, { size });
        return value;
      } finally {
        if (this.#reading.get(slot) === reading) this.#reading.delete(slot);
      }
    };
    const reading = { value: read(), asOf };
    this.#reading.set(slot, reading);
    return reading;
  }

  #batchOf<Value>(source: Source<Value>, tenantId: string): DataLoader<string, Value | null> {
    const name = `${source.name} ${tenantId}`;
    const batch =
      this.#batches.get(name) ??
      new DataLoader<string, unknown>(async (keys) => {
        this.#batches.delete(name);
        const values = await this.#db.withTenant(tenantId, (tx) => source.load(tx, [...keys]), {
          snapshot: true,
        });
        return keys.map((key) => values.get(key) ?? null);
      });
    this.#batches.set(name, batch);
    return batch as DataLoader<string, Value | null>;
  }

  #outdate(vppId: string): void {
    if (this.#vppChangedAt.size >= MOST_VPPS_TRACKED) this.#outdateAll();
    this.#vppChangedAt.set(vppId, ++this.#changes);
  }

  #outdateAll(): void {
    this.#vppChangedAt.clear();
    this.#allChangedAt = ++this.#changes;
  }
}

function afterLongestWait<Value>(value: Value): Promise<Value> {
  return sleep(LONGEST_WAIT_MS, value, { ref: false });
}
