// Runs the vpp-atlas command from a checkout, which it first brings up to date. The command runs in this
// process, so that the signals that npm passes on reach it.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ready = fileURLToPath(new URL('ready.js', import.meta.url));
const { status } = spawnSync(process.execPath, [ready], { stdio: 'inherit' });
if (status !== 0) process.exit(1);
await import('../dist/cli/main.js');
