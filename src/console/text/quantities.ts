const formats = new Map<string, Intl.NumberFormat>();

/** With thousands marks and a true minus sign. What rounds to zero has no sign. */
export function decimal(value: number, fewestDigits = 0, mostDigits = fewestDigits): string {
  const key = `${fewestDigits} ${mostDigits}`;
  if (!formats.has(key)) {
    const digits = { minimumFractionDigits: fewestDigits, maximumFractionDigits: mostDigits };
    formats.set(key, new Intl.NumberFormat('en', { ...digits, signDisplay: 'negative' }));
  }
  return formats.get(key)!.format(value).replace('-', '−');
}

/** To 100 W, and to the watt for a DER so small that this would hide it. */
export function power(valueKw: number): string {
  return decimal(valueKw, 1, Math.abs(valueKw) < 1 ? 3 : 1);
}

export const kw = (valueKw: number): string => `${power(valueKw)} kW`;
export const kwRange = (minKw: number, maxKw: number): string => `${power(minKw)} to ${kw(maxKw)}`;
export const kva = (valueKva: number): string => `${power(valueKva)} kVA`;
export const pu = (valuePu: number): string => `${decimal(valuePu, 4)} pu`;
export const percent = (share: number): string => `${decimal(share * 100, 0, 1)}%`;
export const price = (perKwh: number): string => decimal(perKwh, 3, 4);
export const perKwh = (value: number, currency: string): string => `${price(value)} ${currency}/kWh`;
export const money = (value: number, currency: string): string => `${decimal(value, 2)} ${currency}`;
export const perHour = (value: number, currency: string): string => `${money(value, currency)}/h`;

/** Marks a change that is a rise. */
export function signed(text: string): string {
  return /^(−|0\.0+( |$))/.test(text) ? text : `+${text}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${decimal(count)} ${count === 1 ? one : many}`;
}

/** `a, b and c`, or `a, b, c and 4 more`. */
export function listed(items: string[], most = 3): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${decimal(items.length - most)} more`] : items;
  return new Intl.ListFormat('en-GB').format(shown);
}
