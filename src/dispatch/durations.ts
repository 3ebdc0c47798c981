export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
/** 24 hours. An operating day can be shorter or longer. */
export const DAY_MS = 24 * HOUR_MS;
