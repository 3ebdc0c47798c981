import { existsSync, readFileSync } from 'node:fs';
import { rootKeyFile } from '../serve/rootKeyFile.js';

// No key is taken as an argument, which other users of the machine could read.

export function tenantKey(): string {
  const key = process.env.VPP_ATLAS_KEY?.trim();
  if (!key) throw new Error("Set VPP_ATLAS_KEY to a tenant's API key.");
  return key;
}

export function rootKey(dataDir: string): string {
  const file = rootKeyFile(dataDir);
  const key = process.env.VPP_ATLAS_ROOT_KEY || (existsSync(file) ? readFileSync(file, 'utf8') : '');
  if (!key)
    throw new Error(
      `There is no root key in ${file}. Set VPP_ATLAS_ROOT_KEY, or give the server's --data-dir.`,
    );
  return key.trim();
}
