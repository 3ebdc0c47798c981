import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { execute, GraphQLError, type GraphQLFormattedError } from 'graphql';
import { CloseCode, handleProtocols, makeServer, type Server } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { unauthenticated } from '../../services/access/authorize.js';
import type { Principal } from '../../services/access/principal.js';
import { asServiceError } from '../../services/errors.js';
import { formatError, MOST_ERRORS } from '../pipeline/formatError.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { ClientSocket, GOING_AWAY, TRY_AGAIN_LATER } from './clientSocket.js';
import { SocketOperations } from './socketOperations.js';

const SWEEP_MS = 1000;
const INIT_TIMEOUT_MS = 15_000;

/** GraphQL over WebSocket, at /graphql. */
export function serveSockets(app: FastifyInstance, pipeline: Pipeline): void {
  const { config, log } = pipeline.services;
  const protocol = createProtocol(pipeline);
  const clients = new Set<ClientSocket>();
  const server = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: config.limits.maxRequestBytes,
    handleProtocols,
  });

  app.server.on('upgrade', (request: IncomingMessage, stream, head) =>
    server.handleUpgrade(request, stream, head, (socket) => {
      const client = new ClientSocket(socket, request, config.limits, log.child({ requestId: randomUUID() }));
      const closed = protocol.opened(client, client);
      clients.add(client);
      socket.once('close', (code, reason) => {
        clients.delete(client);
        closed(code, String(reason)).catch((error) =>
          client.log.error({ err: error }, 'Could not close a socket'),
        );
      });
    }),
  );

  const sweep = setInterval(() => {
    for (const client of clients) {
      client.checkPulse();
      if (client.isAdmitted) void identify(pipeline, client);
    }
  }, SWEEP_MS).unref();

  app.addHook('preClose', async () => {
    clearInterval(sweep);
    server.close();
    await Promise.all([...clients].map((client) => client.drain(GOING_AWAY, 'The server is stopping.')));
  });
}

function createProtocol(pipeline: Pipeline): Server<ClientSocket> {
  const operations = new SocketOperations(pipeline);
  const { metrics } = pipeline.services;
  const format = (error: unknown, { log }: ClientSocket): GraphQLFormattedError =>
    formatError(error, { log, metrics });

  return makeServer<Record<string, unknown>, ClientSocket>({
    connectionInitWaitTimeout: INIT_TIMEOUT_MS,
    async onConnect({ connectionParams, extra: client }) {
      client.authorization =
        connectionParams?.authorization ?? connectionParams?.Authorization ?? client.authorization;
      return (client.isAdmitted = (await identify(pipeline, client)) !== undefined);
    },
    async onSubscribe({ extra: client }, _id, payload) {
      try {
        const principal = await pipeline.authenticate(client.authorization);
        pipeline.countRequest(principal);
        const prepared = operations.prepare(pipeline.createContext(principal, client.log), payload);
        return Array.isArray(prepared)
          ? prepared.map((refusal) => new Refusal(refusal))
          : { ...prepared, rootValue: client };
      } catch (error) {
        return [new Refusal(format(error, client))];
      }
    },
    subscribe: (args) => operations.subscribe(args),
    async execute(args) {
      const client = args.rootValue as ClientSocket;
      client.unanswered++;
      try {
        return await execute({ ...args, rootValue: undefined });
      } finally {
        client.unanswered--;
      }
    },
    onNext: ({ extra }, _id, _payload, _args, { data, errors }) =>
      errors && { data, errors: errors.slice(0, MOST_ERRORS).map((error) => format(error, extra)) },
    onError: ({ extra }, _id, _payload, errors) =>
      errors.map((error) => (error instanceof Refusal ? error.formatted : format(error, extra))),
  });
}

/** An error that is already formatted, in the wrapping that graphql-ws asks for. */
class Refusal extends GraphQLError {
  constructor(readonly formatted: GraphQLFormattedError) {
    super(formatted.message);
  }
}

/** The socket's principal. A socket that has none, or has none any longer, is closed. */
async function identify(pipeline: Pipeline, client: ClientSocket): Promise<Principal | undefined> {
  try {
    if (client.authorization === undefined)
      throw unauthenticated('Send connectionParams.authorization: "Bearer KEY".');
    return await pipeline.authenticate(client.authorization);
  } catch (error) {
    const refusal = asServiceError(error);
    if (!refusal) client.log.error({ err: error }, 'Could not check a credential');
    if (refusal?.code === 'UNAUTHENTICATED') client.close(CloseCode.Forbidden, refusal.message);
    // An open socket outlasts an outage: it is sent nothing new until its credential can be checked again.
    else if (!client.isAdmitted) client.close(TRY_AGAIN_LATER, 'Try again shortly.');
    return undefined;
  }
}
