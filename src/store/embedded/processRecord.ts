import { existsSync, readFileSync } from 'node:fs';

/**
 * Names a running process, or gives undefined if there is none. On Linux the name holds the start
 * time, so neither a zombie nor a later process with the same id is mistaken for it.
 */
export function processRecord(pid: number): string | undefined {
  try {
    if (!existsSync('/proc/self/stat')) return process.kill(pid, 0) && String(pid);
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : `${pid} ${fields[19]}`;
  } catch {
    return undefined;
  }
}

/** The id of the process whose record is in `file`, if it still runs. */
export function runningProcess(file: string): number | undefined {
  const record = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const pid = parseInt(record);
  return pid > 0 && processRecord(pid) === record ? pid : undefined;
}
