import type { ReactNode } from 'react';
import { useLive } from '../live/LiveProvider.js';
import { Failure } from './Failure.js';

interface Props<Data> {
  query: { data: Data | undefined; error: Error | null; refetch(): unknown };
  children: (data: Data) => ReactNode;
}

/** A query's loading and failed states. Data that could not be renewed stays, below the reason. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: Props<Data>): ReactNode {
  const hasBanner = useLive().connection === 'LOST';
  if (data === undefined) return error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
  return (
    <>
      {!hasBanner && <Failure error={error} onRetry={refetch} />}
      {children(data)}
    </>
  );
}

export function Loading(): ReactNode {
  return (
    <div className="loading" role="status">
      Loading…
    </div>
  );
}
