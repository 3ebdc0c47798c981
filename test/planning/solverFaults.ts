import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { eventually } from '../support/eventually.js';
import { temporaryFolder } from '../support/serverProcess.js';
import { DATE, PV, range, smallCase, TURBINE } from './fixtures.js';

export const FAULTY_SOLVER = fileURLToPath(new URL('./faultySolver.js', import.meta.url));
export const PRICES = { crash: 601, exit: 602, hang: 603, fallback: 604, wait: 700 };

/** A case whose periods all differ, and whose solves wait until the gate is opened. */
export function gatedCase() {
  const name = path.join(temporaryFolder(), randomUUID());
  const costPerKwh = range(0, 24).map((index) => PRICES.wait + index);
  return {
    vppCase: smallCase({
      ders: [{ ...TURBINE, name }, PV],
      days: [{ date: DATE, ders: { [name]: { costPerKwh } } }],
    }),
    reached: () => eventually(() => expect(existsSync(`${name}.reached`)).toBe(true)),
    open: () => writeFileSync(name, ''),
  };
}
