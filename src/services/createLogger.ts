import { type DestinationStream, type Logger, pino } from 'pino';
import type { Config } from './config.js';

const SECRETS = /vpa_\w{20,}|eyJ[\w-]+\.[\w-]+\.[\w-]*|(?<=:\/\/[^\s:/@"]+:)[^\s@"]+(?=@)/g;

/** JSON lines on standard error. Nothing logs a key on purpose, but an error may quote one. */
export function createLogger(
  { logLevel }: Config,
  destination: DestinationStream = pino.destination({ fd: 2, sync: true }),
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
