/*
 * A parametric dual simplex that knows the problem is a feeder.
 *
 * The program. Block j has a price c_j, a width w_j and, through its site, a column a_j:
 *
 *     minimise Σ c_j x_j   subject to   0 ≤ x_j ≤ w_j,   A x ≤ b,   Σ x_j ≥ s.
 *
 * With multipliers μ ≥ 0 on the network rows and λ on the balance row, a site's price is
 * π = λ − μᵀa. A point is optimal when every block cheaper than its site's price is full, every
 * dearer one is empty, and only rows that bind have a multiplier. The cost's slope in s is λ, so
 * an instruction is worth meeting exactly while |λ| is at most the penalty.
 *
 * The basis. A row that does not bind has a basic slack, which needs no factoring. What remains is
 * a small square matrix B: the binding rows against as many basic blocks. Flows and voltages are
 * not variables at all, because a sweep of the tree gives A x or μᵀA when they are needed.
 *
 * The slide. Push one binding row's bound in. The basic blocks move along a column of B⁻¹ and the
 * prices stand still, until a block runs out or another row starts to bind. That stretch is a
 * critical region. Then the multipliers move along the leaving variable's row of B⁻¹ and the
 * blocks stand still, until a site's price reaches one of its two nearest blocks or a multiplier
 * reaches 0, and that variable enters. Since a site's blocks are sorted, the ratio test runs over
 * sites and not over DERs.
 *
 * The start. At λ = −penalty with no rows, filling every cheaper block is optimal. Each row that
 * this breaks is slid from where it stands to its bound, while the rows that hold are kept. So no
 * separate first phase is needed, and a slide that finds nothing to enter has proved that the
 * limits cannot be met. The balance row is slid last, until λ passes +penalty.
 *
 * Ties. Adding ε·Σ x_j²/(2 w_j) to the cost, for an infinitesimal ε, picks one optimum: the one
 * in which tied blocks are filled to the same share, as far as the rows allow. It is unique, so it
 * depends on no ordering. Every multiplier gains an ε part ν, with −νᵀa_j = x_j/w_j for each open
 * block, and reduced costs compare by their plain part first. Open blocks beyond the basis are
 * *sharing*: with t_j = B⁻¹a_j and u the basic blocks' fills, each keeps its fill at t_jᵀu, which
 * makes the direction the solution of one small positive definite system (motion.ts). A tied block
 * or slack joins when the ε part of its reduced cost reaches 0. Without ties, none of this runs.
 */
import { PartitionError } from '../partitionError.js';
import { Path } from '../program/path.js';
import { highestPricePerKwh, type Infeasibility, type Program } from '../program/program.js';
import { BALANCE_ROW } from '../program/rows.js';
import { Slider } from './slider.js';

/** A row that is broken by less than this is met. */
const ROW_HOLDS_WITHIN_KW = 1e-8;

export function walk(program: Program): Path | Infeasibility {
  const slider = new Slider(program, highestPricePerKwh(program));
  const infeasibility = meetLimits(program, slider);
  if (infeasibility) return infeasibility;

  const { sites, basis, prices, motion } = slider;
  const path = new Path(sites.blockKw.slice());
  const endStep = (): void => {
    for (const row of basis.rows) if (row !== BALANCE_ROW) path.addMultiplier(row, prices.multiplier[row]);
    path.endStep(prices.marginalCostPerKwh);
  };

  endStep();
  const end = slider.slide(BALANCE_ROW, Infinity, () => {
    for (let k = 0; k < motion.count; k++) {
      const block = sites.block[motion.sites[k]];
      path.addMove(block, sites.blockKw[block]);
    }
    endStep();
  });
  if (end.reason !== 'TOO_DEAR') throw new PartitionError('The simplex walk ended short of the penalty.');
  endStep();
  return path;
}

/** Slides the most broken row in, until none is broken. */
function meetLimits({ rows }: Program, slider: Slider): Infeasibility | undefined {
  const { boundKw } = slider.slacks;
  for (;;) {
    const valueKw = slider.slacks.measure();
    let [worstRow, worstKw] = [-1, 0];
    rows.list.forEach(({ headroomKw }, row) => {
      if (boundKw[row] < Infinity) return;
      const excessKw = valueKw[row] - headroomKw;
      if (excessKw <= ROW_HOLDS_WITHIN_KW) boundKw[row] = headroomKw;
      else if (excessKw > worstKw) [worstRow, worstKw] = [row, excessKw];
    });
    if (worstRow < 0) return undefined;

    // Stopping a hair short keeps a limit that can only just be met from looking as if it cannot.
    const end = slider.slide(worstRow, worstKw - ROW_HOLDS_WITHIN_KW / 2);
    if (end.reason === 'BLOCKED') return { rows: end.rows, weights: end.ray };
    boundKw[worstRow] = rows.list[worstRow].headroomKw;
  }
}
