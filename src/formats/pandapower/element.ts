import { type Place, quote } from '../case/place.js';

/** A row of one of a net's tables. */
export class Element {
  readonly place: Place;

  constructor(
    readonly table: string,
    readonly index: string,
    readonly cells: ReadonlyMap<string, unknown>,
    file: Place,
  ) {
    const name = this.text('name');
    this.place = file.within(`${table} ${index}${name ? ` (${quote(name)})` : ''}`, table, index);
  }

  get name(): string {
    return this.text('name') ?? `${this.table} ${this.index}`;
  }

  get isInService(): boolean {
    return this.flag('in_service') ?? true;
  }

  text(column: string): string | undefined {
    const value = this.cells.get(column);
    return typeof value === 'string' || typeof value === 'number'
      ? String(value).trim() || undefined
      : undefined;
  }

  flag(column: string): boolean | undefined {
    const value = this.cells.get(column);
    return value == null ? undefined : Boolean(value);
  }

  optional(column: string): number | undefined {
    const value = this.cells.get(column) ?? undefined;
    if (value === undefined || typeof value === 'number') return value;
    this.place.report('INVALID_VALUE', [column], `must be a number, but is ${quote(value)}.`);
    return NaN;
  }

  number(column: string): number {
    const value = this.optional(column);
    if (value === undefined) this.place.report('MISSING_VALUE', [column], 'has no value.');
    return value ?? NaN;
  }

  /** A column such as `p_mw` in kW, which version 1 has as `p_kw`. */
  kilo(column: string): number {
    return this.optionalKilo(column) ?? this.number(column);
  }

  optionalKilo(column: string): number | undefined {
    const mega = this.optional(column);
    return mega === undefined ? this.optional(column.replace(/_m(?=[wv][a-z]*$)/, '_k')) : 1000 * mega;
  }
}
