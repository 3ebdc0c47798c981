import type { GraphQLFormattedError } from 'graphql';

const STATUS_BY_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** The status of a request that was refused before it ran. */
export function httpStatus({ extensions }: GraphQLFormattedError): number {
  return STATUS_BY_CODE[String(extensions?.code)] ?? 400;
}
