/*
 * The exact AC power flow of a radial feeder, by backward and forward sweeps of the branch-flow
 * equations (Baran and Wu, 1989). With P + jQ what a line's series impedance r + jx delivers to its
 * node, v the squared voltage there and ℓ = (P² + Q²) / v the squared current,
 *
 *     the line takes in  P + rℓ  and  Q + xℓ,     v = v_parent − 2(rP + xQ) − (r² + x²)ℓ.
 *
 * On a tree these need no angles and approximate nothing. Powers are summed toward the slack at the
 * last levels, levels are passed back out, and the two alternate until the levels stand still.
 */
import { NO_PARENT, type Feeder, type NodeLoads } from './feeder.js';
import { emptyFlow, shuntLoads, type Flow } from './linearFlow.js';

const MOST_SWEEPS = 500;
const LEVEL_TOLERANCE = 1e-12;

/** Keeps its last solution, from which a nearby one takes few sweeps. */
export class AcFlow {
  readonly flow: Flow;
  private readonly feeder: Feeder;
  private readonly shunts: NodeLoads;
  private readonly squaredCurrent: Float64Array;
  /** What one end's shunt of each line draws for each unit of level. */
  private readonly endShunts: NodeLoads;

  constructor(feeder: Feeder) {
    const { nodes } = feeder;
    this.feeder = feeder;
    this.flow = emptyFlow(nodes.length);
    this.shunts = shuntLoads(feeder, 'LEVEL');
    this.squaredCurrent = new Float64Array(nodes.length);
    this.endShunts = { kw: new Float64Array(nodes.length), kvar: new Float64Array(nodes.length) };
    nodes.forEach(({ line, lineGain }, node) => {
      this.endShunts.kw[node] = ((line?.shuntKw ?? 0) * lineGain) / 2;
      this.endShunts.kvar[node] = ((line?.shuntKvar ?? 0) * lineGain) / 2;
    });
    this.startFlat();
  }

  /** Whether it converged. */
  solve(loads: NodeLoads, levelTolerance: number = LEVEL_TOLERANCE): boolean {
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      this.sumPowers(loads);
      const largestChange = this.passLevels();
      if (largestChange <= levelTolerance) return true;
      if (!Number.isFinite(largestChange)) break;
    }
    this.startFlat();
    return false;
  }

  /** What a node's line takes in at its upper end. */
  intakeKw(node: number): number {
    const { parent, resistance } = this.feeder;
    return (
      this.flow.flowKw[node] +
      resistance[node] * this.squaredCurrent[node] +
      this.endShunts.kw[node] * this.flow.level[parent[node]]
    );
  }

  intakeKvar(node: number): number {
    const { parent, reactance } = this.feeder;
    return (
      this.flow.flowKvar[node] +
      reactance[node] * this.squaredCurrent[node] +
      this.endShunts.kvar[node] * this.flow.level[parent[node]]
    );
  }

  /** What a node's line gives out at its lower end. */
  outputKw(node: number): number {
    return this.flow.flowKw[node] - this.endShunts.kw[node] * this.flow.level[node];
  }

  /** The apparent power at the more heavily loaded end of a node's line. */
  largestKva(node: number): number {
    const outputKvar = this.flow.flowKvar[node] - this.endShunts.kvar[node] * this.flow.level[node];
    return Math.sqrt(
      Math.max(
        this.intakeKw(node) ** 2 + this.intakeKvar(node) ** 2,
        this.outputKw(node) ** 2 + outputKvar ** 2,
      ),
    );
  }

  private startFlat(): void {
    this.feeder.nodes.forEach(({ slackLevel }, node) => (this.flow.level[node] = slackLevel));
  }

  private sumPowers(loads: NodeLoads): void {
    const { parent, resistance, reactance } = this.feeder;
    const { level, flowKw, flowKvar } = this.flow;
    const { shunts, squaredCurrent } = this;
    flowKw.set(loads.kw);
    flowKvar.set(loads.kvar);
    for (let node = parent.length - 1; node >= 0; node--) {
      const kw = (flowKw[node] += shunts.kw[node] * level[node]);
      const kvar = (flowKvar[node] += shunts.kvar[node] * level[node]);
      const above = parent[node];
      if (above === NO_PARENT) continue;
      const current = (squaredCurrent[node] = (kw * kw + kvar * kvar) / level[node]);
      flowKw[above] += kw + resistance[node] * current;
      flowKvar[above] += kvar + reactance[node] * current;
    }
  }

  /** Returns the largest change of a level, or infinity where the voltage has collapsed. */
  private passLevels(): number {
    const { parent, resistance, reactance } = this.feeder;
    const { level, flowKw, flowKvar } = this.flow;
    let largestChange = 0;
    for (let node = 0; node < parent.length; node++) {
      if (parent[node] === NO_PARENT) continue;
      const r = resistance[node];
      const x = reactance[node];
      const next =
        level[parent[node]] -
        2 * (r * flowKw[node] + x * flowKvar[node]) -
        (r * r + x * x) * this.squaredCurrent[node];
      if (!(next > 0)) return Infinity;
      const change = Math.abs(next - level[node]);
      if (change > largestChange) largestChange = change;
      level[node] = next;
    }
    return largestChange;
  }
}
