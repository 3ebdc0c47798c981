import { GraphQLError, GraphQLScalarType } from 'graphql';
import type { Resolvers } from '../generated/resolvers.js';
import { LocalTime } from '../pipeline/refuseLocalTimes.js';

const INSTANT = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i;

/** `Date` takes 30 February for 2 March, so a date must survive the round trip. */
function isCalendarDate(text: unknown): text is string {
  return (
    typeof text === 'string' &&
    /^[1-9]\d{3}-\d\d-\d\d$/.test(text) &&
    new Date(text).getUTCDate() === Number(text.slice(8))
  );
}

function parseInstant(value: unknown): Date | LocalTime {
  const match = typeof value === 'string' ? INSTANT.exec(value) : null;
  if (match && !match[5]) return new LocalTime(match[0]);
  const instant = new Date(match && isCalendarDate(match[1]) ? match[0] : NaN);
  if (Number.isNaN(instant.getTime())) throw badInput('A time must be like 2027-06-21T12:00:00+02:00.');
  return instant;
}

function parseDate(value: unknown): string {
  if (!isCalendarDate(value)) throw badInput('A date must be like 2027-06-21.');
  return value;
}

function badInput(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } });
}

export const scalarResolvers: Resolvers = {
  DateTime: new GraphQLScalarType({
    name: 'DateTime',
    parseValue: parseInstant,
    serialize: (instant) => new Date(instant as Date | string).toISOString(),
  }),
  Date: new GraphQLScalarType({ name: 'Date', parseValue: parseDate }),
  JSON: new GraphQLScalarType({ name: 'JSON' }),
};
