import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Config } from '../config.js';
import type { Services } from '../context.js';
import { ServiceError } from '../errors.js';
import { unauthenticated } from './authorize.js';
import { ROLES_BY_RANK } from './permissions.js';
import type { Principal } from './principal.js';

type Oidc = NonNullable<Config['oidc']>;

const PROVIDER_TIMEOUT_MS = 5000;
/** This only helps a token that has just been issued: the authenticator holds the expiry exactly. */
const CLOCK_SKEW_SECONDS = 30;
/** These say that the provider failed. Every other error of jose's says that the token is bad. */
const PROVIDER_FAULTS = ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID'];

/** Makes the function that turns an OIDC provider's JWT into a principal. */
export function tokenVerifier(
  { db, clock, log }: Services,
  oidc: Oidc,
): (token: string) => Promise<Principal> {
  let keys: JWTVerifyGetKey | undefined;

  async function verify(token: string): Promise<JWTPayload> {
    try {
      keys ??= createRemoteJWKSet(new URL(oidc.jwksUrl ?? (await discoverJwksUrl(oidc.issuer))));
      const { issuer, audience } = oidc;
      const options = {
        issuer,
        audience,
        requiredClaims: ['exp', 'sub'],
        currentDate: clock.now(),
        clockTolerance: CLOCK_SKEW_SECONDS,
      };
      return (await jwtVerify(token, keys, options)).payload;
    } catch (error) {
      if (error instanceof errors.JOSEError && !PROVIDER_FAULTS.includes(error.code)) {
        throw unauthenticated(`The token is not valid: ${error.message}.`);
      }
      log.warn({ err: error }, "Could not get the OIDC provider's keys");
      throw new ServiceError('UNAVAILABLE', 'The identity provider is not available. Try again shortly.');
    }
  }

  return async (token) => {
    const principal = principalOf(await verify(token), oidc);
    const id = principal.tenantId!;
    const exists = await db.withTenant(id, (tx) => tx.tenant.count({ where: { id } }));
    if (!exists) throw unauthenticated(`The token's "${oidc.tenantClaim}" claim is not a tenant's id.`);
    return principal;
  };
}

async function discoverJwksUrl(issuer: string): Promise<string> {
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await fetch(url, { signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS) });
  return ((await response.json()) as { jwks_uri: string }).jwks_uri;
}

function principalOf(claims: JWTPayload, { tenantClaim, roleClaim, vppsClaim }: Oidc): Principal {
  const tenantId = claim(claims, tenantClaim);
  if (typeof tenantId !== 'string') throw unauthenticated(`The token has no "${tenantClaim}" claim.`);
  const roles = listOf(claim(claims, roleClaim)).map((role) => role.toUpperCase());
  const role = ROLES_BY_RANK.findLast((known) => roles.includes(known));
  if (!role) throw unauthenticated(`The token's "${roleClaim}" claim is not admin, operator or viewer.`);
  const vpps = claim(claims, vppsClaim);
  return {
    kind: 'TOKEN',
    id: String(claims.sub),
    name: String(claims.email ?? claims.name ?? claims.sub),
    tenantId,
    role,
    vppIds: vpps === undefined ? undefined : listOf(vpps),
    expiresAt: new Date(claims.exp! * 1000),
  };
}

/** A claim by its whole name, which may be a URL, or else by a dotted path such as `realm_access.roles`. */
function claim(claims: JWTPayload, name: string): unknown {
  if (name in claims) return claims[name];
  return name.split('.').reduce<unknown>((value, key) => (value as JWTPayload | undefined)?.[key], claims);
}

function listOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
