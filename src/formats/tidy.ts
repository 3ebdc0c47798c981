const SIGNIFICANT_DIGITS = 13;

/** Drops the noise that a change of unit leaves in the last digits, and the sign of a zero. */
export function tidyNumber(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS)) + 0;
}

/** An item with tidy numbers, and without its undefined fields. */
export function tidy<Item extends object>(item: Item): Item {
  const given = Object.entries(item).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([key, value]) => [key, typeof value === 'number' ? tidyNumber(value) : value]),
  ) as Item;
}
