import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readIfPresent } from './files.js';

const ABANDONED_AFTER_MS = 15 * 60_000;

/** Runs `work` while no other process holds the lock. A dead process's lock is taken over. */
export async function withLock(file, work) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  while (!tryLock(file)) await sleep(100);
  try {
    await work();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

function tryLock(file) {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (isAbandoned(file)) fs.rmSync(file, { force: true });
    return false;
  }
}

function isAbandoned(file) {
  const lockedAtMs = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (Date.now() - lockedAtMs > ABANDONED_AFTER_MS) return true;
  try {
    process.kill(Number(readIfPresent(file)), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}
