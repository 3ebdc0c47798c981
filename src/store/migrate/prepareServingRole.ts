import pg from 'pg';

const INSUFFICIENT_PRIVILEGE = '42501';
const ALREADY_EXISTS = ['42710', '23505'];

/**
 * Makes sure that `role` exists and may read and write rows, but no more. Returns false if the owner
 * of the tables is not allowed to create it or to take it on.
 */
export async function prepareServingRole(client: pg.ClientBase, role: string): Promise<boolean> {
  const name = pg.escapeIdentifier(role);
  const succeeds = (sql: string): Promise<boolean> =>
    client.query(sql).then(
      () => true,
      (error: pg.DatabaseError) => {
        // Roles belong to the whole cluster, so a server on another database may have been first.
        if (ALREADY_EXISTS.includes(error.code ?? '')) return true;
        if (error.code === INSUFFICIENT_PRIVILEGE) return false;
        throw error;
      },
    );

  const existing = await client.query('SELECT FROM pg_roles WHERE rolname = $1', [role]);
  if (!existing.rowCount && !(await succeeds(`CREATE ROLE ${name} NOLOGIN`))) return false;
  await grantAccess(client, role);
  return (await succeeds(`SET ROLE ${name}; RESET ROLE`)) || succeeds(`GRANT ${name} TO CURRENT_USER`);
}

async function grantAccess(client: pg.ClientBase, role: string): Promise<void> {
  const name = pg.escapeIdentifier(role);
  const { rows } = await client.query<{ schema: string }>('SELECT quote_ident(current_schema()) AS schema');
  const schemas = `${rows[0].schema}, graphile_worker`;
  await client.query(`
    GRANT USAGE ON SCHEMA ${schemas} TO ${name};
    GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schemas} TO ${name};
    GRANT USAGE ON ALL SEQUENCES IN SCHEMA ${schemas} TO ${name};
    REVOKE UPDATE, DELETE ON "AuditEntry" FROM ${name};
    REVOKE ALL ON _prisma_migrations FROM ${name}`);

  // The queue's tables hold no tenant's data, but come with row-level security on and no policy.
  const closed = await client.query<{ table: string }>(`
    SELECT oid::regclass::text AS table FROM pg_class
    WHERE relnamespace = 'graphile_worker'::regnamespace AND relrowsecurity
      AND NOT EXISTS (SELECT FROM pg_policy WHERE polrelid = pg_class.oid)`);
  for (const { table } of closed.rows)
    await client.query(`CREATE POLICY open_queue ON ${table} USING (true)`);
}
