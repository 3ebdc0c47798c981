import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { InputError } from '../../grid/inputError.js';
import type { Context } from '../../services/context.js';
import { asServiceError } from '../../services/errors.js';

const LONGEST_MESSAGE = 2000;
/** One cause can fail every item of a long list. */
export const MOST_ERRORS = 100;
const RETRYABLE_CODES = ['UNAVAILABLE', 'RATE_LIMITED'];

/** What the caller is told of an error. A fault of ours is logged, and they get only the request's id. */
export function formatError(
  error: unknown,
  { log, metrics }: Pick<Context, 'log' | 'metrics'>,
  fallbackCode = 'BAD_USER_INPUT',
): GraphQLFormattedError {
  const { locations, path } = error instanceof GraphQLError ? error : ({} as Partial<GraphQLError>);
  const cause = rootCause(error);
  let explanation = explain(cause, path ? undefined : fallbackCode);
  if (!explanation) {
    log.error({ err: cause, path }, 'An operation failed');
    const { requestId } = log.bindings();
    explanation = {
      code: 'INTERNAL_SERVER_ERROR',
      message: 'The server failed. Its log says why.',
      requestId,
    };
  }
  const { message, ...extensions } = explanation;
  metrics.errors.inc({ code: extensions.code });
  if (RETRYABLE_CODES.includes(extensions.code)) extensions.retryable = true;
  return { message: shorten(message), locations, path, extensions };
}

interface Explanation {
  code: string;
  message: string;
  [extension: string]: unknown;
}

function explain(cause: unknown, fallbackCode?: string): Explanation | undefined {
  if (cause instanceof InputError)
    return { code: cause.issues[0].code, message: cause.message, issues: cause.issues };
  if (cause instanceof GraphQLError) {
    // One that arose in a field and has no code is the executor's complaint about what we returned.
    const code = (cause.extensions.code as string | undefined) ?? fallbackCode;
    return code ? { code, message: cause.message } : undefined;
  }
  // Parsing and validating recurse, and come before any field has run.
  if (fallbackCode && (cause as Error | undefined)?.message === 'Maximum call stack size exceeded') {
    return { code: 'TOO_COMPLEX', message: 'The query is nested too deeply to be read.' };
  }
  const refusal = asServiceError(cause);
  return refusal && { code: refusal.code, message: refusal.message };
}

/** Only the executor's wrapper is removed: others, such as a variable's, add to the message. */
function rootCause(error: unknown): unknown {
  if (!(error instanceof GraphQLError) || !error.originalError) return error;
  return error.originalError.message === error.message ? rootCause(error.originalError) : error;
}

/** A message may quote a whole value, and what is wrong with it comes last. */
function shorten(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}
