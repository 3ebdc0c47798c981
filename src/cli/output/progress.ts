const BAR_WIDTH = 30;

/** Redraws a progress bar where stderr is a terminal, and wipes it once the work is done. */
export function showProgress(label: string, done: number, total: number): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  process.stderr.write(`\r\x1b[K${done < total ? `${label} ${bar} ${done}/${total}` : ''}`);
}
