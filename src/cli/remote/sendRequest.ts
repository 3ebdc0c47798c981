import { InputError, type InputIssue } from '../../grid/inputError.js';

export const USER_ERRORS = 'userErrors { code field message }';

export interface Remote {
  /** The server's address. */
  server: string;
  key: string;
}

interface Answer<Payload> {
  data?: { payload: Payload & { userErrors?: InputIssue[] } } | null;
  errors?: { message: string }[];
}

/** The value of an operation's field that has the alias `payload`. Any refusal is thrown. */
export async function sendRequest<Payload>(
  { server, key }: Remote,
  query: string,
  variables: object,
): Promise<Payload> {
  const url = `${server.replace(/\/(graphql)?$/, '')}/graphql`;
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${key}` },
    body: JSON.stringify({ query, variables }),
  }).catch((cause) => {
    throw new Error(`Cannot reach ${url}: ${cause.cause?.message || 'the request failed'}.`, { cause });
  });

  const { data, errors } = (await response.json().catch(() => ({}))) as Answer<Payload>;
  if (errors) throw new Error(errors.map(({ message }) => message).join('\n'));
  if (!data)
    throw new Error(`${url} answered with ${response.status} ${response.statusText}, and no result.`);
  if (data.payload.userErrors?.length) throw new InputError(data.payload.userErrors);
  return data.payload;
}
