import { send } from '@fastify/send';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../../store/packagePath.js';

/** Scripts and connections come from this server only. Charts and editors set styles as they draw. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export function serveConsole(app: FastifyInstance): void {
  app.get('/*', async (request, reply) => {
    const [path] = request.url.split('?');
    const { statusCode, headers, stream } = await send(request.raw, path, {
      root: packagePath('dist/console'),
    });
    return reply
      .code(statusCode)
      .headers({
        ...headers,
        'content-security-policy': CONTENT_SECURITY_POLICY,
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'no-referrer',
      })
      .send(stream);
  });
}
