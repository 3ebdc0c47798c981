import { type Remote, sendRequest } from './sendRequest.js';

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** Every node of a connection that is a field of `Query`. */
export async function readAllPages<Node>(remote: Remote, field: string, selection: string): Promise<Node[]> {
  const query = `query ($after: String) {
    payload: ${field}(after: $after) { nodes { ${selection} } pageInfo { hasNextPage endCursor } }
  }`;
  const nodes: Node[] = [];
  for (let after: string | null = null; ;) {
    const page: Page<Node> = await sendRequest(remote, query, { after });
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}
