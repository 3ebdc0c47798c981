import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import type { Logger } from 'pino';
import { unauthenticated } from '../../services/access/authorize.js';
import type { Principal } from '../../services/access/principal.js';
import { formatError } from '../pipeline/formatError.js';
import { ANONYMOUS_LIMITS, type Pipeline } from '../pipeline/pipeline.js';
import { createApollo } from './createApollo.js';
import { httpStatus } from './httpStatus.js';

const PREFLIGHT_KEPT_SECONDS = 7200;

/** GraphQL over HTTP, at /graphql. */
export async function serveHttp(app: FastifyInstance, pipeline: Pipeline): Promise<void> {
  const { config, metrics } = pipeline.services;
  const apollo = createApollo(pipeline);
  await apollo.start();
  app.addHook('onClose', () => apollo.stop());

  if (config.corsOrigins.length > 0) {
    const origin = config.corsOrigins.includes('*') ? '*' : config.corsOrigins;
    await app.register(cors, { origin, maxAge: PREFLIGHT_KEPT_SECONDS, exposedHeaders: ['x-request-id'] });
  }

  /** Runs before the body is read, so that a stranger cannot make us parse a large one. */
  async function admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    reply.header('x-request-id', request.id).header('cache-control', 'no-store');
    const { authorization, 'content-length': length, 'transfer-encoding': chunked } = request.headers;
    const principal = await pipeline.authenticate(authorization);
    if (principal.kind === 'ANONYMOUS' && (chunked || Number(length) > ANONYMOUS_LIMITS.bytes))
      throw unauthenticated();
    pipeline.countRequest(principal, request.socket.remoteAddress);
    request.setDecorator('principal', principal);
  }

  function refuse(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
    const status = error.statusCode && error.statusCode < 500 ? error.statusCode : undefined;
    const cause = status ? malformed(error, config.limits.maxRequestBytes) : error;
    const formatted = formatError(cause, { log: request.log as Logger, metrics });

    // Closing while the client still sends would lose our answer. Node discards the rest of the body.
    reply.removeHeader('connection');
    reply.code(status ?? httpStatus(formatted)).send({ errors: [formatted] });
  }

  app.addHook('onSend', (_request, reply, _body, done) => {
    if (reply.statusCode === 401) reply.header('www-authenticate', 'Bearer');
    if (reply.statusCode === 429 || reply.statusCode === 503) reply.header('retry-after', 1);
    done();
  });
  app.decorateRequest('principal', null);
  app.route({
    url: '/graphql',
    method: ['GET', 'POST'],
    bodyLimit: config.limits.maxRequestBytes,
    onRequest: admit,
    errorHandler: refuse,
    handler: fastifyApolloHandler(apollo, {
      context: async (request) =>
        pipeline.createContext(request.getDecorator<Principal>('principal'), request.log as Logger),
    }),
  });
}

function malformed({ statusCode, message }: FastifyError, maxBytes: number): GraphQLError {
  if (statusCode !== 413) return new GraphQLError(message, { extensions: { code: 'BAD_REQUEST' } });
  return new GraphQLError(`The request is larger than the limit of ${maxBytes} bytes.`, {
    extensions: { code: 'TOO_LARGE' },
  });
}
