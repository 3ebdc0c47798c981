import type { StoredEvent } from './storedEvent.js';

const RECENT_EVENTS_KEPT = 256;

/** What one process knows of one tenant's events. Its subscribers share it, and buffer nothing themselves. */
export class TenantLog {
  /** The last sequence that this process has passed on. */
  head: number;
  /** The last sequence that is known to be committed. */
  announced: number;
  /** The read that is bringing `head` up to `announced`. */
  reading?: Promise<void>;
  readonly #recent = new Map<number, StoredEvent>();
  readonly #waiting = new Set<() => void>();

  constructor(head: number) {
    this.head = this.announced = head;
  }

  add(event: StoredEvent): void {
    this.#recent.set(event.sequence, event);
    this.#recent.delete(event.sequence - RECENT_EVENTS_KEPT);
    this.#moveTo(event.sequence);
  }

  /** For when the events up to `sequence` cannot be had: they were pruned, or the database was restored. */
  jumpTo(sequence: number): void {
    this.#recent.clear();
    if (sequence < this.head) this.announced = sequence;
    this.#moveTo(sequence);
  }

  recent(sequence: number): StoredEvent | undefined {
    return this.#recent.get(sequence);
  }

  /** Resolves when `head` next moves, or on `signal`. */
  moved(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      this.#waiting.add(wake);
      signal.addEventListener('abort', wake);
    });
  }

  #moveTo(sequence: number): void {
    this.head = sequence;
    for (const wake of this.#waiting) wake();
  }
}
