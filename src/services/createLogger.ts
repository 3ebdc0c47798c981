import { type DestinationStream, type Logger, pino } from 'pino';
import type { Config } from './config.js';

const SECRETS = /(vpa|whsec)_\w{20,}|eyJ[\w-]+\.[\w-]+\.[\w-]*|(?<=:\/\/[^\s:/@"]+:)[^\s@"]+(?=@)/g;

/** Lines are dropped beyond this, so that a slow reader of the log never holds up a dispatch. */
const MOST_UNWRITTEN_BYTES = 2 ** 24;

/** JSON lines on standard error. Nothing logs a key on purpose, but an error may quote one. */
export function createLogger(
  { logLevel }: Config,
  destination: DestinationStream = pino.destination({ fd: 2, sync: false, maxLength: MOST_UNWRITTEN_BYTES }),
): Logger {
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
      hooks: { streamWrite: (line) => line.replace(SECRETS, '[hidden]') },
    },
    destination,
  );
}

/** Leaves out an error's other properties: pg's hold the whole client, with its password. */
function describeError(error: unknown): unknown {
  if (typeof error !== 'object' || error === null) return error;
  const { name, message, code, stack, cause } = error as NodeJS.ErrnoException;
  return { name, message, code, stack, cause: cause === error ? undefined : describeError(cause) };
}
