export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const WARM_UP_MS = 400;
const FEWEST_ROUNDS = 5;

/**
 * The median milliseconds of each task. The tasks take turns, so that a busy spell of the machine
 * slows all alike. Each gets the number of its round.
 */
export async function medianMs(tasks, budgetMs) {
  const entries = Object.entries(tasks);
  for (const [, task] of entries) {
    for (
      let round = 0, until = performance.now() + WARM_UP_MS;
      round < 2 || performance.now() < until;
      round++
    )
      await task(round);
  }
  const times = entries.map(() => []);
  for (
    let round = 0, until = performance.now() + budgetMs;
    round < FEWEST_ROUNDS || performance.now() < until;
    round++
  ) {
    for (const [i, [, task]] of entries.entries()) {
      const start = performance.now();
      await task(round);
      times[i].push(performance.now() - start);
    }
  }
  return Object.fromEntries(entries.map(([name], i) => [name, median(times[i])]));
}
