import type { Database } from './database.js';

/** Refuses a role to which row-level security does not apply: it would show one tenant another's rows. */
export async function assertIsolated(db: Database): Promise<void> {
  const { rows } = await db.pool.query<{ role: string; exposed: string }>(`
    SELECT current_user AS role, relname AS exposed
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attname = 'tenantId'
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND NOT row_security_active(pg_class.oid)
    LIMIT 1`);
  if (rows.length === 0) return;
  throw new Error(
    `Refusing to serve: the database role "${rows[0].role}" bypasses row-level security on "${rows[0].exposed}", ` +
      'so tenants would not be kept apart. The role must be NOSUPERUSER and NOBYPASSRLS.',
  );
}
