// Prints a VPP's adjustable ranges for today, and then every change, missing none across lost connections.
//
//     VPP_ATLAS_KEY=... node followRanges.js ws://127.0.0.1:4000/graphql VPP_ID
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const STRATEGIES = 'strategies { version minKw maxKw period { start } }';
const LOAD = `query ($vppId: ID!) { eventCursor vpp(id: $vppId) { repository { ${STRATEGIES} } } }`;
const FOLLOW = `subscription ($vppId: ID!, $after: String) {
  repositoryUpdated(vppId: $vppId, after: $after) { cursor reason ${STRATEGIES} }
}`;
const KEY_REFUSED = 4403;

const [url, vppId] = process.argv.slice(2);
const client = createClient({
  url,
  webSocketImpl: WebSocket,
  connectionParams: { authorization: `Bearer ${process.env.VPP_ATLAS_KEY}` },
  // The client's own retries would subscribe again with the cursor that it started from.
  retryAttempts: 0,
});

async function* run(query, variables) {
  for await (const { data, errors } of client.iterate({ query, variables })) {
    if (errors) throw errors;
    yield data;
  }
}

function show(reason, strategies = []) {
  for (const { period, version, minKw, maxKw } of strategies) {
    console.log(`${reason} ${period.start} v${version}: ${minKw.toFixed(1)} to ${maxKw.toFixed(1)} kW`);
  }
}

let cursor;
for (;;) {
  try {
    if (cursor === undefined) {
      for await (const { eventCursor, vpp } of run(LOAD, { vppId })) {
        show('LOADED', vpp?.repository?.strategies);
        cursor = eventCursor;
      }
    }
    for await (const { repositoryUpdated: event } of run(FOLLOW, { vppId, after: cursor })) {
      show(event.reason, event.strategies);
      cursor = event.cursor;
    }
  } catch (failure) {
    // A list holds the server's errors. Anything else is the socket's end.
    const error = Array.isArray(failure) ? failure[0] : undefined;
    if (error?.extensions.code === 'CURSOR_EXPIRED') cursor = undefined;
    else if (error ? !error.extensions.retryable : failure.code === KEY_REFUSED) {
      console.error(error?.message ?? failure.reason);
      process.exit(1);
    }
  }
  await sleep(1000);
}
