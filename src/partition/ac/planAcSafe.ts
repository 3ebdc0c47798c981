/*
 * AC_SAFE keeps the linear model, and corrects each limit by the *gap* between its AC measure and its
 * linear one. The gap is the losses' doing, so it is small and smooth: solve, run the AC power flow
 * along the plan, back each limit off by the gap seen where it binds, and solve again. Two or three
 * passes settle it. The linear limits then hold at every instruction by proof, and only the gap has
 * been sampled.
 */
import type { DerOffer } from '../../dispatch/derOffers.js';
import { setpointKwIn } from '../../dispatch/setpoints.js';
import type { LimitViolation } from '../../grid/network.js';
import type { Outcome } from '../findings.js';
import {
  anchorAt,
  brokenLimits,
  INNER_POLYGON,
  linearMeasures,
  netLoads,
  type Anchor,
  type LinearLimits,
} from '../network/linearLimits.js';
import { PartitionError } from '../partitionError.js';
import type { Plan } from '../plan/plan.js';
import type { Planner } from '../planner.js';
import { reachableBaselineKw, type Grid } from '../problem.js';
import { acLimitsOf, isRating, type AcLimits } from './acLimits.js';
import { AcMeter } from './acMeter.js';
import { fitLimits, type Evidence } from './fitLimits.js';
import { scanPlan, type Reading, type Scan } from './scanPlan.js';

/** These passes each trust only the latest scan. Later ones keep every sample, so they only tighten. */
const FREE_PASSES = 6;
const MOST_PASSES = 14;
/** An end of the range is tight within these: a little under the 0.002 pu and 1.5% that are promised. */
const [VOLTAGE_TIGHT_TICKS, RATING_TIGHT_TICKS] = [18, 13];
const RANGE_SHARES = [0.9, 0.75, 0.5, 0.25, 0.1, 0.01, 0];

export function planAcSafe(offers: DerOffer[], grid: Grid, planner: Planner): Outcome {
  return new AcSearch(offers, grid, planner).run();
}

class AcSearch {
  private readonly offers: DerOffer[];
  private readonly grid: Grid;
  private readonly planner: Planner;
  private readonly meter: AcMeter;
  private real: AcLimits;
  private evidence: Evidence = { samples: [], looseEnds: [] };
  private anchor: Anchor | undefined;
  private relaxedLimits: LimitViolation[] = [];
  /** Setpoints that were seen to meet every real limit. */
  private safeSetpointsKw: (() => number[]) | undefined;

  constructor(offers: DerOffer[], grid: Grid, planner: Planner) {
    this.offers = offers;
    this.grid = grid;
    this.planner = planner;
    this.meter = new AcMeter(grid);
    this.real = acLimitsOf(grid.feeder);
  }

