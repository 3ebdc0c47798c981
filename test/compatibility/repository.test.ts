import { readFileSync } from 'node:fs';
import { allocate, readRepository, regionAt, strategyAt } from '../../src/index.js';

test('a repository that the first release exported still answers as it did', () => {
  const repository = readRepository(readFileSync(new URL('fixtures/firstRepository.json', import.meta.url)));
  const strategy = strategyAt(repository, new Date('2027-06-01T12:30Z'));
  const allocation = allocate(strategy, 600);
  expect(allocation).toMatchObject({
    status: 'FULFILLED',
    setpointsKw: [400, 200],
    costPerHour: expect.closeTo(85, 9),
  });
  expect(regionAt(strategy, allocation.regionIndex)).toMatchObject({
    bindingLimits: [{ kind: 'LINE_RATING', name: 'head-far' }],
    runningTurbines: [0, 1],
  });
});
