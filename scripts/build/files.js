import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Every file below a folder, with forward slashes, in a fixed order. */
export function listFiles(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
    )
    .sort();
}

export function readIfPresent(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

export function fingerprint(files) {
  const hash = createHash('sha1');
  for (const file of files) hash.update(`${file}\0${readIfPresent(file)}\0`);
  return hash.digest('hex');
}

/** Writes by renaming, so that a process that is starting never loads half a file. */
export function writeIfChanged(file, text) {
  if (readIfPresent(file) === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  fs.writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  fs.renameSync(draft, file);
}
