import { serialize } from 'node:v8';
import { derOffers } from '../../src/dispatch/derOffers.js';
import { allocate, dayInputs, partitionPeriod, regionCount } from '../../src/index.js';
import { fullModel, highs } from '../support/directSolve.js';
import { medianMs } from './timing.js';

/** Night, noon and the evening peak. Each ratio is reported for the worst of them. */
const HOURS = [3, 12, 19];
const BUDGET_MS = 1500;
const COMPRESSION_TOLERANCE = 0.001;

const withSettings = (vppCase, settings) => ({ ...vppCase, settings: { ...vppCase.settings, ...settings } });

/** Spread evenly over the range, in an order that jumps about. */
const instructionKwOf = ({ minKw, maxKw }, round) => minKw + (maxKw - minKw) * ((0.5 + round * 0.618034) % 1);

function loadModel(model) {
  const loaded = highs.createModel(model.data);
  loaded.options.set({ output_flag: false });
  return loaded;
}

async function benchPeriod(vppCase, inputs) {
  const linear = withSettings(vppCase, {
    networkModel: vppCase.network ? 'LINEAR' : 'NONE',
    compressionTolerance: 0,
  });
  const strategy = await partitionPeriod(linear, inputs);
  const model = fullModel(linear, inputs, strategy.minKw);
  const warm = loadModel(model);
  // Enough look-ups in a row that the clock's own cost does not count.
  const lookUps = Math.ceil(20_000 / vppCase.ders.length);
  const ms = await medianMs(
    {
      cold(round) {
        const cold = loadModel(fullModel(linear, inputs, instructionKwOf(strategy, round)));
        cold.run();
        cold.getSolution();
        cold.dispose();
      },
      warm(round) {
        const kw = model.balanceKw(instructionKwOf(strategy, round));
        warm.changeRowBounds(model.balanceRow, kw, kw);
        warm.run();
        warm.getSolution();
      },
      strategy: () => partitionPeriod(linear, inputs),
      ...(vppCase.network && {
        acSafe: () => partitionPeriod(withSettings(linear, { networkModel: 'AC_SAFE' }), inputs),
      }),
      lookUp(round) {
        for (let i = 0; i < lookUps; i++) allocate(strategy, instructionKwOf(strategy, round + i));
      },
    },
    BUDGET_MS,
  );
  warm.dispose();
  const compressed = await partitionPeriod(
    withSettings(linear, { compressionTolerance: COMPRESSION_TOLERANCE }),
    inputs,
  );
  return { ...ms, lookUp: ms.lookUp / lookUps, exact: strategy, compressed };
}

/** In-process figures of one case: a strategy and a look-up, each beside HiGHS solving one instruction. */
export async function benchSolver({ name: caseName, vppCase }) {
  const day = dayInputs(vppCase);
  const periods = [];
  for (const hour of HOURS)
    periods.push(await benchPeriod(vppCase, day[Math.floor((hour * 60) / vppCase.periodMinutes)]));
  const start = performance.now();
  let fallbacks = 0;
  for (const inputs of day)
    fallbacks += Number((await partitionPeriod(vppCase, inputs)).verification.solver === 'HIGHS');
  const daySeconds = (performance.now() - start) / 1000;

  const noon = periods[1];
  const plain = (what, value, unit) => ({ what, caseName, value, unit });
  const atMost = (what, value, unit, most) => ({
    ...plain(what, value, unit),
    target: `≤ ${most}`,
    met: value <= most,
  });
  const worst = (ratioOf) => Math.max(...periods.map(ratioOf));
  const saved = (sizeOf) => 100 * (1 - sizeOf(noon.compressed) / sizeOf(noon.exact));
  const hasCommitment = derOffers(vppCase, day[0]).some((offer) => offer.switching === 'OPTIONAL');
  const strategyRatio = worst((period) => period.strategy / period.cold);
  const speedUp = 1 / worst((period) => period.lookUp / period.cold);
  return [
    plain('regions at noon', regionCount(noon.exact), ''),
    plain(`cold ${hasCommitment ? 'MILP ' : ''}solve at noon`, noon.cold, 'ms'),
    plain('warm re-solve at noon', noon.warm, 'ms'),
    plain('whole strategy at noon', noon.strategy, 'ms'),
    plain('look-up at noon', 1000 * noon.lookUp, 'µs'),
    (hasCommitment ? plain : atMost)('strategy / cold solve', strategyRatio, '×', 1),
    { ...plain('cold solve / look-up', speedUp, '×'), target: '≥ 1000', met: speedUp >= 1000 },
    ...(vppCase.network
      ? [
          atMost(
            'AC_SAFE / LINEAR',
            worst((period) => period.acSafe / period.strategy),
            '×',
            5,
          ),
        ]
      : []),
    hasCommitment
      ? atMost('the day on one core', daySeconds, 's', 20)
      : plain('the day on one core', daySeconds, 's'),
    atMost('periods that fell back', fallbacks, '', 0),
    plain('regions saved by 0.1% compression', saved(regionCount), '%'),
    plain(
      'bytes saved by 0.1% compression',
      saved((strategy) => serialize(strategy).length),
      '%',
    ),
  ];
}
