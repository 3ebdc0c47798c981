import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** The secret in `file`, which is made on first use and readable by this user only. */
export function storedSecret(file: string, prefix = ''): string {
  if (!existsSync(file)) {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, `${newSecret(prefix)}\n`, { mode: 0o600, flush: true });
    try {
      // Unlike a rename, a link never replaces what another process has just written.
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(file, 'utf8').trim();
}

export function newSecret(prefix: string): string {
  return prefix + randomBytes(24).toString('hex');
}
