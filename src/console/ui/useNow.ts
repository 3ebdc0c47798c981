import { useEffect, useState } from 'react';

export const MINUTE_MS = 60_000;

/** The time in epoch milliseconds, renewed as each minute begins, which is when a period can change. */
export function useNow(): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => setTicks(ticks + 1), MINUTE_MS - (Date.now() % MINUTE_MS));
    return () => clearTimeout(timer);
  }, [ticks]);
  return Date.now();
}
