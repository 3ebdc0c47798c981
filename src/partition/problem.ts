import { networkModelOf, type Fleet, type NetworkModel } from '../dispatch/case.js';
import { derOffers, type DerOffer } from '../dispatch/derOffers.js';
import type { PeriodInputs } from '../dispatch/periodInputs.js';
import type { StrategySummary } from '../dispatch/strategy.js';
import { feederOf, nodeLoadsOf, type Feeder, type NodeLoads } from '../grid/feeder.js';
import { PartitionError } from './partitionError.js';

export interface Grid {
  feeder: Feeder;
  loads: NodeLoads;
}

/** One period, ready to be solved. */
export interface Problem {
  fleet: Fleet;
  /** In order of name, so that the order in a file changes nothing, not even the rounding. */
  offers: DerOffer[];
  /** Each offer's place in the fleet. */
  fleetIndex: number[];
  networkModel: NetworkModel;
  grid?: Grid;
  periodHours: number;
  penaltyPerKwh: number;
  basis: Pick<StrategySummary, 'instructionBasis' | 'zeroOutputInstructionKw'>;
}

export function periodProblem(fleet: Fleet, inputs: PeriodInputs): Problem {
  const { ders, network, settings } = fleet;
  const networkModel = networkModelOf(fleet);
  if (networkModel !== 'NONE' && !network)
    throw new PartitionError(`The ${networkModel} model needs a network.`);
  const feeder = network && feederOf(network);
  const grid = feeder && { feeder, loads: nodeLoadsOf(feeder, inputs) };

  const fleetIndex = ders.map((_, i) => i).sort((a, b) => (ders[a].name < ders[b].name ? -1 : 1));
  const offers = derOffers(fleet, inputs, fleetIndex);
  offers.forEach((offer, i) => {
    const sum =
      offer.lowKw +
      offer.highKw +
      offer.baselineKw +
      offer.slopeBelowPerKwh +
      offer.slopeAbovePerKwh +
      offer.fixedCostPerHour;
    if (!Number.isFinite(sum))
      throw new PartitionError(`DER "${ders[fleetIndex[i]].name}" has a figure that is not a finite number.`);
    // Without limits all DERs are in one place.
    if (networkModel === 'NONE') offer.node = offer.kvarPerKw = 0;
  });

  const instructionBasis = settings.instructionBasis ?? 'OUTPUT';
  let zeroOutputInstructionKw = 0;
  if (instructionBasis === 'NET_LOAD') grid?.loads.kw.forEach((kw) => (zeroOutputInstructionKw += kw));
  if (instructionBasis === 'DEVIATION')
    offers.forEach((offer) => (zeroOutputInstructionKw -= offer.baselineKw));
  return {
    fleet,
    offers,
    fleetIndex,
    networkModel,
    grid,
    periodHours: fleet.periodMinutes / 60,
    penaltyPerKwh: settings.penaltyPerKwh,
    basis: { instructionBasis, zeroOutputInstructionKw },
  };
}

/** The baseline, or the nearest to it that each DER can do in this period. */
export function reachableBaselineKw(offers: DerOffer[]): number[] {
  return offers.map(({ baselineKw, lowKw, highKw, switching }) =>
    switching === 'OPTIONAL' && baselineKw <= 0 ? 0 : Math.max(lowKw, Math.min(highKw, baselineKw)),
  );
}
