/** The largest request that is allowed by default then takes at most about half of the default budget. */
const BYTES_PER_COST = 256;
const BYTES_PER_NUMBER = 4;

/** A variable is sent once, but each field that is given it works through all of it again. */
export function argumentsCost(args: object): number {
  return Math.floor(bytesIn(args) / BYTES_PER_COST);
}

function bytesIn(value: unknown): number {
  if (typeof value === 'string') return value.length + 1;
  if (typeof value !== 'object' || value === null) return BYTES_PER_NUMBER;
  return Object.values(value).reduce((bytes: number, part) => bytes + bytesIn(part), 1);
}
