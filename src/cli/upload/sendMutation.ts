import { InputError, type InputIssue } from '../../grid/inputError.js';

interface Answer<Payload> {
  data?: { payload: Payload & { userErrors: InputIssue[] } } | null;
  errors?: { message: string }[];
}

/** The payload of a mutation whose field has the alias `payload`. Any refusal is thrown. */
export async function sendMutation<Payload>(
  server: string,
  query: string,
  variables: object,
): Promise<Payload> {
  const key = process.env.VPP_ATLAS_KEY;
  if (!key) throw new Error("Set VPP_ATLAS_KEY to a tenant's API key.");
  const url = `${server.replace(/\/(graphql)?$/, '')}/graphql`;
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${key.trim()}` },
    body: JSON.stringify({ query, variables }),
  }).catch((cause) => {
    throw new Error(`Cannot reach ${url}: ${cause.cause?.message || 'the request failed'}.`, { cause });
  });

  const { data, errors } = (await response.json().catch(() => ({}))) as Answer<Payload>;
  if (errors) throw new Error(errors.map(({ message }) => message).join('\n'));
  if (!data)
    throw new Error(`${url} answered with ${response.status} ${response.statusText}, and no result.`);
  if (data.payload.userErrors.length > 0) throw new InputError(data.payload.userErrors);
  return data.payload;
}
