// Brings a checkout up to date: installs, generates and builds whatever is missing or outdated.
// With --package it also emits the library's types, and no step may fail.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { fingerprint, readIfPresent, writeIfChanged } from './build/files.js';
import { steps } from './build/steps.js';
import { withLock } from './build/withLock.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const forPackage = process.argv.includes('--package');

async function bringUpToDate({ name, inputs, output, run, optional }) {
  const stampFile = `.build/${name.replaceAll(/\W/g, '-')}`;
  const stamp = fingerprint(inputs());
  if (existsSync(output) && readIfPresent(stampFile) === stamp) return;
  console.error(`Preparing ${name} ...`);
  try {
    await run();
    writeIfChanged(stampFile, stamp);
  } catch (error) {
    console.error(`Could not prepare ${name}: ${error.message}`);
    if (forPackage || !optional) process.exitCode = 1;
  }
}

await withLock('.build/lock', async () => {
  for (const step of steps) {
    if (forPackage || !step.packageOnly) await bringUpToDate(step);
    if (process.exitCode) return;
  }
});
