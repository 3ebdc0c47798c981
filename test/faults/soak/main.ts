import { parseArgs } from 'node:util';
import { soak } from './soak.js';

const MOST_ROUNDS = 100;
const FINDINGS_SHOWN = 10;

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, seed: { type: 'string', default: '1' } },
});
const [rounds, seed] = [Number(values.rounds), Number(values.seed)];
if (!(Number.isInteger(seed) && Number.isInteger(rounds) && rounds >= 1 && rounds <= MOST_ROUNDS)) {
  console.error(`Usage: npm run soak -- [--rounds 1..${MOST_ROUNDS}] [--seed N]`);
  process.exit(1);
}

// Ctrl-C does not reach PostgreSQL, which is stopped as this process exits.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const { counts, findings } = await soak({ rounds, seed, onFault: (name) => console.error(`${name} ...`) });
for (const [name, count] of Object.entries(counts)) console.log(`${name}: ${count}`);
for (const [kind, found] of Object.entries(findings)) {
  console.log([`${kind}: ${found.length}`, ...found.slice(0, FINDINGS_SHOWN)].join('\n  '));
  if (found.length > 0) process.exitCode = 1;
}
