import { AcFlow } from '../../grid/acFlow.js';
import type { NodeLoads } from '../../grid/feeder.js';
import { emptyFlow, linearFlow, sweepLinear, type Flow } from '../../grid/linearFlow.js';
import {
  EXPORT_RATING,
  IMPORT_RATING,
  LIMITS_PER_NODE,
  MAX_VOLTAGE,
  MIN_VOLTAGE,
} from '../network/linearLimits.js';
import type { Grid } from '../problem.js';

/** The sweeps gain about a digit each, so the levels are then right to well under a hundredth of a tick. */
const LEVEL_TOLERANCE = 1e-7;

/** Reads every limit's measure at one state after another, in the AC power flow and in the linear one. */
export class AcMeter {
  readonly ac: Float64Array;
  readonly linear: Float64Array;
  private readonly grid: Grid;
  private readonly acFlow: AcFlow;
  private readonly idle: Flow;
  private readonly change: Flow;
  private readonly net: NodeLoads;
  private readonly lastLinearLevel: Float64Array;

  constructor(grid: Grid) {
    const { feeder, loads } = grid;
    const nodeCount = feeder.nodes.length;
    this.grid = grid;
    this.acFlow = new AcFlow(feeder);
    this.idle = linearFlow(feeder, loads);
    this.change = emptyFlow(nodeCount);
    this.net = { kw: new Float64Array(nodeCount), kvar: new Float64Array(nodeCount) };
    this.lastLinearLevel = this.acFlow.flow.level.slice();
    this.ac = new Float64Array(nodeCount * LIMITS_PER_NODE);
    this.linear = new Float64Array(nodeCount * LIMITS_PER_NODE);
  }

  /** Takes what the DERs give at each node from `offset` on. Returns whether the power flow converged. */
  read(givenKw: Float64Array, givenKvar: Float64Array, offset: number): boolean {
    const { grid, acFlow, idle, change, net, ac, linear, lastLinearLevel } = this;
    const { nodes } = grid.feeder;
    const { level } = acFlow.flow;
    for (let node = 0; node < nodes.length; node++) {
      net.kw[node] = grid.loads.kw[node] + (change.flowKw[node] = -givenKw[offset + node]);
      net.kvar[node] = grid.loads.kvar[node] + (change.flowKvar[node] = -givenKvar[offset + node]);
    }
    sweepLinear(grid.feeder, change);
    // The last solution, moved as the linear one has, is a close first guess.
    for (let node = 0; node < nodes.length; node++) {
      const linearLevel = idle.level[node] + change.level[node];
      level[node] = Math.max(
        0.25 * nodes[node].slackLevel,
        level[node] + linearLevel - lastLinearLevel[node],
      );
      lastLinearLevel[node] = linearLevel;
    }
    if (!acFlow.solve(net, LEVEL_TOLERANCE)) {
      lastLinearLevel.set(level);
      return false;
    }

    for (let node = 0; node < nodes.length; node++) {
      const { gain, ratingKva } = nodes[node];
      const first = node * LIMITS_PER_NODE;
      ac[first + MIN_VOLTAGE] = -(ac[first + MAX_VOLTAGE] = gain * level[node]);
      linear[first + MIN_VOLTAGE] = -(linear[first + MAX_VOLTAGE] = gain * lastLinearLevel[node]);
      if (ratingKva === Infinity) continue;
      const kw = idle.flowKw[node] + change.flowKw[node];
      const kvar = idle.flowKvar[node] + change.flowKvar[node];
      const along = first + (kw >= 0 ? IMPORT_RATING : EXPORT_RATING);
      const against = first + (kw >= 0 ? EXPORT_RATING : IMPORT_RATING);
      ac[along] = acFlow.largestKva(node);
      linear[along] = Math.sqrt(kw * kw + kvar * kvar);
      linear[against] = Math.abs(kvar);
      ac[against] = linear[against] + ac[along] - linear[along];
    }
    return true;
  }
}
