/* eslint-disable @typescript-eslint/no-explicit-any -- a response has the shape of its query */
import { EventEmitter, on } from 'node:events';
import { type Client, createClient, type SubscribePayload } from 'graphql-ws';
import WebSocket from 'ws';

type Variables = Record<string, unknown>;

export interface Response {
  data?: any;
  errors?: { message: string; path?: unknown[]; extensions: any }[];
}

export interface Subscription {
  /** The next result. An `error` message is returned as `{ errors }`, and a closed socket throws. */
  next(): Promise<Response>;
  close(): Promise<void>;
}

const openSockets = new Set<Client>();

export async function closeSockets(): Promise<void> {
  await Promise.allSettled([...openSockets].map((socket) => socket.dispose()));
  openSockets.clear();
}

/** Starts an operation, and returns the function that takes its next result. */
function follow(socket: Client, payload: SubscribePayload): () => Promise<Response> {
  const sink = new EventEmitter();
  const outcomes = on(sink, 'outcome');
  socket.subscribe(payload, {
    next: (result) => sink.emit('outcome', result),
    error: (failure) =>
      sink.emit('outcome', Array.isArray(failure) ? { errors: failure } : { closed: failure }),
    complete: () => sink.emit('outcome', undefined),
  });
  return async () => {
    const [outcome] = (await outcomes.next()).value;
    if (!outcome?.closed) return outcome;
    const { code, reason, message } = outcome.closed;
    throw Object.assign(new Error(`The socket closed: ${code} ${reason ?? message}`), { code });
  };
}

/** Talks to a server as a user does: over HTTP, and over graphql-ws. */
export class ApiClient {
  constructor(
    readonly server: { url: string },
    readonly key?: string,
  ) {}

  get authorization(): { authorization?: string } {
    return this.key ? { authorization: `Bearer ${this.key}` } : {};
  }

  post(body: string, headers = {}): Promise<globalThis.Response> {
    return fetch(`${this.server.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.authorization, ...headers },
      body,
    });
  }

  async request(query: string, variables?: Variables, operationName?: string): Promise<Response> {
    // Parsed here so that the objects belong to the test's realm, as `toStrictEqual` needs.
    return JSON.parse(await (await this.post(JSON.stringify({ query, variables, operationName }))).text());
  }

  /** The data of a request that must have no top-level errors. */
  async data(query: string, variables?: Variables, operationName?: string): Promise<any> {
    const { data, errors } = await this.request(query, variables, operationName);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  /** Returns once the server is following the subscription. It does not reconnect. */
  async subscribe(query: string, variables?: Variables, operationName?: string): Promise<Subscription> {
    const socket = this.#connect();
    const next = follow(socket, { query, variables, operationName });
    // Operations on a socket start in order, and this one takes a trip to the database.
    await follow(socket, { query: '{ viewer { tenant { id } } }' })().catch(() => {});
    return { next, close: async () => void (await Promise.allSettled([socket.dispose()])) };
  }

  /** One operation's first result over a socket. */
  requestOverSocket(query: string, variables?: Variables): Promise<Response> {
    const socket = this.#connect();
    return follow(socket, { query, variables })().finally(() => Promise.allSettled([socket.dispose()]));
  }

  #connect(): Client {
    const socket = createClient({
      url: `${this.server.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.authorization,
      retryAttempts: 0,
    });
    openSockets.add(socket);
    return socket;
  }

  /** With the root key. */
  async createTenant(name = 'Tenant'): Promise<ApiClient & { id: string }> {
    const { tenantCreate } = await this.data(
      'mutation ($name: String!) { tenantCreate(name: $name) { tenant { id } apiKeySecret } }',
      { name },
    );
    return Object.assign(new ApiClient(this.server, tenantCreate.apiKeySecret), {
      id: tenantCreate.tenant.id,
    });
  }

  /** With an admin's key: a client that holds a new key. */
  async createKey(input: Variables): Promise<ApiClient & { keyId: string }> {
    const { apiKeyCreate } = await this.data(
      'mutation ($input: ApiKeyCreateInput!) { apiKeyCreate(input: $input) { apiKey { id } apiKeySecret } }',
      { input: { name: 'Key', ...input } },
    );
    return Object.assign(new ApiClient(this.server, apiKeyCreate.apiKeySecret), {
      keyId: apiKeyCreate.apiKey.id,
    });
  }
}
