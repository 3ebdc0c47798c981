import { Mutex } from 'async-mutex';
import DataLoader from 'dataloader';
import type { Database } from '../../store/database.js';
import type { ApiKey } from '../../store/generated/client.js';

/** Finds keys by their hashes, one batch at a time, so that any number of wrong keys takes one connection. */
export function keyFinder(db: Database): (secretHash: string) => Promise<ApiKey | undefined> {
  const reading = new Mutex();
  const loader = new DataLoader<string, ApiKey | undefined>(
    async (hashes) => {
      const keys = await reading.runExclusive(() => db.findApiKeys([...hashes]));
      return hashes.map((hash) => keys.find(({ secretHash }) => secretHash === hash));
    },
    { cache: false, batchScheduleFn: (dispatch) => void reading.waitForUnlock().then(dispatch) },
  );
  return (secretHash) => loader.load(secretHash);
}
