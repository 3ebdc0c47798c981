import { dayInputs, partitionPeriod, setpointsAt } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { feasibilityFaults } from '../support/feasibility.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase, seededRandom } from '../support/generateCase.js';
import { instructionsAround } from '../support/judge.js';
import { derModels } from '../support/referenceModel.js';

test('tied DERs differ in their shares only where a limit keeps them from evening out', async () => {
  let unevenPairs = 0;
  await forSeeds(12, async (seed) => {
    const { pick } = seededRandom(seed);
    const fleet = generateCase({ derCount: 30, busCount: 12, seed });
    for (const der of fleet.ders) der.costPerKwh = pick([0.1, 0.2]);
    const inputs = dayInputs(fleet)[pick([12, 48, 76])];
    const strategy = await partitionPeriod(fleet, inputs);
    const ders = derModels(fleet, inputs);
    const faults = [];
    for (const kw of instructionsAround(strategy, 40)) {
      const setpointsKw = setpointsAt(strategy, kw);
      const fillOf = (i) => setpointsKw[i] / ders[i].high;
      ders.forEach((fuller, i) =>
        ders.forEach((emptier, j) => {
          const areTied =
            fuller.kind === emptier.kind && fuller.price === emptier.price && fuller.kind !== 'STORAGE';
          if (!areTied || !(fillOf(i) - fillOf(j) > 1e-6)) return;
          unevenPairs++;
          const shiftKw = (fillOf(i) - fillOf(j)) / (1 / fuller.high + 1 / emptier.high);
          const evened = setpointsKw.with(i, setpointsKw[i] - shiftKw).with(j, setpointsKw[j] + shiftKw);
          const couldEvenOut =
            fuller.bus === emptier.bus ||
            (shiftKw > 1 && feasibilityFaults(fleet, inputs, evened).length === 0);
          if (couldEvenOut) faults.push(`DERs ${i} and ${j} at ${kw} kW`);
        }),
      );
    }
    return faults;
  });
  expect(unevenPairs).toBeGreaterThan(0);
});

test.each([
  ['LINEAR', 0],
  ['AC_SAFE', 0],
  ['LINEAR', 4],
])(
  'the order of DERs, buses and lines changes no setpoint with %s and %d turbines to commit',
  (networkModel, committedTurbines) =>
    forSeeds(25, async (seed) => {
      const { fleet, inputs, random } = awkwardPeriod(seed, { networkModel, committedTurbines });
      const { shuffled } = random;
      const network = {
        ...fleet.network,
        buses: shuffled(fleet.network.buses),
        lines: shuffled(fleet.network.lines),
      };
      const reordered = { ...fleet, network, ders: shuffled(fleet.ders) };
      const [first, second] = [
        await partitionPeriod(fleet, inputs),
        await partitionPeriod(reordered, dayInputs(reordered)[0]),
      ];
      return instructionsAround(first, 40).filter((kw) => {
        const secondKw = setpointsAt(second, kw);
        return setpointsAt(first, kw).some(
          (setpointKw, der) => setpointKw !== secondKw[second.derNames.indexOf(first.derNames[der])],
        );
      });
    }),
);
