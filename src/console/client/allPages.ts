interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

/** Follows a connection to its end. */
export async function allPages<Node>(
  readPage: (after?: string | null) => Promise<Page<Node> | undefined>,
): Promise<Node[]> {
  let page = await readPage();
  const nodes = [...(page?.nodes ?? [])];
  while (page?.pageInfo.hasNextPage) {
    page = await readPage(page.pageInfo.endCursor);
    nodes.push(...(page?.nodes ?? []));
  }
  return nodes;
}
