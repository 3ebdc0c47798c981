import { createHmac } from 'node:crypto';
import http from 'node:http';
import https from 'node:https';
import type { Webhook, WebhookDelivery } from '../../store/generated/client.js';
import type { Services } from '../context.js';
import { lookUpPublic, namesPrivateHost, PRIVATE_TARGET } from './publicTargets.js';

export const SECRET_PREFIX = 'whsec_';
const TIMEOUT_SECONDS = 10;

export type Attempt = {
  attemptedAt: string;
  responseStatus: number | null;
  error: string | null;
};

/** One try. Only the answer's status is read, and a redirect is not followed. */
export async function postDelivery(
  { clock, config }: Services,
  { url, secret }: Webhook,
  { id, body }: WebhookDelivery,
): Promise<Attempt> {
  const now = clock.now();
  const timestamp = Math.floor(now.getTime() / 1000);
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'vpp-atlas',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`,
  };

  const attemptedAt = now.toISOString();
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const target = new URL(url);
    if (!config.allowPrivateWebhooks && namesPrivateHost(target))
      throw new Error(`The URL ${PRIVATE_TARGET}`);
    const lookup = config.allowPrivateWebhooks ? undefined : lookUpPublic;
    const responseStatus = await post(target, { headers, signal, lookup }, body);
    const isAccepted = responseStatus >= 200 && responseStatus < 300;
    return {
      attemptedAt,
      responseStatus,
      error: isAccepted ? null : `The receiver answered ${responseStatus}.`,
    };
  } catch (failure) {
    const { message, code } = failure as NodeJS.ErrnoException;
    const error = signal.aborted
      ? `No answer came within ${TIMEOUT_SECONDS} seconds.`
      : message || String(code);
    return { attemptedAt, responseStatus: null, error };
  }
}

function post(target: URL, options: http.RequestOptions, body: string): Promise<number> {
  return new Promise((resolve, reject) => {
    const { request } = target.protocol === 'https:' ? https : http;
    request(target, { ...options, method: 'POST', agent: false }, (response) => {
      resolve(response.statusCode!);
      response.destroy();
    })
      .on('error', reject)
      // Neither of the above follows an answer that switches protocols.
      .on('close', () => reject(new Error('The connection closed without an answer.')))
      .end(body);
  });
}
