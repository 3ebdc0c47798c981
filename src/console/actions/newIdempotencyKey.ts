/** `crypto.randomUUID` is missing from a page that is served over plain HTTP to another machine. */
export function newIdempotencyKey(): string {
  return `console-${crypto.getRandomValues(new BigUint64Array(2)).join('-')}`;
}
