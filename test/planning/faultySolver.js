// The real solver thread, but for periods in which the first DER has one of these prices.
import { existsSync, writeFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import '../../dist/jobs/solver/solverThread.js';

const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
let fleet;

const reply = parentPort.postMessage.bind(parentPort);
let price;

parentPort.postMessage = (message, transfer) => {
  if (price === 604) message.solution.summary.verification.solver = 'HIGHS';
  reply(message, transfer);
};

// This runs before the real listener's reply, which waits for a promise.
parentPort.on('message', (request) => {
  fleet = request.fleet ?? fleet;
  price = request.inputs.costPerKwh[0];
  if (price === 601) throw new Error('A crash');
  if (price === 602) process.exit(1);
  while (price === 603) pause(10);
  if (price < 700) return;
  // The DER's name is a gate: the path of a file that this waits for.
  const gate = fleet.ders[0].name;
  writeFileSync(`${gate}.reached`, '');
  while (!existsSync(gate)) pause(10);
});
