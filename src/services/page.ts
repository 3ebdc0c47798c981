/** Which rows of a list are wanted, in Prisma's words. */
export interface Page {
  skip: number;
  take: number;
}

export interface Paged<Node> {
  nodes: Node[];
  totalCount: number;
}
