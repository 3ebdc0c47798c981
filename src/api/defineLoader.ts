import DataLoader from 'dataloader';
import type { Context } from '../services/context.js';

const loadersByContext = new WeakMap<Context, Map<unknown, unknown>>();

/** Makes a function that gathers one operation's calls into one batch, and remembers the answers. */
export function defineLoader<Key, Value>(
  loadBatch: (context: Context, keys: readonly Key[]) => Promise<readonly (Value | Error)[]>,
  options?: DataLoader.Options<Key, Value, unknown>,
): (context: Context, key: Key) => Promise<Value> {
  return (context, key) => {
    let loaders = loadersByContext.get(context);
    if (!loaders) loadersByContext.set(context, (loaders = new Map()));
    if (!loaders.has(loadBatch))
      loaders.set(loadBatch, new DataLoader(async (keys) => loadBatch(context, keys), options));
    return (loaders.get(loadBatch) as DataLoader<Key, Value, unknown>).load(key);
  };
}

/** What was loaded before a mutation may have been changed by it. */
export function forgetLoaded(context: Context): void {
  loadersByContext.delete(context);
}
