import type pg from 'pg';

/** The names of the product's own tables. */
export async function tableNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations' ORDER BY 1`,
  );
  return rows.map(({ tablename }) => tablename);
}

/** For each table, how many rows it has and a hash of them all. */
export async function tableDigests(
  client: pg.Client,
): Promise<Record<string, { rows: number; hash: string }>> {
  const selects = (await tableNames(client)).map(
    (table) => `SELECT '${table}' AS table, count(*)::int AS rows,
      md5(string_agg(t::text, '' ORDER BY t::text)) AS hash FROM "${table}" t`,
  );
  const { rows: digests } = await client.query(selects.join(' UNION ALL '));
  return Object.fromEntries(digests.map(({ table, ...digest }) => [table, digest]));
}
