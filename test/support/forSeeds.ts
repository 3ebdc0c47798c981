import fc from 'fast-check';

/** Runs a property on the same seeds every time. It lists what is wrong, and a failure names its seed. */
export async function forSeeds(count, faultsOf) {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    expect((await faultsOf(seed)).slice(0, 3)).toEqual([]);
  });
  await fc.assert(property, { numRuns: count, seed: 20270601 });
}
