import { LRUCache } from 'lru-cache';

const CALLERS_KEPT = 100_000;
/** A caller that was quiet may send this many seconds' worth at once. */
const BURST_SECONDS = 2;

/** A token bucket for each caller. */
export class RateLimiter {
  readonly #buckets = new LRUCache<string, { tokens: number; filledAtMs: number }>({ max: CALLERS_KEPT });

  allows(caller: string, perSecond: number, weight = 1, nowMs = performance.now()): boolean {
    const capacity = perSecond * BURST_SECONDS;
    let bucket = this.#buckets.get(caller);
    if (!bucket) this.#buckets.set(caller, (bucket = { tokens: capacity, filledAtMs: nowMs }));
    bucket.tokens = Math.min(capacity, bucket.tokens + ((nowMs - bucket.filledAtMs) / 1000) * perSecond);
    bucket.filledAtMs = nowMs;
    if (bucket.tokens < weight) return false;
    bucket.tokens -= weight;
    return true;
  }
}
