import { NO_PARENT, type Feeder } from '../../grid/feeder.js';
import type { MeritOrder } from './meritOrder.js';

/** How far the sites, each anywhere in its range, can move one node away from the floor. */
export interface Reach {
  /** Its line's flows can fall by these, and the reactive one rise where a capacitive load is shed. */
  fallKw: number;
  fallKvar: number;
  riseKvar: number;
  levelRise: number;
  levelFall: number;
  /** The most that one kW at any site does to the reactive flow, and to the level. */
  kvarPerKw: number;
  levelPerKw: number;
}

export function siteReach({ parent, resistance, reactance }: Feeder, merit: MeritOrder): Reach[] {
  const reach = Array.from(parent, (): Reach => ({
    fallKw: 0,
    fallKvar: 0,
    riseKvar: 0,
    levelRise: 0,
    levelFall: 0,
    kvarPerKw: 0,
    levelPerKw: 0,
  }));
  merit.siteNode.forEach((node, site) => {
    let widthKw = 0;
    for (let block = merit.firstBlock[site]; block < merit.firstBlock[site + 1]; block++)
      widthKw += merit.widthKw[block];
    const kvarPerKw = merit.siteKvarPerKw[site];
    const own = reach[node];
    own.fallKw += widthKw;
    own.fallKvar += widthKw * Math.max(0, kvarPerKw);
    own.riseKvar += widthKw * Math.max(0, -kvarPerKw);
    own.kvarPerKw = Math.max(own.kvarPerKw, Math.abs(kvarPerKw));
  });

  for (let node = parent.length - 1; node >= 0; node--) {
    if (parent[node] === NO_PARENT) continue;
    const own = reach[node];
    const above = reach[parent[node]];
    above.fallKw += own.fallKw;
    above.fallKvar += own.fallKvar;
    above.riseKvar += own.riseKvar;
    above.kvarPerKw = Math.max(above.kvarPerKw, own.kvarPerKw);
  }

  for (let node = 0; node < parent.length; node++) {
    if (parent[node] === NO_PARENT) continue;
    const own = reach[node];
    const above = reach[parent[node]];
    const r = 2 * resistance[node];
    const x = 2 * reactance[node];
    own.levelRise =
      above.levelRise + Math.max(0, r * own.fallKw) + Math.max(x * own.fallKvar, -x * own.riseKvar);
    own.levelFall =
      above.levelFall + Math.max(0, -r * own.fallKw) + Math.max(-x * own.fallKvar, x * own.riseKvar);
    own.levelPerKw = above.levelPerKw + (own.fallKw > 0 ? Math.abs(r) + Math.abs(x) * own.kvarPerKw : 0);
  }
  return reach;
}
