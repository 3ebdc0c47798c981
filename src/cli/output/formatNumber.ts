/** With a fixed number of decimals, so that a column's points line up. A missing value is blank. */
export function formatNumber(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return '';
  return value
    .toFixed(decimals)
    .replace('Infinity', '∞')
    .replace(/^-(?=[0.]+$)/, '');
}