  run(): Outcome {
    let safe: Outcome | undefined;
    const wasLoose = [false, false];
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      const attempt = this.attempt(this.offers, fitLimits(this.grid, this.real, this.evidence));
      if (!attempt) {
        if (safe || this.anchor) break;
        this.dropAnchor();
        continue;
      }
      const { outcome, scan } = attempt;
      if (!scan) break;

      const isLoose = this.looseEnds(outcome.plan, scan);
      if (isSafe(scan)) safe = outcome;
      if (safe === outcome && (pass >= FREE_PASSES || !isLoose.includes(true))) break;
      this.rememberSafest(outcome.plan, scan);
      isLoose.forEach((loose, end) => (wasLoose[end] ||= loose));
      this.evidence.samples = pass < FREE_PASSES ? scan.samples : [...this.evidence.samples, ...scan.samples];
      this.evidence.looseEnds = scan.ends.filter((_, end) => wasLoose[end]);
    }
    return safe ?? this.reduceRanges();
  }

  /** The anchor overrules the limits only where nothing else meets them. */
  private attempt(offers: DerOffer[], limits: LinearLimits): { outcome: Outcome; scan?: Scan } | undefined {
    const { anchor, relaxedLimits } = this;
    const solution = this.planner(offers, limits) ?? (anchor && this.planner(offers, { ...limits, anchor }));
    if (!solution) return undefined;
    const scan = scanPlan(solution.plan, offers, limits, this.real, this.meter);
    return { outcome: { ...solution, relaxedLimits, acPowerFlows: scan?.samples.length }, scan };
  }

  /** Whether the network ends the range below and above, with no real limit close. */
  private looseEnds({ conditions }: Plan, { ends }: Scan): boolean[] {
    const { bound, tick } = this.real;
    const isClose = (measure: number, limit: number): boolean =>
      bound[limit] - measure < tick[limit] * (isRating(limit) ? RATING_TIGHT_TICKS : VOLTAGE_TIGHT_TICKS);
    return [conditions[0], conditions.at(-1)!].map(
      ({ limits }, end) => limits.length > 0 && !ends[end].ac.some(isClose),
    );
  }

  private rememberSafest(plan: Plan, { samples }: Scan): void {
    const { region, instructionKw, worstExcess } = samples.reduce((a, b) =>
      b.worstExcess < a.worstExcess ? b : a,
    );
    if (worstExcess <= 0)
      this.safeSetpointsKw = () =>
        this.offers.map((_, der) => setpointKwIn(plan, region, der, instructionKw));
  }

  /** Settles on a state that must stay allowed. Limits are relaxed only if no safe state is known. */
  private dropAnchor(): Anchor {
    const { feeder } = this.grid;
    let [anchor, reading] = this.read(reachableBaselineKw(this.offers));
    const broken = reading && brokenLimits(feeder, reading.ac);
    if (this.safeSetpointsKw && broken?.length !== 0) [anchor, reading] = this.read(this.safeSetpointsKw());
    else if (reading && broken) [this.real, this.relaxedLimits] = [acLimitsOf(feeder, reading.ac), broken];
    if (!reading)
      throw new PartitionError(
        'The AC power flow does not converge at the baseline: the network cannot carry its loads.',
      );

    const { ac, linear, outputKw } = reading;
    const backoff = ac.map(
      (measure, limit) => measure - linear[limit] + Math.min(0, this.real.buffer[limit]),
    );
    this.evidence = { samples: [{ outputKw, backoff }], looseEnds: [], anchor: reading };
    return (this.anchor = anchor);
  }

  private read(setpointsKw: number[]): [Anchor, Reading | undefined] {
    const { feeder, loads } = this.grid;
    const anchor = anchorAt(this.grid, this.offers, setpointsKw);
    const net = netLoads(loads, this.offers, setpointsKw);
    const converged = this.meter.read(
      loads.kw.map((kw, node) => kw - net.kw[node]),
      loads.kvar.map((kvar, node) => kvar - net.kvar[node]),
      0,
    );
    const linear = linearMeasures(feeder, anchor.flow, INNER_POLYGON);
    return [anchor, converged ? { outputKw: anchor.outputKw, ac: this.meter.ac.slice(), linear } : undefined];
  }

  /** The last resort, as near a voltage collapse: keep every DER ever closer to the anchor. */
  private reduceRanges(): Outcome {
    const { setpointsKw } = this.anchor ?? this.dropAnchor();
    const limits = fitLimits(this.grid, this.real, { ...this.evidence, looseEnds: [] });
    for (const rangeShare of RANGE_SHARES) {
      const attempt = this.attempt(
        this.offers.map((offer, der) => drawnToward(offer, setpointsKw[der], rangeShare)),
        limits,
      );
      if (attempt?.scan && isSafe(attempt.scan)) return { ...attempt.outcome, rangeShare };
    }
    throw new PartitionError('No strategy holds in the AC power flow.');
  }
}

function isSafe({ samples }: Scan): boolean {
  return samples.every((sample) => sample.worstExcess <= 0);
}

/** A turbine stays on or off as it is there. */
function drawnToward(offer: DerOffer, centreKw: number, share: number): DerOffer {
  if (offer.switching === 'OPTIONAL' && centreKw === 0)
    return { ...offer, lowKw: 0, highKw: 0, fixedCostPerHour: 0, switching: 'NONE' };
  return {
    ...offer,
    lowKw: centreKw + share * (offer.lowKw - centreKw),
    highKw: centreKw + share * (offer.highKw - centreKw),
    switching: offer.switching === 'NONE' ? 'NONE' : 'ALWAYS_ON',
  };
}
