import { LRUCache } from 'lru-cache';
import type { Services } from '../context.js';
import { ServiceError, unavailable } from '../errors.js';
import { hashSecret, KEY_CHANGED, KEY_PREFIX } from './apiKeys.js';
import { unauthenticated } from './authorize.js';
import { keyFinder } from './keyFinder.js';
import { ANONYMOUS, type Principal, ROOT } from './principal.js';
import { tokenVerifier } from './tokenVerifier.js';

const CREDENTIALS_KEPT = 20_000;
const MAX_PENDING_CHECKS = 2000;
const RECHECK_MS = 1000;

/**
 * Turns an Authorization header into a principal. A credential is checked once and then answered from
 * memory, until the event log says that its tenant's keys have changed.
 */
export class Authenticator {
  readonly #services: Services;
  readonly #rootHash: string;
  readonly #findKey: ReturnType<typeof keyFinder>;
  readonly #verifyToken?: (token: string) => Promise<Principal>;
  readonly #known = new LRUCache<string, { principal: Principal; checkedAtMs: number }>({
    max: CREDENTIALS_KEPT,
  });
  readonly #pending = new Map<string, Promise<Principal>>();

  constructor(services: Services, rootKey: string) {
    this.#services = services;
    this.#rootHash = hashSecret(rootKey);
    this.#findKey = keyFinder(services.db);
    this.#verifyToken = services.config.oidc && tokenVerifier(services, services.config.oidc);
    services.feed.onEvent(({ type, tenantId }) => type === KEY_CHANGED && this.#forget(tenantId));
    services.feed.onReset(() => this.#forget());
  }

  async authenticate(header: unknown): Promise<Principal> {
    if (header === undefined) return ANONYMOUS;
    const secret = typeof header === 'string' ? /^Bearer +(\S+) *$/i.exec(header)?.[1] : undefined;
    if (!secret) throw unauthenticated();
    // Only hashes are compared, so the time that a comparison takes tells nothing about a secret.
    const hash = hashSecret(secret);
    if (hash === this.#rootHash) return ROOT;
    const principal = this.#recall(secret, hash) ?? (await this.#check(secret, hash));
    if (principal.expiresAt && principal.expiresAt <= this.#services.clock.now()) {
      throw unauthenticated('The credential has expired.');
    }
    return principal;
  }

  #recall(secret: string, hash: string): Principal | undefined {
    const { feed, config } = this.#services;
    const known = this.#known.get(hash);
    if (!known || feed.healthy) return known?.principal;
    // Without the feed we would not hear of a revocation, so keep asking, but make no request wait for it.
    const ageMs = performance.now() - known.checkedAtMs;
    if (ageMs > RECHECK_MS) {
      known.checkedAtMs = performance.now();
      this.#check(secret, hash).catch(() => {});
    }
    if (feed.unhealthyForMs > config.maxStaleMs) throw unavailable();
    return known.principal;
  }

  async #check(secret: string, hash: string): Promise<Principal> {
    const pending = this.#pending.get(hash);
    if (pending) return pending;
    if (this.#pending.size >= MAX_PENDING_CHECKS) {
      throw new ServiceError('RATE_LIMITED', 'Too many new credentials at once. Try again shortly.');
    }
    const check = this.#identify(secret, hash);
    this.#pending.set(hash, check);
    try {
      const principal = await check;
      // If keys changed meanwhile, the check is no longer pending, and what it read may be out of date.
      if (this.#pending.get(hash) === check)
        this.#known.set(hash, { principal, checkedAtMs: performance.now() });
      return principal;
    } catch (error) {
      if (error instanceof ServiceError && error.code === 'UNAUTHENTICATED') this.#known.delete(hash);
      throw error;
    } finally {
      if (this.#pending.get(hash) === check) this.#pending.delete(hash);
    }
  }

  async #identify(secret: string, hash: string): Promise<Principal> {
    if (this.#verifyToken && secret.includes('.')) return this.#verifyToken(secret);
    const key = secret.startsWith(KEY_PREFIX) ? await this.#findKey(hash) : undefined;
    if (!key || key.revokedAt) throw unauthenticated('The key is not known, or was revoked.');
    const { id, name, tenantId, role, confined, vppIds, expiresAt } = key;
    return {
      kind: 'API_KEY',
      id,
      name,
      tenantId,
      role,
      vppIds: confined ? vppIds : undefined,
      expiresAt: expiresAt ?? undefined,
    };
  }

  #forget(tenantId?: string): void {
    this.#pending.clear();
    for (const [hash, { principal }] of [...this.#known]) {
      if (tenantId === undefined || principal.tenantId === tenantId) this.#known.delete(hash);
    }
  }
}
