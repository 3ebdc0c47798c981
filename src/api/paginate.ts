import { ServiceError } from '../services/errors.js';
import { badCursor, type Page, type Paged } from '../services/page.js';
import type { PageInfo } from './generated/resolvers.js';

const DEFAULT_PAGE_SIZE = 100;

export interface PageArgs {
  first?: number | null;
  after?: string | null;
}

export interface Connection<Node> extends Paged<Node> {
  pageInfo: PageInfo;
}

export function pageOf({ first, after }: PageArgs): Page {
  const take = first ?? DEFAULT_PAGE_SIZE;
  refuseNegative('first', take);
  if (after == null) return { skip: 0, take };
  const offset = /^offset:(\d{1,9})$/.exec(Buffer.from(after, 'base64url').toString());
  if (!offset) throw badCursor();
  return { skip: Number(offset[1]), take };
}

export function connection<Node>({ skip }: Page, nodes: Node[], totalCount: number): Connection<Node> {
  const end = skip + nodes.length;
  const endCursor = nodes.length > 0 ? Buffer.from(`offset:${end}`).toString('base64url') : null;
  return { nodes, totalCount, pageInfo: { hasNextPage: end < totalCount, endCursor } };
}

/** A page of a list that is in memory. */
export function paginate<Node>(all: readonly Node[], args: PageArgs): Connection<Node> {
  const page = pageOf(args);
  return connection(page, all.slice(page.skip, page.skip + page.take), all.length);
}

/** A page of a list that a service reads. */
export async function loadPage<Node>(
  args: PageArgs,
  load: (page: Page) => Promise<Paged<Node>>,
): Promise<Connection<Node>> {
  const page = pageOf(args);
  const { nodes, totalCount } = await load(page);
  return connection(page, nodes, totalCount);
}

/** The part of a list that `first` and `offset` ask for. A list that never changes needs no cursor. */
export function sliceOf<Item>(
  items: Item[],
  { first, offset = 0 }: { first?: number | null; offset?: number },
): Item[] {
  refuseNegative('offset', offset);
  refuseNegative('first', first ?? 0);
  return items.slice(offset, first == null ? undefined : offset + first);
}

function refuseNegative(argument: string, value: number): void {
  if (value < 0) throw new ServiceError('INVALID_VALUE', `\`${argument}\` must not be negative.`, [argument]);
}
