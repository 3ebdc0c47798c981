import { ServiceError } from './errors.js';

/** Which rows of a list are wanted, in Prisma's words. */
export interface Page {
  skip: number;
  take: number;
}

export interface Paged<Node> {
  nodes: Node[];
  totalCount: number;
}

export function badCursor(): ServiceError {
  return new ServiceError('INVALID_VALUE', "`after` is not a page's `endCursor`.", ['after']);
}
