import { InputError } from '../grid/inputError.js';

/** Says in plain words why a command failed. It does not exit, which would cut off piped output. */
export function reportFailure(error: unknown): void {
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return;
  process.exitCode = 1;
  if (error instanceof InputError && error.issues.length > 1) {
    console.error(`error: the input has ${error.issues.length} faults.`);
    console.error(error.issues.map(({ message }) => `  - ${message}`).join('\n'));
  } else {
    console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  }
}
