import { Prisma } from './generated/client.js';

/**
 * The assignments by which an `ON CONFLICT DO UPDATE` takes over the new row, but for its keys and `kept`.
 */
export function replaceColumns(columns: Record<string, string>, kept: string[] = []): Prisma.Sql {
  return Prisma.raw(
    Object.values(columns)
      .filter((column) => !['id', 'tenantId', 'vppId', ...kept].includes(column))
      .map((column) => `"${column}" = EXCLUDED."${column}"`)
      .join(', '),
  );
}
