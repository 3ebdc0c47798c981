import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const FAST_BUCKETS = [0.00001, 0.0001, 0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];
const SLOW_BUCKETS = [0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120, 600];

/** One process's Prometheus metrics. None is labelled by tenant, so they give nothing away. */
export class Metrics {
  readonly registry = new Registry();

  readonly lookupSeconds = new Histogram({
    ...this.#named('lookup_seconds', 'Time to find a strategy and evaluate it at an instruction.'),
    buckets: FAST_BUCKETS,
  });
  readonly recalculationLagSeconds = new Histogram({
    ...this.#named('recalculation_lag_seconds', 'Time from a change to the publication of its strategy.'),
    buckets: SLOW_BUCKETS,
  });
  readonly periodsSolved = new Counter({
    ...this.#named('periods_solved_total', 'Periods that were partitioned, by outcome.'),
    labelNames: ['outcome'],
  });
  readonly solverFallbacks = new Counter(
    this.#named('solver_fallbacks_total', 'Periods that the fast solver handed to HiGHS.'),
  );
  readonly operations = new Counter(this.#named('operations_total', 'GraphQL operations received.'));
  readonly errors = new Counter({
    ...this.#named('errors_total', 'GraphQL errors returned, by code.'),
    labelNames: ['code'],
  });
  readonly subscriptions = new Gauge(this.#named('subscriptions', 'Open subscriptions.'));
  readonly queueDepth = new Gauge(this.#named('queue_depth', 'Tasks that are due and wait for a worker.'));
  readonly staleStrategies = new Gauge(
    this.#named('stale_strategies', 'Periods that wait for a recalculation.'),
  );
  readonly databaseUp = new Gauge(this.#named('database_up', '1 while this process follows the event log.'));

  #named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `vpp_atlas_${name}`, help, registers: [this.registry] };
  }
}
