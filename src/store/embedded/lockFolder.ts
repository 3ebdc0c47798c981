import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { processRecord, runningProcess } from './processRecord.js';

/**
 * Claims a data folder and returns the function that frees it. Each claimant leaves its own file and
 * then looks for others, so two that start together cannot both win.
 */
export function lockFolder(folder: string): () => void {
  const claims = path.join(folder, 'claims');
  mkdirSync(claims, { recursive: true, mode: 0o700 });
  const ours = path.join(claims, String(process.pid));
  const unlock = (): void => rmSync(ours, { force: true });
  writeFileSync(ours, processRecord(process.pid) ?? '');

  for (const claim of readdirSync(claims).map((name) => path.join(claims, name))) {
    if (claim === ours) continue;
    const pid = runningProcess(claim);
    if (pid) {
      unlock();
      throw new Error(
        `The data folder ${folder} is in use by another vpp-atlas (process ${pid}). ` +
          'Stop that one, or give this one its own --data-dir.',
      );
    }
    rmSync(claim, { force: true });
  }
  return unlock;
}
