/*
 * The fallback: the same path from HiGHS, by Eisner and Severance's method. The optimal basis at a
 * price for the output gives a vertex of the cost curve. At the slope between two vertices, either a
 * vertex between them is cheaper, or the line between them is a region, which that basis's duals
 * prove. No instruction is sampled, so no region can be stepped over.
 */
import type { Highs, Model } from 'highs';
import { PartitionError } from '../partitionError.js';
import { Path } from '../program/path.js';
import { highestPricePerKwh, type Infeasibility, type Program, type Walker } from '../program/program.js';
import { BALANCE_ROW } from '../program/rows.js';
import { blocksOf, highsModel } from './highsModel.js';

/** Slopes this close, as a share of the prices, are one. */
const SAME_PRICE = 1e-10;
const SAME_KW = 1e-9;
/** A smaller multiplier, as a share of the prices, comes from the rounding of a slope. */
const NO_PRICE = 5e-8;

interface Vertex {
  blockKw: Float64Array;
  pricePerKwh: number;
  /** By row. */
  multipliers: number[];
}

let loaded: Promise<Highs> | undefined;

/** HiGHS is loaded on first use, since most processes never need it. */
export async function loadHighsWalker(): Promise<Walker> {
  // Its types describe the CommonJS build, in which the loader lies one level deeper.
  loaded ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await loaded;
  return (program) => highs.withModel(highsModel(program), (model) => walkModel(highs, model, program));
}

function walkModel(highs: Highs, model: Model, program: Program): Path | Infeasibility {
  const { merit, rows } = program;
  const { optimal, infeasible } = highs.constants.modelStatus;
  model.options.set({
    output_flag: false,
    presolve: 'off',
    small_matrix_value: 1e-12,
    primal_feasibility_tolerance: 1e-9,
    dual_feasibility_tolerance: 1e-10,
  });
  const runAt = (pricePerKwh: number): number => {
    model.changeColCost(0, -pricePerKwh / merit.priceScale);
    return model.run().modelStatus;
  };
  const vertexAt = (pricePerKwh: number): Vertex => {
    const status = runAt(pricePerKwh);
    if (status !== optimal) throw new PartitionError(`HiGHS found no optimum: its status is ${status}.`);
    const { colValue, rowDual } = model.getSolution();
    return {
      blockKw: blocksOf(merit, colValue),
      pricePerKwh,
      multipliers: rows.list.map((_, row) => -rowDual[row] * merit.priceScale),
    };
  };

  const highestPrice = highestPricePerKwh(program);
  if (runAt(-highestPrice) === infeasible) {
    const ray = model.getDualRay();
    const limitRows = rows.list.map((_, row) => row).slice(BALANCE_ROW + 1);
    return { rows: limitRows, weights: limitRows.map((row) => Math.abs(ray?.values[row] ?? 0)) };
  }

  const first = vertexAt(-highestPrice);
  const last = vertexAt(highestPrice);
  const path = new Path(first.blockKw);
  const addStep = (from: Vertex, to: Vertex, proof: Vertex): void => {
    to.blockKw.forEach((kw, block) => kw !== from.blockKw[block] && path.addMove(block, kw));
    proof.multipliers.forEach(
      (multiplier, row) =>
        row !== BALANCE_ROW &&
        multiplier > NO_PRICE * merit.priceScale &&
        path.addMultiplier(row, multiplier),
    );
    path.endStep(proof.pricePerKwh);
  };
  addStep(first, first, first);

  // Stretches of one slope are added as one, so that tied blocks fill side by side.
  let run = { from: first, proof: undefined as Vertex | undefined };
  let left = first;
  for (const ahead = [last]; ahead.length > 0;) {
    const right = ahead[ahead.length - 1];
    const whole = difference(program, left, right);
    const slope = whole.kw > SAME_KW ? whole.costPerHour / whole.kw : left.pricePerKwh;
    const probe = vertexAt(Math.max(left.pricePerKwh, Math.min(right.pricePerKwh, slope)));
    const part = difference(program, left, probe);
    const tolerance = SAME_PRICE * (merit.priceScale + Math.abs(slope));
    const isBetween = part.kw > SAME_KW && whole.kw - part.kw > SAME_KW;
    if (
      isBetween &&
      slope * part.kw - part.costPerHour > 1e-3 * tolerance * Math.min(part.kw, whole.kw - part.kw)
    ) {
      ahead.push(probe);
      continue;
    }
    if (run.proof && probe.pricePerKwh - run.proof.pricePerKwh > tolerance) {
      addStep(run.from, left, run.proof);
      run = { from: left, proof: undefined };
    }
    run.proof = probe;
    left = ahead.pop()!;
  }
  addStep(run.from, last, run.proof!);
  addStep(last, last, last);
  return path;
}

/** Summed block by block, so that a narrow stretch of a large fleet loses no digits. */
function difference({ merit }: Program, from: Vertex, to: Vertex): { kw: number; costPerHour: number } {
  let [kw, costPerHour] = [0, 0];
  for (let block = 0; block < to.blockKw.length; block++) {
    const changeKw = to.blockKw[block] - from.blockKw[block];
    kw += changeKw;
    costPerHour += changeKw * merit.pricePerKwh[block];
  }
  return { kw, costPerHour };
}
