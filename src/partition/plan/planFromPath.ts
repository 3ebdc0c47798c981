import type { DerOffer } from '../../dispatch/derOffers.js';
import { segmentSetpointKw } from '../program/meritOrder.js';
import type { Path } from '../program/path.js';
import type { Program } from '../program/program.js';
import { CurveBuilder } from './curveBuilder.js';
import { NARROWEST_REGION_KW, RegionList, type Condition, type Plan } from './plan.js';

/** Turns the steps of a path into regions, and the moves of its blocks into those of their DERs. */
export function planFromPath(offers: DerOffer[], program: Program, path: Path, committed: number[]): Plan {
  const { merit, penaltyPerKwh } = program;
  const { firstMove, movedBlock, movedToKw } = path;
  const regions = new RegionList(path.stepCount);
  const curves = new CurveBuilder(offers, regions.boundsKw);
  const conditionOf = conditionReader(program, path, committed);
  const blockKw = path.startKw.slice();
  let [outputKw, costPerHour] = [merit.floorOutputKw, merit.floorCostPerHour];
  for (let block = 0; block < blockKw.length; block++) {
    outputKw += blockKw[block];
    costPerHour += blockKw[block] * merit.pricePerKwh[block];
  }
  const setpointsKw = merit.floorKw.slice();
  const movedDers: number[] = [];
  const spreadOverDers = (block: number): void => {
    const fill = blockKw[block] / merit.widthKw[block];
    for (let i = merit.firstSegment[block]; i < merit.firstSegment[block + 1]; i++) {
      const segment = merit.segments[i];
      setpointsKw[segment.der] = segmentSetpointKw(segment, fill);
      movedDers.push(segment.der);
    }
  };
  for (let block = 0; block < blockKw.length; block++) if (blockKw[block] > 0) spreadOverDers(block);
  for (let der = 0; der < setpointsKw.length; der++) curves.add(der, 0, setpointsKw[der]);
  movedDers.length = 0;
  regions.add(outputKw, -penaltyPerKwh, costPerHour + penaltyPerKwh * outputKw, conditionOf(0));

  const lastStep = path.stepCount - 1;
  let [widthKw, addedCostPerHour] = [0, 0];
  for (let step = 1; step < lastStep; step++) {
    for (let move = firstMove[step]; move < firstMove[step + 1]; move++) {
      const block = movedBlock[move];
      const changeKw = movedToKw[move] - blockKw[block];
      blockKw[block] = movedToKw[move];
      spreadOverDers(block);
      widthKw += changeKw;
      addedCostPerHour += changeKw * merit.pricePerKwh[block];
    }
    // A step that is too short for a region becomes part of the next.
    if (widthKw < NARROWEST_REGION_KW) continue;

    const pricePerKwh = path.pricePerKwh[step];
    const bound = regions.count - 1;
    regions.add(outputKw + widthKw, pricePerKwh, costPerHour - pricePerKwh * outputKw, conditionOf(step));
    while (movedDers.length > 0) {
      const der = movedDers.pop()!;
      curves.move(der, bound, setpointsKw[der]);
    }
    outputKw += widthKw;
    costPerHour += addedCostPerHour;
    widthKw = addedCostPerHour = 0;
  }
  regions.add(Infinity, penaltyPerKwh, costPerHour - penaltyPerKwh * outputKw, conditionOf(lastStep));
  return regions.toPlan(curves.finish());
}

/** Gives the same object for as long as the same rows bind. */
function conditionReader(
  { rows }: Program,
  { firstMultiplier, bindingRow }: Path,
  committed: number[],
): (step: number) => Condition {
  let condition: Condition = { limits: [], committed };
  return (step) => {
    const [from, to] = [firstMultiplier[step], firstMultiplier[step + 1]];
    let isSame = to - from === condition.limits.length;
    for (let i = from; isSame && i < to; i++)
      isSame = rows.list[bindingRow[i]].limit === condition.limits[i - from];
    if (!isSame)
      condition = {
        limits: [...bindingRow.subarray(from, to)].map((row) => rows.list[row].limit),
        committed,
      };
    return condition;
  };
}
