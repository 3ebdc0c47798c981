/** Prisma, its adapter and pg each wrap a failure in their own way. This gathers every code and message. */
function describe(error: unknown, depth = 0): string {
  if (typeof error !== 'object' || error === null || depth > 6) return '';
  const { code, originalCode, kind, message, cause, meta, driverAdapterError, errors } = error as Record<
    string,
    unknown
  >;
  const codes = [code, originalCode, kind].filter(Boolean).map((value) => `<${value}>`);
  const inner = [cause, meta, driverAdapterError, ...(Array.isArray(errors) ? errors : [])];
  return [...codes, message, ...inner.map((value) => describe(value, depth + 1))].join('\n');
}

/** A deadlock or a failed serialisation: the transaction was rolled back, and may simply run again. */
export function isConflict(error: unknown): boolean {
  return /<(40001|40P01|P2034|TransactionWriteConflict)>/.test(describe(error));
}

const OUTAGE_CODES =
  /<(08...|53...|57P0.|25006|25P03|P100[128]|P1017|P202[48]|P2037|ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E\w+UNREACH|DatabaseNotReachable|ConnectionClosed|SocketTimeout)>/;
const OUTAGE_MESSAGES =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection error|Client was closed|Cannot use a pool after)/m;

/** The database is away, restarting or overloaded, so the same request may succeed later. */
export function isOutage(error: unknown): boolean {
  const description = describe(error);
  return OUTAGE_CODES.test(description) || OUTAGE_MESSAGES.test(description);
}

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
export function isUnstorableText(error: unknown): boolean {
  return /<(22021|22P05)>|Unicode (low|high) surrogate/.test(describe(error));
}
