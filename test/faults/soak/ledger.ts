/** How long a process may go on calling an answer fresh after another has taken a change. */
const LONGEST_LAG_MS = 5000;
const DEAR_PER_KWH = 0.2;
const TURBINE_KW = 100;

export interface Allocation {
  stale?: boolean;
  costPerHour: number;
  setpoints: { der: { name: string }; kw: number }[];
}

export type Findings = Record<'lost' | 'duplicated' | 'wrong', string[]>;

/** Each change's price for the turbine `cheap` is new, and every other one turns the merit order round. */
export function priceOf(change: number): number {
  return (change % 2 === 0 ? 0.1 : 0.3) + change * 1e-6;
}

/** The small case's optimum, worked out by hand. */
function isOptimal({ costPerHour, setpoints }: Allocation, instructionKw: number, price: number): boolean {
  const firstKw = Math.min(instructionKw, TURBINE_KW);
  const cheap = price < DEAR_PER_KWH ? firstKw : instructionKw - firstKw;
  const expected = { cheap, dear: instructionKw - cheap };
  return (
    setpoints.length === 2 &&
    setpoints.every(({ der, kw }) => Math.abs(kw - expected[der.name]) < 1e-6) &&
    Math.abs(costPerHour - cheap * price - expected.dear * DEAR_PER_KWH) < 1e-7
  );
}

/** What the clients were told, and where that differs from what is true. */
export class Ledger {
  readonly findings: Findings = { lost: [], duplicated: [], wrong: [] };
  /** The last change that was sent. It may have been stored although no answer came. */
  sent = 0;
  readonly #acknowledgedAtMs = [-Infinity];

  get acknowledged(): number {
    return this.#acknowledgedAtMs.length - 1;
  }

  acknowledge(nowMs = Date.now()): void {
    this.#acknowledgedAtMs.push(nowMs);
  }

  /** A dispatch must reflect every change that was acknowledged before it was first sent. */
  checkDispatch(allocation: Allocation, instructionKw: number, acknowledgedBefore: number): void {
    this.#check('dispatch', allocation, instructionKw, acknowledgedBefore);
  }

  checkLookUp(allocation: Allocation, instructionKw: number, askedAtMs: number): void {
    const heardOf = this.#acknowledgedAtMs.findLastIndex((atMs) => atMs < askedAtMs - LONGEST_LAG_MS);
    this.#check('look-up', allocation, instructionKw, allocation.stale ? 0 : heardOf);
  }

  /** Each of `expected` must be in `found` once, and nothing else. */
  compare(what: string, expected: string[], found: string[]): void {
    const [wanted, seen] = [new Set(expected), new Set<string>()];
    for (const item of found) {
      if (seen.has(item)) this.findings.duplicated.push(`${what} ${item}`);
      else if (!wanted.has(item)) this.findings.wrong.push(`${what} ${item} is not expected`);
      seen.add(item);
    }
    for (const item of wanted) if (!seen.has(item)) this.findings.lost.push(`${what} ${item}`);
  }

  #check(what: string, allocation: Allocation, instructionKw: number, oldest: number): void {
    for (let change = this.sent; change >= oldest; change--) {
      if (isOptimal(allocation, instructionKw, priceOf(change))) return;
    }
    this.findings.wrong.push(
      `${what} of ${instructionKw} kW, after change ${oldest}: ${JSON.stringify(allocation)}`,
    );
  }
}
