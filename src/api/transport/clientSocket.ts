import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { CloseCode, type WebSocket as ProtocolSocket } from 'graphql-ws';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import type { Limits } from '../../services/config.js';
import { ANONYMOUS_LIMITS } from '../pipeline/pipeline.js';

export const GOING_AWAY = 1001;
export const TRY_AGAIN_LATER = 1013;
const CLOSE_TIMEOUT_MS = 1000;
const LONGEST_REASON = 120;

/** One client's socket as graphql-ws needs it, with the limits that keep a client from growing our memory. */
export class ClientSocket implements ProtocolSocket {
  readonly protocol: string;
  authorization: unknown;
  isAdmitted = false;
  /** How many queries and mutations are running. */
  unanswered = 0;
  #pingedAtMs = performance.now();
  #awaitsPong = false;

  constructor(
    private readonly socket: WebSocket,
    request: IncomingMessage,
    private readonly limits: Limits,
    readonly log: Logger,
  ) {
    this.protocol = socket.protocol;
    this.authorization = request.headers.authorization;
    socket.on('pong', () => (this.#awaitsPong = false));
    socket.on('error', (error) => log.debug({ err: error }, 'A socket failed'));
    request.socket.on('data', () => {
      if (!this.isAdmitted && request.socket.bytesRead > ANONYMOUS_LIMITS.bytes) socket.terminate();
    });
  }

  /** Resolves once the message has left, so a subscription takes its next event only then. */
  send(message: string): Promise<void> {
    if (this.socket.bufferedAmount > this.limits.maxUnsentBytes) this.#dropAsSlow();
    return new Promise((resolve) => this.socket.send(message, () => resolve()));
  }

  close(code: number, reason: string): void {
    this.socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, LONGEST_REASON));
    setTimeout(() => this.socket.terminate(), CLOSE_TIMEOUT_MS).unref();
  }

  onMessage(handle: (message: string) => Promise<void>): void {
    this.socket.on('message', (message) => {
      if (this.socket.readyState !== this.socket.OPEN) return;
      handle(String(message)).catch((error) => {
        this.log.error({ err: error }, 'Could not handle a message');
        this.close(CloseCode.InternalServerError, 'The server failed.');
      });
    });
  }

  /** A ping queues behind what is unsent, so a client that is dead or far behind does not answer in time. */
  checkPulse(): void {
    if (performance.now() - this.#pingedAtMs < this.limits.slowSubscriberMs) return;
    if (this.#awaitsPong) return this.#dropAsSlow();
    this.#awaitsPong = true;
    this.#pingedAtMs = performance.now();
    this.socket.ping();
  }

  /** Closes the socket once its queries and mutations have been answered. */
  async drain(code: number, reason: string): Promise<void> {
    while (this.unanswered > 0 && this.socket.readyState === this.socket.OPEN) await sleep(20);
    this.close(code, reason);
  }

  #dropAsSlow(): void {
    if (this.socket.readyState === this.socket.OPEN) this.log.warn('Dropped a client that does not keep up');
    this.socket.terminate();
  }
}
