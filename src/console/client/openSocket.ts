import { type Client, type ClientOptions, createClient } from 'graphql-ws';
import { ENDPOINT } from './request.js';
import { authorization } from './session.js';

export function openSocket(options: Partial<ClientOptions>): Client {
  return createClient({
    url: `${ENDPOINT.origin.replace('http', 'ws')}${ENDPOINT.pathname}`,
    connectionParams: { authorization: authorization() },
    ...options,
  });
}
