import { Kind, type OperationDefinitionNode, OperationTypeNode, parse } from 'graphql';
import { useEffect, useRef, useState } from 'react';
import { openSocket } from '../client/openSocket.js';
import { post } from '../client/request.js';
import { counted, decimal } from '../text/quantities.js';

const EVENTS_SHOWN = 50;

interface Run {
  isRunning: boolean;
  status: string;
  /** Newest first. */
  results: unknown[];
}

interface Runner extends Run {
  /** Runs the operation that the cursor is in, or else the first. */
  run: (query: string, variablesJson: string, cursor?: number) => void;
  stop: () => void;
}

/** Sends queries and mutations over HTTP, and subscriptions over a socket of their own. */
export function useRunner(): Runner {
  const [state, setState] = useState<Run>({ isRunning: false, status: '', results: [] });
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  async function execute(
    query: string,
    variablesJson: string,
    cursor: number,
    signal: AbortSignal,
  ): Promise<void> {
    const show = (run: Run): void => void (signal.aborted || setState(run));
    let results: unknown[] = [];
    try {
      const { operation, name } = operationAt(query, cursor) ?? {};
      const body = { query, operationName: name?.value, variables: readVariables(variablesJson) };
      if (operation !== OperationTypeNode.SUBSCRIPTION) {
        show({ isRunning: true, status: 'Running…', results });
        const startMs = performance.now();
        results = [await post(body, { signal })];
        return show({
          isRunning: false,
          status: `Answered in ${decimal(performance.now() - startMs)} ms`,
          results,
        });
      }
      let eventCount = 0;
      const listen = (): void =>
        show({ isRunning: true, status: `Listening: ${counted(eventCount, 'event')}`, results });
      show({ isRunning: true, status: 'Connecting…', results });
      const events = openSocket({ retryAttempts: 0, on: { connected: listen } }).iterate(body);
      signal.addEventListener('abort', () => void events.return?.());
      for await (const event of events) {
        results = [event, ...results].slice(0, EVENTS_SHOWN);
        eventCount++;
        listen();
      }
      show({ isRunning: false, status: 'Completed', results });
    } catch (failure) {
      const errors = Array.isArray(failure)
        ? failure
        : [{ message: failure instanceof Error ? failure.message : 'The socket closed.' }];
      show({ isRunning: false, status: 'Failed', results: [{ errors }, ...results] });
    }
  }

  return {
    ...state,
    run(query, variablesJson, cursor = 0) {
      running.current?.abort();
      running.current = new AbortController();
      void execute(query, variablesJson, cursor, running.current.signal);
    },
    stop() {
      running.current?.abort();
      setState((run) => (run.isRunning ? { ...run, isRunning: false, status: 'Stopped' } : run));
    },
  };
}

function operationAt(query: string, cursor: number): OperationDefinitionNode | undefined {
  const operations = parse(query).definitions.filter(
    (definition) => definition.kind === Kind.OPERATION_DEFINITION,
  );
  return operations.findLast(({ loc }) => loc!.start <= cursor) ?? operations[0];
}

function readVariables(json: string): Record<string, unknown> {
  try {
    return JSON.parse(json.trim() || '{}');
  } catch (error) {
    throw new Error(`The variables are not JSON: ${(error as Error).message}`, { cause: error });
  }
}
