// The model of docs/model.md written out in full for HiGHS, at one instruction. It shares no code
// with the partition, so it can judge it. The benchmark times it as the cold solve.
import loadHighs from 'highs';
import { derModels, orientedLines } from './referenceModel.js';

export const highs = await loadHighs();

class ModelWriter {
  colCost = [];
  colLower = [];
  colUpper = [];
  integrality = [];
  rowLower = [];
  rowUpper = [];
  starts = [0];
  indices = [];
  values = [];
  offset = 0;

  column(cost, lower, upper, isInteger = false) {
    this.colCost.push(cost);
    this.colLower.push(lower);
    this.integrality.push(Number(isInteger));
    return this.colUpper.push(upper) - 1;
  }

  row(lower, upper, terms) {
    for (const [column, value] of terms) {
      if (value === 0) continue;
      this.indices.push(column);
      this.values.push(value);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  data() {
    const { starts, indices, values, integrality, ...rest } = this;
    const size = { numCols: this.colCost.length, numRows: this.rowLower.length };
    return {
      ...rest,
      ...size,
      matrix: { format: 'csr', ...size, starts, indices, values },
      ...(integrality.includes(1) && { integrality }),
    };
  }
}

/** Voltages are scaled so that the solver's tolerance on them is worth about as much as on a kW. */
const VOLTAGE_SCALE = 1e4;

function addNetwork(lp, network, inputs, termsAt) {
  const { lines, slacks, shuntAt } = orientedLines(network);
  const voltage = network.buses.map((bus, i) => {
    const [low, high] = slacks.has(i)
      ? [slacks.get(i), slacks.get(i)]
      : [bus.minVoltagePu ?? network.minVoltagePu, bus.maxVoltagePu ?? network.maxVoltagePu];
    return lp.column(0, VOLTAGE_SCALE * low ** 2, VOLTAGE_SCALE * high ** 2);
  });
  for (const { line, parent, child, parentRatio, childRatio, baseKv } of lines) {
    const rating = line.ratingKva ?? Infinity;
    const [p, q] = [lp.column(0, -rating, rating), lp.column(0, -rating, rating)];
    const perOhm = (2 * VOLTAGE_SCALE) / (1000 * baseKv ** 2);
    lp.row(0, 0, [
      [voltage[child], childRatio],
      [voltage[parent], -parentRatio],
      [p, perOhm * line.rOhm],
      [q, perOhm * line.xOhm],
    ]);
    if (line.ratingKva !== undefined) {
      for (const sign of [1, -1])
        lp.row(-Math.SQRT2 * rating, Math.SQRT2 * rating, [
          [p, 1],
          [q, sign],
        ]);
    }
    termsAt[child].kw.push([p, 1]);
    termsAt[child].kvar.push([q, 1]);
    termsAt[parent].kw.push([p, -1]);
    termsAt[parent].kvar.push([q, -1]);
  }
  termsAt.forEach((terms, i) => {
    if (slacks.has(i)) return;
    const kw = inputs.loadKw[i] + shuntAt[i].kw - terms.fixedKw;
    const kvar = inputs.loadKvar[i] + shuntAt[i].kvar;
    lp.row(kw, kw, terms.kw);
    lp.row(kvar, kvar, terms.kvar);
  });
}

/** The full branch-flow model, and how to move it to another instruction. */
export function fullModel(fleet, inputs, instructionKw) {
  const lp = new ModelWriter();
  const { penaltyPerKwh, networkModel, instructionBasis } = fleet.settings;
  const termsAt = (fleet.network?.buses ?? [null]).map(() => ({ kw: [], kvar: [], fixedKw: 0 }));
  const balance = [
    [lp.column(penaltyPerKwh, 0, Infinity), 1],
    [lp.column(penaltyPerKwh, 0, Infinity), -1],
  ];
  const ders = derModels(fleet, inputs);
  let fixedKw = 0;

  for (const { kind, bus, low, high, price, planned, available, fixedCost, isOptional, kvarPerKw } of ders) {
    const inject = (column, sign) => {
      balance.push([column, sign]);
      termsAt[bus].kw.push([column, sign]);
      if (kvarPerKw) termsAt[bus].kvar.push([column, kvarPerKw]);
    };
    if (kind === 'STORAGE') {
      inject(lp.column(price, Math.max(0, low - planned), Math.max(0, high - planned)), 1);
      inject(lp.column(price, Math.max(0, planned - high), Math.max(0, planned - low)), -1);
      fixedKw += planned;
      termsAt[bus].fixedKw += planned;
    } else if (kind === 'PV' || kind === 'WIND') {
      inject(lp.column(-price, low, high), 1);
      lp.offset += price * available;
    } else if (isOptional) {
      const [output, on] = [lp.column(price, 0, high), lp.column(fixedCost, 0, 1, true)];
      lp.row(0, Infinity, [
        [output, 1],
        [on, -low],
      ]);
      lp.row(-Infinity, 0, [
        [output, 1],
        [on, -high],
      ]);
      inject(output, 1);
    } else {
      inject(lp.column(price, low, high), 1);
      lp.offset += fixedCost;
    }
  }

  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const balanceKw = (kw) => {
    if (instructionBasis === 'NET_LOAD') return sum(inputs.loadKw) - kw - fixedKw;
    return kw + (instructionBasis === 'DEVIATION' ? sum(ders.map((der) => der.baseline)) : 0) - fixedKw;
  };
  const balanceRow = lp.row(balanceKw(instructionKw), balanceKw(instructionKw), balance);
  if (fleet.network && networkModel !== 'NONE') addNetwork(lp, fleet.network, inputs, termsAt);
  return { data: lp.data(), balanceRow, balanceKw };
}

/** The least cost at one instruction within the linear limits; infinite where they cannot be met. */
export function directSolve(fleet, inputs, instructionKw) {
  return highs.withModel(fullModel(fleet, inputs, instructionKw).data, (model) => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: 0,
      mip_feasibility_tolerance: 1e-9,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
      small_matrix_value: 1e-12,
    });
    const { modelStatus } = model.run();
    if (modelStatus === highs.constants.modelStatus.infeasible) return { costPerHour: Infinity };
    if (modelStatus !== highs.constants.modelStatus.optimal)
      throw new Error(`HiGHS ended with status ${modelStatus}.`);
    return { costPerHour: model.getObjectiveValue() };
  });
}
