import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { FormattedExecutionResult } from 'graphql';
import { authorization, signOut } from './session.js';

/** An operation's text, which carries the types of its result and its variables. */
export type Operation<Result, Variables> = DocumentTypeDecoration<Result, Variables> & { toString(): string };

export const ENDPOINT = new URL('graphql', location.href);

/** The server, or its database, is out of reach or busy. The request may succeed if it is sent again. */
class TransientError extends Error {}

export function isRetryable(error: Error | null): boolean {
  return error instanceof TransientError;
}

/** The server's answer as it is. Throws only if there is none. */
export async function post(
  body: object,
  { signal, credential = authorization() }: { signal?: AbortSignal; credential?: string } = {},
): Promise<FormattedExecutionResult> {
  try {
    const headers = { 'content-type': 'application/json', authorization: credential };
    const response = await fetch(ENDPOINT, { method: 'POST', headers, body: JSON.stringify(body), signal });
    return await response.json();
  } catch {
    throw new TransientError('The server cannot be reached.');
  }
}

/** An operation's data. Any top-level error throws, and a refused key also signs out. */
export async function request<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
): Promise<Result> {
  const credential = authorization();
  const { data, errors } = await post({ query: operation.toString(), variables }, { signal, credential });
  if (!errors) return data as Result;
  const [{ message, extensions }] = errors;
  if (extensions?.code === 'UNAUTHENTICATED' && credential === authorization()) signOut(message);
  throw extensions?.retryable ? new TransientError(message) : new Error(message);
}
