import { z } from 'zod';
import type { Strategy } from '../dispatch/strategy.js';
import { checkValue } from './case/checkFields.js';
import { Place } from './case/place.js';
import { decodeText, type FileContent } from './decodeText.js';
import { fileError } from './fileError.js';
import { parseJson } from './parseJson.js';
import { strategySchema } from './strategySchema.js';

const REPOSITORY_FORMAT = 'vpp-atlas-repository/1';
const MOST_ISSUES = 20;

/** A VPP's strategies for one operating day. */
export interface Repository {
  name: string;
  timeZone: string;
  currency: string;
  /** A local date, as YYYY-MM-DD. */
  date: string;
  periods: RepositoryPeriod[];
}

export interface RepositoryPeriod {
  index: number;
  start: Date;
  end: Date;
  /** The strategy's version on the server that it came from. */
  version?: number;
  strategy: Strategy;
}

const instant = z.iso
  .datetime({ offset: true, error: 'must be a time with an offset' })
  .transform((text) => new Date(text));

const repositorySchema: z.ZodType<Repository> = z.object({
  name: z.string(),
  timeZone: z.string(),
  currency: z.string(),
  date: z.iso.date({ error: 'must be a date' }),
  periods: z.array(
    z.object({
      index: z.int().min(0),
      start: instant,
      end: instant,
      version: z.int().optional(),
      strategy: strategySchema,
    }),
  ),
});

/** JSON that `readRepository` turns back into the very same strategies. */
export function writeRepository({ name, timeZone, currency, date, periods }: Repository): string {
  const asList = (_: string, value: unknown): unknown =>
    value instanceof Float64Array || value instanceof Uint32Array ? Array.from(value) : value;
  return `${JSON.stringify({ format: REPOSITORY_FORMAT, name, timeZone, currency, date, periods }, asList)}\n`;
}

/** Reads an exported repository. Throws an `InputError` if it is none, or is damaged. */
export function readRepository(content: FileContent): Repository {
  const value = parseJson(decodeText(content).text);
  if ((value as { format?: unknown } | null)?.format !== REPOSITORY_FORMAT) {
    throw fileError(
      'UNSUPPORTED',
      `The file is no exported repository: its format must be "${REPOSITORY_FORMAT}".`,
    );
  }
  const place = new Place('The repository');
  const repository = checkValue(repositorySchema, value, place, []);
  place.issues.splice(MOST_ISSUES);
  place.throwIssues();
  return repository!;
}

/** The strategy of the period that holds an instant. */
export function strategyAt({ periods }: Repository, at: Date): Strategy | undefined {
  return periods.find(({ start, end }) => start <= at && at < end)?.strategy;
}
