import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, use, useEffect, useMemo, useReducer, useState } from 'react';
import { useNow, MINUTE_MS } from '../ui/useNow.js';
import { type Activity, withActivity } from './activity.js';
import { connectLive } from './connectLive.js';
import { createReloader } from './createReloader.js';

export type Connection = 'CONNECTING' | 'LIVE' | 'LOST';

interface Live {
  connection: Connection;
  activities: Activity[];
}

const LiveContext = createContext<Live>({ connection: 'CONNECTING', activities: [] });

export function useLive(): Live {
  return use(LiveContext);
}

/** Keeps every query on screen up to date. */
export function LiveProvider({
  isEnabled,
  children,
}: {
  isEnabled: boolean;
  children: ReactNode;
}): ReactNode {
  const queryClient = useQueryClient();
  const reload = useMemo(() => createReloader(queryClient), [queryClient]);
  const [connection, setConnection] = useState<Connection>('CONNECTING');
  const [activities, onActivity] = useReducer(withActivity, []);

  useEffect(() => {
    if (!isEnabled) return;
    const onConnection = (isUp: boolean): void => setConnection(isUp ? 'LIVE' : 'LOST');
    return connectLive({ onConnection, onActivity, onChange: reload });
  }, [isEnabled, reload]);

  // No event tells of a new period, a new name or a declared range.
  const minute = Math.floor(useNow() / MINUTE_MS);
  useEffect(() => reload(), [minute, reload]);

  const live = useMemo(() => ({ connection, activities }), [connection, activities]);
  return <LiveContext value={live}>{children}</LiveContext>;
}
